namespace QuantumRail.Tests;

public class SubspaceTests
{
    private static readonly CircuitOptions Ring = new() { Mixer = Mixer.XyRing };
    private static readonly double[] TwoLayers = [0.1, 0.2, -0.5, -0.3];

    [Fact]
    public void TheWholeCaseStudyStartsAt875()
    {
        var options = new QaoaOptions { Circuit = Ring, Backend = new SubspaceBackend() };
        QaoaResult result = Qaoa.Evaluate(Make.CaseStudyQubo(), [0], [0], options);
        Assert.Equal(875, result.Expectation, 1e-9);
        Assert.Equal(48, result.Optimum);
        Assert.Equal(120.0 / 3125, result.ValidProbability, 1e-12);
        Assert.Equal(2400.0 / 3125 / (1 << 20), result.OptimumProbability!.Value, 1e-15);
    }

    [Fact]
    public void SeparateBlocksGiveWhatTheFullStateGives()
    {
        Qubo qubo = ScenarioCut.ToQubits(Scenario.CaseStudy, 16);
        double[] FiguresOn(IBackend backend)
        {
            var options = new QaoaOptions
            {
                Circuit = Ring,
                Backend = backend,
                CvarAlpha = 0.8,
                Top = 40,
            };
            QaoaResult result = Qaoa.Evaluate(qubo, [0.004, 0.05], [-0.5, -0.3], options);
            return
            [
                result.Expectation,
                result.Cvar,
                result.ValidProbability,
                result.OptimumProbability!.Value,
                result.ApproximationRatio!.Value,
                .. result.Top.Select(outcome => outcome.Probability),
            ];
        }

        Assert.Equal(2, new Partition(qubo).Blocks().Count);
        AssertClose(FiguresOn(new StateVectorBackend()), FiguresOn(new SubspaceBackend()));
    }

    /// <summary>The sizes give one band and several, tiles that are full and ragged, and groups with a single member.</summary>
    [Theory]
    [InlineData(Mixer.XyRing, 20, new[] { 3, 5 })]
    [InlineData(Mixer.XyComplete, 18, new[] { 6, 6, 6 })]
    [InlineData(Mixer.XyComplete, 17, new[] { 9, 1, 3, 3 })]
    [InlineData(Mixer.XyRing, 7, new[] { 7 })]
    public void GroupsOfAnySizesGiveWhatTheFullStateGives(Mixer mixer, int variables, int[] sizes) =>
        AssertAgreesWithFullState(new Ansatz(QuboWithGroups(variables, sizes), new CircuitOptions { Mixer = mixer }));

    [Theory]
    // A phase between an exchange and its inverse.
    [InlineData(
        "ApplyXY(beta, group[a], group[b], onLine, qubits);",
        "within { ApplyXY(0.4, group[a], group[b], onLine, qubits); } apply { Rz(beta, qubits[group[a]]); }"
    )]
    // Rzz commutes with Rxx and Ryy, but hides that they are an exchange.
    [InlineData(
        "Ryy(beta, qubits[neighbour], qubits[b]);",
        "Rzz(0.3 * beta, qubits[neighbour], qubits[b]); Ryy(beta, qubits[neighbour], qubits[b]);"
    )]
    public void AnEditThatKeepsTheSubspaceGivesWhatTheFullStateGives(string original, string replacement)
    {
        using var scratch = new Scratch();
        CircuitOptions edited = Ring with { Kernels = scratch.EditKernels(original, replacement) };
        AssertAgreesWithFullState(new Ansatz(QuboWithGroups(10, [5, 4]), edited));
    }

    [Fact]
    public void TheGroverMixerOnEachGroupGivesWhatTheFullStateGives()
    {
        const string ReflectAboutWState = """
            within {
                for k in Length(group) - 2..-1..0 {
                    Adjoint S(qubits[group[k + 1]]);
                    let kept = 1.0 / Sqrt(Std.Convert.IntAsDouble(Length(group) - k));
                    Adjoint ApplyXY(Std.Math.ArcCos(kept), group[k], group[k + 1], onLine, qubits);
                }
            } apply {
                Rz(-beta, qubits[group[0]]);
            }
            """;
        using var scratch = new Scratch();

        // The loop over the edges stays in the text, with no edge to visit.
        Kernels kernels = scratch.EditKernels("for (a, b) in edges {", ReflectAboutWState + "for (a, b) in edges[1..0] {");
        AssertAgreesWithFullState(new Ansatz(QuboWithGroups(16, [7, 4, 3, 2]), Ring with { Kernels = kernels }));
    }

    [Fact]
    public void AGroupThatNothingJoinsGivesWhatTheFullStateGives()
    {
        Term[] terms = [new(0, 0, 1), new(1, 1, -2), new(0, 2, 3), new(4, 4, 0.5)];
        AssertAgreesWithFullState(new Ansatz(new Qubo(5, terms, oneHot: [[0, 1, 2, 3]]), Ring));
    }

