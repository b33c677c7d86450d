namespace QuantumRail.Tests;

public class EvaluatorTests
{
    /// <summary>Three uncoupled parts, with their variables interleaved. The largest has more than one chunk.</summary>
    private static Circuit InThreeBlocks()
    {
        int[] chain = [1, 3, .. Enumerable.Range(6, 10)];
        IEnumerable<Term> couplings = chain.Zip(chain[1..], (i, j) => new Term(i, j, 0.1 * j));
        var qubo = new Qubo(16, [.. couplings, new(0, 0, 1), new(2, 2, -0.7), new(5, 5, 0.4)], oneHot: [[4, 0, 2]]);
        return new Ansatz(qubo, new CircuitOptions { Mixer = Mixer.XyRing }).Bind([0.7], [-0.4]);
    }

    [Theory]
    [InlineData("statevector")]
    [InlineData("subspace")]
    public void ProbabilitiesAreThoseOfTheState(string backend)
    {
        Circuit circuit = InThreeBlocks();
        IEnumerable<double> expected = new Evaluator().State(circuit).Select(amplitude => Math.Pow(amplitude.Magnitude, 2));
        Assert.Equal(expected, new Evaluator(Backends.Create(backend)).Probabilities(circuit), (a, b) => Math.Abs(a - b) < 1e-12);
    }

    [Fact]
    public void ABackendsOwnShotsAreHandedOnAndGiveNoGradient()
    {
        Circuit circuit = new Ansatz(new Qubo(6, [new(0, 1, 1)])).Bind([0.7], [-0.4]);
        string[] shots = [.. Make.AllStrings(6), "000000"];
        var evaluator = new Evaluator(new FixedShots(shots));
        Assert.Equal(shots.Order(), evaluator.Sample(circuit, shots.Length, seed: 1).Order());
        Assert.Equal(2.0 / 65, evaluator.Probabilities(circuit)[0], 1e-15);
        Assert.Contains("needs exact means", Assert.Throws<InputException>(() => evaluator.Gradient(circuit)).Message);
    }

    [Fact]
    public void OnlyAnAnswerThatMayBeApproximateHasANote()
    {
        List<string> notes = [];
        new Evaluator { Notify = notes.Add }.Mean(InThreeBlocks());
        Assert.Empty(notes);
        new Evaluator(new MpsBackend { Bond = 1 }) { Notify = notes.Add }.Mean(InThreeBlocks());
        Assert.Contains("may be approximate", Assert.Single(notes));
    }

    [Fact]
    public void TheGroundStateOfPathsDecodesToItsEnergy()
    {
        var paths = new FormulateOptions { Formulation = "paths" };
        Formulated formulated = OptimizationProblem.Of(Scenario.CaseStudy).Formulate(paths, default);
        QuboResult best = QuboSolver.Solve(formulated.Qubo);
        Assert.Equal(best.Energy, Assert.IsType<SimulationResult>(formulated.Decode(best.Bits)).Cost.Total, 1e-9);
    }

    private sealed class FixedShots(string[] shots) : IBackend
    {
        public string Name => "fixed";

        public Distribution Run(Circuit circuit, CancellationToken cancellation) => Distribution.FromShots(circuit, shots);
    }
}
