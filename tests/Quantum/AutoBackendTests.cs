namespace QuantumRail.Tests;

public class AutoBackendTests
{
    [Theory]
    [InlineData(12, Mixer.XyRing, 1, "statevector", "statevector", "statevector")]
    [InlineData(20, Mixer.XyRing, 4, "subspace", "subspace", "subspace")]
    [InlineData(20, Mixer.X, 1, "lightcone", "statevector", "statevector")]
    [InlineData(200, Mixer.X, 2, "lightcone", "mps", "lightcone")]
    [InlineData(200, Mixer.X, 30, "mps", "mps", "mps")]
    public void ItTakesTheCheapestBackendThatGivesWhatIsNeeded(int size, Mixer mixer, int layers, params string[] expected)
    {
        var ansatz = new Ansatz(Ring(size, withGroups: mixer == Mixer.XyRing), new CircuitOptions { Mixer = mixer });
        Need[] needs = [Need.Mean, Need.Samples, Need.Report];
        Assert.Equal(expected, needs.Select(need => new Evaluator().For(ansatz.BindRamp(layers), need, default).Backend.Name));
    }

    [Fact]
    public void AStateThatFitsStillGivesItsStrings()
    {
        QaoaResult result = Qaoa.Tune(Ring(18, withGroups: false), 1);
        Assert.Equal("statevector", result.Backend);
        Assert.NotEmpty(result.Top);
        Assert.Contains("tuned on lightcone", Assert.Single(result.Notes));
        Assert.Equal(result.Steps.Min(step => step.Value), result.Expectation, 1e-9);
    }

    [Fact]
    public void TheExperimentComparesEverySimulatorWithAnExactOne()
    {
        using var scratch = new Scratch();
        var options = new StudyOptions { Scenario = Scenario.Load(Files.Example("two-trains.json")), Layers = 1 };
        StudyResult result = Study.Run(Experiment.Backends, scratch.Folder, options);
        Row[] rows = result.Parts[0].Summary;
        Assert.Equal(Backends.Simulators.Except(["auto"]), rows.Select(row => row["backend"].Text));
        Assert.Null(rows[0]["error"].Number);
        Assert.All(rows[1..], row => Assert.InRange(row.Number("error"), 0, 1e-9));
        Assert.Contains(result.WriteTo(scratch.Folder), file => file.EndsWith("time-by-size.svg", StringComparison.Ordinal));
    }

    private static Qubo Ring(int size, bool withGroups)
    {
        IEnumerable<Term> terms = Enumerable.Range(0, size).Select(i => new Term(i, (i + 1) % size, 1 + i % 3));
        return new Qubo(size, terms, 0, withGroups ? Enumerable.Range(0, size).Chunk(4) : null);
    }
}
