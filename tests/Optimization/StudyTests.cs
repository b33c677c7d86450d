using System.Xml.Linq;

namespace QuantumRail.Tests;

public class StudyTests
{
    private static readonly StudyOptions Small = new()
    {
        Runs = 2,
        Sizes = [3],
        Evaluations = 200,
        Draws = 3,
        Algorithms = [Algorithm.Sa, Algorithm.Qsa, Algorithm.QpsoQaoa],
    };

    [Fact]
    public void AKilledStudyResumesAndShardsMergeToTheSameRows()
    {
        using var scratch = new Scratch();
        string[] plain = Untimed(Study.Run(Experiment.Paper, scratch["plain"], Small with { Threads = 1 }));
        Assert.Equal(12 * (1 + 1 + 5 + 2), plain.Length);

        // A kill leaves some whole lines and perhaps part of one.
        string journal = Directory.GetFiles(scratch["plain/journal"]).Single(),
            text = File.ReadAllText(journal);
        File.WriteAllText(journal, text[..(text.Length / 2)]);
        StudyResult resumed = Study.Run(Experiment.Paper, scratch["plain"], Small);
        Assert.InRange(resumed.Resumed, 1, resumed.Total - 1);
        Assert.Equal(plain, Untimed(resumed));
        Assert.Equal(resumed.Total, Study.Run(Experiment.Paper, scratch["plain"], Small).Resumed);

        Assert.All((int[])[1, 2, 3], k =>
            Assert.False(Study.Run(Experiment.Paper, scratch[k == 3 ? "b" : "a"], Small with { Shard = (k, 3) }).IsComplete)
        );
        Assert.Equal(plain, Untimed(Study.Merge(scratch["b"], scratch["a"])));
    }

    [Fact]
    public void MergeNamesWhatIsMissingAndRefusesStrangers()
    {
        using var scratch = new Scratch();
        StudyOptions quick = Small with { Algorithms = [Algorithm.Sa] };
        Study.Run(Experiment.Normal, scratch["a"], quick with { Shard = (1, 3) });
        Assert.Empty(
            Study
                .Run(Experiment.Normal, scratch["a"], quick with { Shard = (3, 3) }, null, new CancellationToken(canceled: true))
                .Rows
        );
        Study.Run(Experiment.Normal, scratch["b"], quick with { Shard = (2, 3), Seed = 5 });
        Check.Refused(() => Study.Merge(scratch["a"]), "shard 2/3 is missing", "shard 3/3 is unfinished");
        Check.Refused(() => Study.Merge(scratch["a"], scratch["b"]), "different studies", "seed");
        Check.Refused(() => Study.Merge(scratch.Folder), "no study");
    }

    [Fact]
    public void TheLandscapeHas2400GroundStatesEachWay()
    {
        using var scratch = new Scratch();
        Assert.Equal(
            [(2400, 48, 20, 25.25, 31), (2400, 48, 20, 25.25, 31)],
            Study
                .Run(Experiment.Landscape, scratch.Folder)
                .Parts[0]
                .Summary.Select(row =>
                    (
                        (int)row.Number("groundStates"),
                        (int)row.Number("energy"),
                        (int)row.Number("lowestCost"),
                        row.Number("meanCost"),
                        (int)row.Number("highestCost")
                    )
                )
        );
    }

    [Fact]
    public void GroundStatesAreValidOnlyAboveTwiceTheCongestionPenalty()
    {
        // Leaving one of the three trains on a departure track without a track costs λ, and saves two pairs at 12.
        using var scratch = new Scratch();
        Assert.All(
            Study
                .Run(Experiment.Penalties, scratch.Folder, new StudyOptions { Scenario = Scenario.CaseStudy.Only(Direction.Up) })
                .Rows,
            row =>
                Assert.Equal(
                    (double)row["penalty"]! switch
                    {
                        < 24 => "none valid",
                        24 => "some valid",
                        _ => "all valid",
                    },
                    row["groundStates"]
                )
        );
    }

    [Fact]
    public void PairedDifferencesUseStudentsInterval()
    {
        Row[] rows =
        [
            .. new[] { ("sa", 1, 10), ("sa", 2, 20), ("sa", 3, 30), ("qsa", 1, 6), ("qsa", 2, 15), ("qsa", 3, 24) }.Select(
                run => new Row
                {
                    ["algorithm"] = run.Item1,
                    ["run"] = run.Item2,
                    ["cost"] = run.Item3,
                }
            ),
        ];
        Row twin = Statistics.Summarize(rows, ["algorithm"], ["cost"], Bench.Twin).Last();
        Assert.Equal((15, -5, "better"), (twin.Number("cost"), twin.Number("difference"), twin["verdict"].Text));
        Assert.Equal(4.302653 / Math.Sqrt(3), twin.Number("differenceCi"), 1e-5);
    }

    [Theory]
    [InlineData(Experiment.Paper, 14)]
    [InlineData(Experiment.Ablation, 3)]
    [InlineData(Experiment.Convergence, 2)]
    [InlineData(Experiment.Depth, 4)]
    public void AStudyWritesItsTablesAndFigures(Experiment experiment, int figures)
    {
        using var scratch = new Scratch();
        StudyResult result = Study.Run(
            experiment,
            scratch.Folder,
            Small with
            {
                Runs = 1,
                Layers = 1,
                Qubits = 8,
                Noise = [0.05],
                Shots = 200,
            }
        );
        IReadOnlyList<string> files = result.WriteTo(scratch.Folder);
        Assert.Equal(
            figures,
            files
                .Where(file => file.EndsWith(".svg", StringComparison.Ordinal))
                .Count(file => XDocument.Load(file).Root!.Name.LocalName == "svg")
        );
        Assert.Equal(
            result.Rows.Count,
            files
                .Where(file => file.EndsWith("-runs.csv", StringComparison.Ordinal))
                .Sum(file => File.ReadAllLines(file).Length - 1)
        );
        if (experiment == Experiment.Depth)
        {
            double Valid(double noise) =>
                result
                    .Parts[0]
                    .Rows.Single(row => row.Key(["instance", "mixer", "noise"]) == $"noisy\nxy-ring\n{noise.Text()}")
                    .Number("validProbability");
            Assert.True(Valid(0.05) < 0.5 * Valid(0));
        }
    }

    private static string[] Untimed(StudyResult result) =>
        [.. result.Parts.SelectMany(part => part.Rows).Select(row => row.Key(row.Columns.Except(["seconds"])))];
}
