using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Reads the edges of a coupling map, in the forms in which Qiskit's users have them.</summary>
internal static partial class DeviceFile
{
    private const int MostEdges = 1_000_000;

    /// <summary>What Python prints before the list that <c>CouplingMap.get_edges()</c> returns.</summary>
    private const string PrintedType = "EdgeList";

    /// <summary>The first is the key in a Qiskit backend's configuration.</summary>
    private static readonly string[] Keys = ["coupling_map", "couplingMap", "edges"];

    public static List<(int A, int B)> Edges(string text, string source)
    {
        string start = text.TrimStart();
        if (start.StartsWith(PrintedType, StringComparison.Ordinal))
        {
            return FromJson(start[PrintedType.Length..], source);
        }

        return start is [] or ['[' or '(' or '{' or '/', ..] ? FromJson(text, source) : FromLines(text, source);
    }

    /// <summary>Python's tuples differ from JSON's lists only in their brackets.</summary>
    private static List<(int A, int B)> FromJson(string text, string source)
    {
        using JsonDocument document = JsonFile.Parse(text.Replace('(', '[').Replace(')', ']'), source);
        var root = new JsonPlace(document.RootElement, source, path: "");
        JsonPlace list = root.Kind == JsonValueKind.Object ? ListIn(root) : root;
        return [.. list.Items(MostEdges, "edge").Select(Edge)];
    }

    private static JsonPlace ListIn(JsonPlace root)
    {
        root.RequireObject();
        return Keys.Select(root.Optional).FirstOrDefault(list => list is not null)
            ?? throw root.Error($"expected a list of edges such as [[0, 1], [1, 2]], alone or under the key \"{Keys[0]}\"");
    }

    private static (int A, int B) Edge(JsonPlace edge)
    {
        if (edge.Length() != 2)
        {
            throw edge.Error($"an edge has two qubits, and this has {edge.Length()}");
        }

        int[] qubits = [.. edge.Items(2, "qubit").Select(qubit => qubit.Integer(0, Device.HighestNumber))];
        return (qubits[0], qubits[1]);
    }

    private static List<(int A, int B)> FromLines(string text, string source)
    {
        var edges = new List<(int A, int B)>();
        foreach ((int index, string line) in text.ReplaceLineEndings("\n").Split('\n').Index())
        {
            string content = Comment().Replace(line, "").Trim();
            int?[] qubits = [.. Word().Matches(content).Select(word => Qubit(word.Value))];
            if (qubits is [{ } a, { } b])
            {
                edges.Add((a, b));
            }
            else if (qubits.Length > 0)
            {
                throw new InputException(
                    $"{source}: line {index + 1}: expected an edge such as \"0 1\", found {Spelling.Quote(content)}"
                );
            }
        }

        return edges;
    }

    /// <summary>Null for a word that is no qubit's number. NumPy writes 1 as 1.000e+00.</summary>
    private static int? Qubit(string word)
    {
        bool isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue ? (int)number : null;
    }

    /// <summary>A spreadsheet's error, such as #REF! or #N/A, is no comment: its edge would go missing unnoticed.</summary>
    [GeneratedRegex("#(?![A-Z/0]+[!?]|N/A).*")]
    private static partial Regex Comment();

    /// <summary>A spreadsheet may put quotes round the numbers, and NetworkX puts {} after them.</summary>
    [GeneratedRegex("""[^\s,;"{}]+""")]
    private static partial Regex Word();
}
