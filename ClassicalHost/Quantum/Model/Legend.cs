using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>What it means that one variable is 1: in a column of a report, a slot of some subject takes a value.</summary>
/// <param name="Column">Such as "tracks".</param>
/// <param name="Subject">Such as a train's id, or empty if the column is a single list.</param>
/// <param name="Slot">
/// Such as the number of a section. Slots are shown in the order in which the variables first name them.
/// </param>
/// <param name="Value">Such as the number of a track.</param>
internal sealed record Meaning(string Column, string Subject, string Slot, string Value);

/// <summary>The meaning of each variable of a QUBO, by which a report reads a bit string without knowing the problem.</summary>
internal sealed class Legend(IEnumerable<Meaning> meanings)
{
    /// <summary>The columns that reports have already.</summary>
    public static readonly string[] ReservedColumns = ["bits", "probability", "energy"];

    public ImmutableArray<Meaning> Meanings { get; } = [.. meanings];

    public IEnumerable<string> Columns => Meanings.Select(meaning => meaning.Column).Distinct();

    /// <summary>The text of one column. Nothing is repaired: "?" stands for a slot with no 1, and "+" joins several.</summary>
    public string Read(string column, string bits)
    {
        IEnumerable<int> variables = Enumerable.Range(0, Meanings.Length).Where(variable => Meanings[variable].Column == column);
        var subjects = new List<string>();
        foreach (IGrouping<string, int> subject in variables.GroupBy(variable => Meanings[variable].Subject))
        {
            IEnumerable<string> slots = subject.GroupBy(variable => Meanings[variable].Slot).Select(slot => ReadSlot(slot, bits));
            subjects.Add(subject.Key == "" ? string.Join(", ", slots) : $"{subject.Key}: {string.Join(' ', slots)}");
        }

        return string.Join("; ", subjects);
    }

    private string ReadSlot(IEnumerable<int> variables, string bits)
    {
        IEnumerable<int> ones = variables.Where(variable => bits[variable] == '1');
        return string.Join('+', ones.Select(variable => Meanings[variable].Value).DefaultIfEmpty("?"));
    }
}
