using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>Numbers a file's named variables in the order in which they first appear.</summary>
internal sealed class VariableNames
{
    private readonly OrderedDictionary<string, int> numbers = [];

    public ImmutableArray<string> All =>
        [.. numbers.Keys.Select(name => Spelling.Shorten(Spelling.ReplaceControls(name, ' '), JsonPlace.LongestName))];

    public int NumberOf(string name)
    {
        numbers.TryAdd(name, numbers.Count);
        return numbers[name];
    }
}
