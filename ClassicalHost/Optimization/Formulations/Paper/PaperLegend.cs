using System.Text.RegularExpressions;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>What the variables of the paper's QUBO mean.</summary>
internal static partial class PaperLegend
{
    /// <summary>Positions, legs and tracks are counted from 1.</summary>
    public static Meaning OfPosition(string train, int position) => new("order", "", position.Text(), train);

    public static Meaning OfTrack(string train, int leg, int track) => new("tracks", train, leg.Text(), track.Text());

    /// <summary>
    /// Migrates an export of release 0.1.0, which has no legend, or returns null for any other QUBO. Its groups give the
    /// positions and the tracks. The trains' ids stand nowhere but at the start of the names.
    /// </summary>
    public static Legend? OfReleasedExport(Qubo qubo)
    {
        if (qubo.Names.IsEmpty || qubo.OneHot.Sum(group => group.Length) != qubo.Variables)
        {
            return null;
        }

        var meanings = new Meaning[qubo.Variables];
        var trains = new List<string>();
        foreach ((int number, IReadOnlyList<int> group) in qubo.OneHot.Index())
        {
            string name = qubo.Names[group[0]];
            Func<int, Meaning> meaningOf;
            if (FirstPosition().Match(name) is { Success: true } position)
            {
                trains.Add(position.Groups["train"].Value);
                meaningOf = member => OfPosition(trains[^1], member);
            }
            else if (TrainOfFirstTrack(name, trains) is { } train)
            {
                meaningOf = member => OfTrack(train, number, member);
            }
            else
            {
                return null;
            }

            for (int member = 0; member < group.Count; member++)
            {
                meanings[group[member]] = meaningOf(member + 1);
            }
        }

        return new Legend(meanings);
    }

    private static string? TrainOfFirstTrack(string name, List<string> trains)
    {
        bool Fits(string train) =>
            name.StartsWith(train + " ", StringComparison.Ordinal) && name.EndsWith(" track 1", StringComparison.Ordinal);
        return trains.Where(Fits).MaxBy(train => train.Length);
    }

    [GeneratedRegex("^(?<train>.+) position 1$")]
    private static partial Regex FirstPosition();
}
