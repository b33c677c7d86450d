using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>Where a circuit and its tuning start: given angles, given probabilities, and groups that were not listed.</summary>
public class StartTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TuningBeginsAtTheGivenAngles(bool gibbs)
    {
        var given = new Angles([0.2, 0.3], [-0.4, -0.1]);
        QaoaResult tuned = Qaoa.Tune(Make.Qubo(6, 1), 2, new QaoaOptions { StartAngles = given, Gibbs = gibbs });
        Assert.Equal([.. given.Gamma, .. given.Beta], tuned.Steps[0].Angles, (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.True(tuned.Steps.Where(step => step.Eta == tuned.Steps[0].Eta).Min(step => step.Value) < tuned.Steps[0].Value);
    }

    [Fact]
    public void AnglesAreStretchedToAnotherDepth() =>
        Assert.Equal([1, 2, 3, -4, -3, -2], new Angles([1, 3], [-4, -2]).StartFor(new Ansatz(Make.Qubo(2, 1)), 3, default));

    [Fact]
    public void ASavedResultsAnglesAreRunOrTuned()
    {
        using var scratch = new Scratch();
        string problem = scratch.Write("q.json", Make.Qubo(6, 1).ToJson());
        JsonNode first = Shell.Json("qaoa", problem, "--layers", "2");
        string[] again = ["qaoa", problem, "--angles", scratch.Write("saved.json", first.ToJsonString())];
        Assert.Equal((double)first["expectation"]!, (double)Shell.Json(again)["expectation"]!, 1e-9);

        JsonNode deeper = Shell.Json([.. again, "--tune", "--layers", "4"]);
        Assert.Equal(4, deeper["gamma"]!.AsArray().Count);
        Assert.True((double)deeper["expectation"]! < (double)first["expectation"]!);
    }

    [Theory]
    [InlineData("""{"format": 1, "beta": [1]}""", "\"gamma\" is missing")]
    [InlineData("""{"format": 1, "gamma": [1, 2], "beta": [1]}""", "\"gamma\" has 2 angles, and \"beta\" has 1")]
    [InlineData("""{"format": 1, "gamma": ["a"], "beta": [1]}""", "gamma[0]: expected a number")]
    public void AFileWithoutAnglesIsRefused(string text, string message)
    {
        using var scratch = new Scratch();
        Check.Refused(() => Angles.Load(scratch.Write("saved.json", text)), "saved.json", message);
    }

    [Fact]
    public void AWarmStartTakesAProbabilityForEachVariable()
    {
        using var scratch = new Scratch();
        string[] words = ["qaoa", scratch.Write("q.json", Make.Qubo(3, 1).ToJson()), "--mixer", "warm", "--layers", "0"];
        JsonNode likeliest = Shell.Json([.. words, "--warm-start", "0.9,0.2,1"])["top"]![0]!;
        Assert.Equal("101", (string?)likeliest["bits"]);
        Assert.Equal(0.72, (double)likeliest["probability"]!, 1e-12);
        Assert.Contains("--warm-start has 2 numbers", Shell.Run([.. words, "--warm-start", "0.9,0.2"]).Refused());
        Assert.Contains("--warm-start must be from 0 to 1", Shell.Run([.. words, "--warm-start", "0.9,2,0"]).Refused());
    }

    [Fact]
    public void AnXyMixerFindsTheGroupsThatAFileDoesNotList()
    {
        int[][] groups = [[0, 1, 2], [3, 4, 5]];
        Term[] terms = [.. groups.SelectMany(group => Qubo.ExactlyOnePenalty(group, 5)), new(0, 3, 1), new(1, 4, 2)];
        var options = new QaoaOptions { Circuit = new CircuitOptions { Mixer = Mixer.XyRing } };
        QaoaResult found = Qaoa.Evaluate(new Qubo(6, terms), [0.3], [-0.4], options);
        QaoaResult listed = Qaoa.Evaluate(new Qubo(6, terms, 0, groups), [0.3], [-0.4], options);
        Assert.Equal(listed.Expectation, found.Expectation, 1e-12);
        Assert.Contains("the 2 groups that its matrix shows", Assert.Single(found.Notes));
        Assert.Empty(listed.Notes);
    }
}
