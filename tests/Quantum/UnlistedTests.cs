using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>What becomes of a backend that lists no strings.</summary>
public class UnlistedTests
{
    private static readonly Qubo Grouped = Make.Qubo(4, 1, [0, 1]);

    private static Scenario TwoTrains => Scenario.Load(Files.Example("two-trains.json"));

    [Fact]
    public void AMeanAloneLeavesTheRestNull()
    {
        QaoaResult result = Evaluate(Grouped, new QaoaOptions { Backend = new MeanOnlyBackend() });
        QaoaResult full = Evaluate(Grouped, new QaoaOptions());
        Assert.Equal(full.Expectation, result.Expectation, 1e-12);
        Assert.True(double.IsNaN(result.ValidProbability));

        JsonNode json = JsonNode.Parse(result.ToJson())!;
        Assert.True((bool)json["exact"]!);
        Assert.Empty(json["top"]!.AsArray());
        string[] unknown = ["truncation", "validProbability", "optimumProbability", "approximationRatio", "bestSample"];
        Assert.All(unknown, key => Assert.True(json.AsObject().ContainsKey(key) && json[key] is null, key));
        Assert.DoesNotContain("valid", result.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void WithoutConstraintsTheMeanGivesTheRatio()
    {
        QaoaResult result = Evaluate(Make.Qubo(4, 1), new QaoaOptions { Backend = new MeanOnlyBackend() });
        Assert.Equal(1, result.ValidProbability);
        QaoaResult full = Evaluate(Make.Qubo(4, 1), new QaoaOptions());
        Assert.Equal(full.ApproximationRatio!.Value, result.ApproximationRatio!.Value, 1e-12);
    }

    [Fact]
    public void WhatCannotBeGivenIsRefused()
    {
        var mean = new QaoaOptions { Backend = new MeanOnlyBackend() };
        Check.Refused(() => Evaluate(Grouped, mean with { Shots = 10 }), "only the mean", "shots");
        Check.Refused(() => Evaluate(Grouped, mean with { CvarAlpha = 0.5 }), "only the mean", "CVaR");
        Check.Refused(() => Qaoa.Tune(Grouped, 1, mean with { Gibbs = true }), "only the mean", "Gibbs");
        Check.Refused(() => Scheduler.Solve(TwoTrains, new SolveOptions { Backend = mean.Backend }), "refinement");

        var sampler = new QaoaOptions { Backend = new SamplerOnlyBackend(), CvarAlpha = 0.5 };
        Check.Refused(() => Evaluate(Grouped, sampler), "lists no strings", "`Shots`");
        QaoaResult fromShots = Evaluate(Grouped, sampler with { Shots = 100 });
        Assert.True(fromShots.Cvar < fromShots.Expectation);
        Assert.Equal(0.9, fromShots.Truncation!.Fidelity);
    }

    [Fact]
    public void ASamplerSaysWhatIsEstimatedAndWhatIsTruncated()
    {
        QaoaResult result = Evaluate(Grouped, new QaoaOptions { Backend = new SamplerOnlyBackend() });
        QaoaResult full = Evaluate(Grouped, new QaoaOptions());
        Assert.Equal(full.OptimumProbability!.Value, result.OptimumProbability!.Value, 1e-12);
        Assert.Equal(full.ValidProbability, result.ValidProbability, 0.06);
        Assert.Equal(Make.AllStrings(4).Min(Grouped.Energy), result.BestSample!.Energy);

        JsonNode json = JsonNode.Parse(result.ToJson())!;
        Assert.False((bool)json["exact"]!);
        Assert.Equal(4, (int)json["truncation"]!["bond"]!);
        Assert.Equal(result.Expectation + 0.25, (double)json["truncation"]!["expectationAtHalfBond"]!);
        Assert.Equal(["validProbability", "approximationRatio"], json["estimated"]!.AsArray().Select(key => (string)key!));
        Assert.Contains("Halving the bond moves the expectation by 0.25.", result.ToText(), StringComparison.Ordinal);
        Assert.Contains("valid answer (from the samples)", result.ToText(), StringComparison.Ordinal);
    }

    [Fact]
    public void ShotsAreNotExact()
    {
        Assert.True(Evaluate(Grouped, new QaoaOptions()).IsExact);
        Assert.False(Evaluate(Grouped, new QaoaOptions { Shots = 10 }).IsExact);
    }

    [Fact]
    public void AScheduleNeedsSamples()
    {
        var railway = new RailwayQaoa(TwoTrains, Direction.Up);
        RailwayQaoaResult withMean = railway.Evaluate([0.1], [0.2], new QaoaOptions { Backend = new MeanOnlyBackend() });
        Assert.Null(JsonNode.Parse(withMean.ToJson())!["schedule"]);
        Assert.Contains("no schedule", withMean.ToText(), StringComparison.Ordinal);
        Assert.NotNull(railway.Evaluate([0.1], [0.2], new QaoaOptions { Backend = new SamplerOnlyBackend() }).Scheme);
    }

    [Fact]
    public void TheReportDrawsWhatItCan()
    {
        using var scratch = new Scratch();
        IEnumerable<string?> FilesOf(IBackend backend, string folder) =>
            Evaluate(Grouped, new QaoaOptions { Backend = backend }).WriteTo(scratch[folder]).Select(Path.GetFileName);

        Assert.Equal(["energies.svg"], FilesOf(new SamplerOnlyBackend(), "a").Except(FilesOf(new MeanOnlyBackend(), "b")));
    }

    private static QaoaResult Evaluate(Qubo qubo, QaoaOptions options) => Qaoa.Evaluate(qubo, [0.4], [-0.3], options);
}
