using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>A QUBO's constraints hold in its search and in its files, whether or not its terms have penalties for them.</summary>
public class ConstraintTests
{
    private const int Variables = 9;

    private static readonly SearchOptions Annealing =
        new() { Algorithm = Algorithm.Sa, FrontStage = new() { Evaluations = 9000 } };

    public static TheoryData<QuboFormat> Written => [.. QuboFile.WriteFormats.Intersect(QuboFile.ReadFormats)];

    [Theory]
    [InlineData("qsa-qaoa")]
    [InlineData("ga")]
    [InlineData("rqaoa")]
    public void TheBestValidStringIsReturned(string algorithm)
    {
        JsonNode result = Solve("\"atMostOne\": [[0, 1]]", "--algorithm", algorithm, "--json").Json;
        Assert.Equal(("01", -2, true), ((string)result["bits"]!, (double)result["energy"]!, (bool)result["valid"]!));
    }

    [Fact]
    public void WithNoValidStringThatIsSaid()
    {
        (JsonNode result, string notes) = Solve("\"exactlyOne\": [[0], [1], [0, 1]]", "--algorithm", "sa", "--json");
        Assert.False((bool)result["valid"]!);
        Assert.Contains("No valid string was found", notes);
    }

    [Fact]
    public void TheSearchEqualsBruteForceOnRandomConstraints()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Qubo qubo = Constrained(seed);
            QuboResult result = QuboSolver.Solve(qubo, Annealing);
            Assert.Equal(BestValid(qubo) is not null, result.Valid);
            Assert.Equal(BestValid(qubo) ?? result.Bits, result.Bits);
            Assert.Equal(qubo.Energy(result.Bits), result.Energy);
        }
    }

    [Fact]
    public void APathsExportWithTooSmallAPenaltyStillGivesTheBestTimetable()
    {
        var export = Qubo.Parse(Shell.Run("qubo", "export", "--formulation", "paths", "--penalty", "1").Succeeded());
        QuboResult result = QuboSolver.Solve(export, new SearchOptions { Algorithm = Algorithm.SaQaoa });
        Assert.Equal((true, 20), (result.Valid, result.Energy));
    }

    [Theory]
    [MemberData(nameof(Written))]
    public void AWrittenFileKeepsTheBestValidStringOrItsWriterSaysWhatItLeftOut(QuboFormat format)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Qubo qubo = Constrained(seed);
            string note = QuboFile.WriteNote(qubo, format) ?? "";
            if (format is QuboFormat.Coo or QuboFormat.Qbsolv)
            {
                Assert.Equal(!qubo.OneHot.IsEmpty, note.Contains("one-hot groups are not written", StringComparison.Ordinal));
                Assert.Equal(!qubo.ExactlyOne.IsEmpty, note.Contains("exactlyOne", StringComparison.Ordinal));
                Assert.Equal(!qubo.AtMostOne.IsEmpty, note.Contains("atMostOne", StringComparison.Ordinal));
            }
            else
            {
                Assert.Equal(BestValid(qubo), BestValid(QuboText.Read(QuboFile.Write(qubo, format)).Qubo));
            }
        }
    }

    [Theory]
    [InlineData(1e9, 0.0005, 0.25)]
    [InlineData(-1e9, 0.0005, 0.25)]
    [InlineData(1e30, 1e-9, 0.25)]
    [InlineData(-1e15, 1, 0.25)]
    [InlineData(1e9, 0, 0.5)]
    public void OnlyRoundingMakesATie(double large, double small, double chance)
    {
        QaoaResult result = Qaoa.Run(new Qubo(2, [new Term(0, 0, large), new Term(1, 1, small)]), AtZeroAngles);
        Assert.Equal(chance, result.OptimumProbability!.Value, 1e-12);
        Assert.Equal(chance, result.UniformProbability!.Value, 1e-12);
    }

    [Fact]
    public void SumsThatDifferOnlyByRoundingAreATie()
    {
        var qubo = new Qubo(3, [new(0, 0, -0.1), new(1, 1, -0.2), new(2, 2, -0.3), new(0, 2, 1), new(1, 2, 1)]);
        Assert.Equal(0.25, Qaoa.Run(qubo, AtZeroAngles).OptimumProbability!.Value, 1e-12);
    }

    [Fact]
    public void TheSearchTellsANearTieFromTheOptimum()
    {
        var qubo = new Qubo(9, Enumerable.Range(0, 9).Select(i => new Term(i, i, i == 0 ? -1e9 : -0.0005)));
        Assert.Equal("111111111", QuboSolver.Solve(qubo, Annealing).Bits);
    }

    private static QaoaOptions AtZeroAngles => new() { Angles = new Angles([0], [0]) };

    internal static Qubo Constrained(int seed)
    {
        var random = new SeededRandom(seed);
        ImmutableArray<ImmutableArray<int>> Sets(int most) =>
            [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => Set(2 + random.Next(2)))];
        ImmutableArray<int> Set(int size) => [.. Enumerable.Range(0, Variables).OrderBy(_ => random.NextDouble()).Take(size)];
        IEnumerable<Term> terms =
            from i in Enumerable.Range(0, Variables)
            from j in Enumerable.Range(i, Variables - i)
            select new Term(i, j, random.NextDouble() - 0.7);
        return new Qubo(Variables, terms, offset: 3, Sets(1).Select(set => set.AsEnumerable()))
        {
            ExactlyOne = Sets(4),
            AtMostOne = Sets(6),
        };
    }

    internal static string? BestValid(Qubo qubo) =>
        Make.AllStrings(qubo.Variables).Where(bits => qubo.IsValid(BitString.Parse(bits, qubo.Variables, ""))).MinBy(qubo.Energy);

    private static (JsonNode Json, string Notes) Solve(string constraints, params string[] flags)
    {
        using var scratch = new Scratch();
        string json = $$"""{"format": 1, "variables": 2, "terms": [[0, 0, -1], [1, 1, -2]], {{constraints}} }""";
        var run = Shell.Run(["qubo", "solve", scratch.Write("q.json", json), .. flags]);
        return (JsonNode.Parse(run.Succeeded())!, run.Error);
    }
}
