using System.Text.RegularExpressions;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Reads a bit string as a departure order and tracks, from the names that <see cref="RailwayQubo"/> gives its variables.</summary>
internal static partial class SchemeNames
{
    public static bool Fit(Qubo qubo) =>
        !qubo.Names.IsEmpty && !qubo.OneHot.IsEmpty && qubo.Names.All(name => Position().IsMatch(name) || Track().IsMatch(name));

    /// <summary>Nothing is repaired: "?" stands for a position or a section with no 1, and "+" joins several.</summary>
    public static (string Order, string Tracks) Describe(Qubo qubo, string bits)
    {
        static string Joined(IEnumerable<string> ones) => string.Join('+', ones.DefaultIfEmpty("?"));
        Match[] positions = [.. qubo.Names.Select(name => Position().Match(name))];
        string[] trains = [.. positions.Where(match => match.Success).Select(match => match.Groups[1].Value).Distinct()];
        IEnumerable<string> order = positions
            .Index()
            .Where(variable => variable.Item.Success)
            .GroupBy(variable => variable.Item.Groups[2].Value)
            .Select(place =>
                Joined(place.Where(variable => bits[variable.Index] == '1').Select(variable => variable.Item.Groups[1].Value))
            );
        IEnumerable<string> tracks = qubo
            .OneHot.Where(group => !positions[group[0]].Success)
            .GroupBy(group =>
                trains
                    .Where(train => qubo.Names[group[0]].StartsWith(train + " ", StringComparison.Ordinal))
                    .MaxBy(train => train.Length)
            )
            .Select(train =>
                $"{train.Key}: "
                + string.Join(
                    ' ',
                    train.Select(group =>
                        Joined(
                            group
                                .Where(variable => bits[variable] == '1')
                                .Select(variable => Track().Match(qubo.Names[variable]).Groups[1].Value)
                        )
                    )
                )
            );
        return (string.Join(", ", order), string.Join("; ", tracks));
    }

    [GeneratedRegex(@"^(.+) position ([0-9]+)$")]
    private static partial Regex Position();

    [GeneratedRegex(@" track ([0-9]+)$")]
    private static partial Regex Track();
}
