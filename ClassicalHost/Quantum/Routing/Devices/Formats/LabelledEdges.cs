using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Collects edges between qubits that have numbers, or names such as QB1, and gives each qubit a number.</summary>
internal sealed partial class LabelledEdges
{
    /// <summary>No gate that works is this bad, and no fidelity of one is lower.</summary>
    private const double Coin = 0.5;

    private readonly List<(string From, string To, double? Error)> edges = [];

    public void Add(string from, string to, double? error = null) => edges.Add((from, to, error));

    /// <summary>The device. A list that has some edge in both directions means that the others work in one only.</summary>
    /// <param name="error">Makes the error for a cause.</param>
    /// <param name="gate">That of every edge, if it is known.</param>
    public DeviceDescription ToDevice(Func<string, InputException> error, ChipGate? gate = null)
    {
        if (edges.Count > 0 && edges.TrueForAll(edge => edge.Error > Coin))
        {
            throw error("every edge has an error above 0.5. Give errors, and not weights; or title that column \"fidelity\".");
        }

        string[] labels = [.. edges.SelectMany(edge => new[] { edge.From, edge.To }).Distinct()];
        bool areNumbers = labels.All(label => WholeNumber(label) is not null);
        int?[] own = [.. labels.Select(label => WholeNumber(areNumbers ? label : LastDigits().Match(label).Value))];
        bool keepsOwn = areNumbers || (!own.Contains(null) && own.Distinct().Count() == own.Length);
        var numbers = labels.Index().ToDictionary(label => label.Item, label => keepsOwn ? own[label.Index]!.Value : label.Index);
        ListedEdge[] listed = [.. edges.Select(edge => new ListedEdge(numbers[edge.From], numbers[edge.To], edge.Error, gate))];

        HashSet<(int, int)> pairs = [.. listed.Select(edge => (edge.From, edge.To))];
        string rule = keepsOwn ? "by the digits of their names" : "from 0 as they appear";
        return new DeviceDescription(listed)
        {
            IsDirected = listed.Any(edge => pairs.Contains((edge.To, edge.From))),
            Notes = areNumbers ? [] : [$"qubits are numbered {rule}, so {Spelling.Quote(labels[0])} is {numbers[labels[0]]}."],
        };
    }

    /// <summary>Null for a word that is no qubit's number. NumPy writes 1 as 1.000e+00.</summary>
    public static int? WholeNumber(string word)
    {
        bool isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : null;
    }

    [GeneratedRegex("[0-9]{1,5}$", RegexOptions.RightToLeft)]
    private static partial Regex LastDigits();
}