    [Fact]
    public void ThreadsDoNotChangeTheResult()
    {
        Circuit circuit = new Ansatz(QuboWithGroups(29, [5, 5, 5, 3, 3]), Ring).Bind(TwoLayers);
        double[] onOneThread = ValueAndGradient(new SubspaceBackend { Threads = 1 }, circuit);
        double[] onThree = ValueAndGradient(new SubspaceBackend { Threads = 3 }, circuit);
        Assert.Equal(onOneThread, onThree);
    }

    [Fact]
    public void TheAdjointGradientMatchesFiniteDifferences()
    {
        var backend = new SubspaceBackend();
        var ansatz = new Ansatz(Make.Qubo(11, 4, [0, 1, 2, 9], [3, 10], [4, 7, 8]), Ring);
        double[] angles = [0.3, 0.5, -0.2, -0.7, 1.1, 0.4];
        double Mean(double[] at)
        {
            using Distribution state = backend.Run(ansatz.Bind(at));
            return state.Expectation();
        }

        AssertMatchesDifferences(Mean, angles, backend.Differentiate(ansatz.Bind(angles))!.Value);
    }

    [Fact]
    public void ACancelledRunLeavesTheBackendUsable()
    {
        var backend = new SubspaceBackend();
        Circuit circuit = new Ansatz(QuboWithGroups(7, [3, 4]), Ring).Bind(TwoLayers);
        double[] before = ValueAndGradient(backend, circuit);
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => backend.Run(circuit, cancelled));
        Assert.Throws<OperationCanceledException>(() => backend.Differentiate(circuit, cancelled));
        Assert.Equal(before, ValueAndGradient(backend, circuit));
    }

    [Theory]
    [InlineData(Mixer.X)]
    [InlineData(Mixer.Warm)]
    public void AMixerThatLeavesTheSubspaceIsRefused(Mixer mixer)
    {
        var ansatz = new Ansatz(Make.Qubo(4, 1, [1, 2, 3]), new CircuitOptions { Mixer = mixer });
        Check.Refused(() => new SubspaceBackend().Run(ansatz.Bind([0.1], [0.2])), "variables 1, 2, 3", "xy-ring");
    }

    [Theory]
    [InlineData(
        "Ryy(beta, qubits[neighbour], qubits[b]);",
        "Ryy(0.9 * beta, qubits[neighbour], qubits[b]);",
        "do not keep it one-hot"
    )]
    [InlineData("Rzz(2.0 * gamma", "Rxx(2.0 * gamma", "between groups")]
    public void AnEditThatLeavesTheSubspaceIsRefused(string original, string replacement, string cause)
    {
        using var scratch = new Scratch();
        var ansatz = new Ansatz(Make.Qubo(4, 1, [1, 2, 3]), Ring with { Kernels = scratch.EditKernels(original, replacement) });
        Check.Refused(() => new SubspaceBackend().Run(ansatz.Bind([0.1], [0.2])), cause);
    }

    /// <summary>Asserts a function's value, and its gradient by central differences.</summary>
    internal static void AssertMatchesDifferences(
        Func<double[], double> function,
        double[] angles,
        (double Value, double[] Gradient) actual
    )
    {
        const double Step = 1e-6;
        double Shifted(int parameter, double shift)
        {
            double[] shifted = [.. angles];
            shifted[parameter] += shift;
            return function(shifted);
        }

        Assert.Equal(function(angles), actual.Value, 1e-10);
        Assert.Equal(angles.Length, actual.Gradient.Length);
        for (int parameter = 0; parameter < angles.Length; parameter++)
        {
            double difference = (Shifted(parameter, Step) - Shifted(parameter, -Step)) / (2 * Step);
            Assert.Equal(difference, actual.Gradient[parameter], 1e-6);
        }
    }

    /// <summary>A dense QUBO whose first variables form groups of the given sizes.</summary>
    internal static Qubo QuboWithGroups(int variables, int[] sizes)
    {
        var groups = new List<int[]>();
        int first = 0;
        foreach (int size in sizes)
        {
            groups.Add([.. Enumerable.Range(first, size)]);
            first += size;
        }

        return Make.Qubo(variables, 6, [.. groups]);
    }

    private static void AssertAgreesWithFullState(Ansatz ansatz)
    {
        Circuit circuit = ansatz.Bind(TwoLayers);
        double[] expected = ValueAndGradient(new StateVectorBackend(), circuit);
        AssertClose(expected, ValueAndGradient(new SubspaceBackend(), circuit));

        using Distribution state = new SubspaceBackend().Run(circuit);
        Assert.Equal(expected[0], state.Expectation(), 1e-9);
    }

    private static double[] ValueAndGradient(IGradientBackend backend, Circuit circuit)
    {
        (double value, double[] gradient) = backend.Differentiate(circuit)!.Value;
        return [value, .. gradient];
    }

    private static void AssertClose(double[] expected, double[] actual) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-9);
}
