namespace QuantumRail.Tests;

public sealed class LightConeTests : IDisposable
{
    private const string XMixerGate = "Rx(2.0 * beta, qubit);";

    private readonly LightConeBackend backend = new();
    private readonly Scratch scratch = new();

    public static TheoryData<Mixer> Mixers => [.. Enum.GetValues<Mixer>()];

    [Theory]
    [MemberData(nameof(Mixers))]
    public void OneLayerAgreesWithBothStateBackends(Mixer mixer)
    {
        var random = new Random((int)mixer);
        foreach (double density in (double[])[0.15, 0.4, 1])
        {
            int[] order = Shuffled(14, random);
            int[][] groups = mixer.KeepsGroups() ? [order[..5], order[5..8], order[8..10], order[10..11]] : [];
            IEnumerable<(int, int)> pairs = CircuitShape.AllPairs(order.Length).Where(_ => random.NextDouble() < density);
            var ansatz = new Ansatz(Weighted(order.Length, pairs, groups, random), new CircuitOptions { Mixer = mixer });
            for (int trial = 0; trial < 5; trial++)
            {
                Circuit circuit = ansatz.Bind(Angles(1, random), Angles(1, random));
                double found = backend.Expectation(circuit);
                Assert.Equal(Mean(new StateVectorBackend(), circuit), found, 1e-9);
                Assert.Equal(Mean(new SubspaceBackend(), circuit), found, 1e-9);
            }
        }
    }

    [Theory]
    [MemberData(nameof(Mixers))]
    public void ConesSmallerThanTheProblemGiveItsMeanAndGradient(Mixer mixer)
    {
        var random = new Random(10 + (int)mixer);
        int[] sizes = mixer.KeepsGroups() ? [3, 1, 1, 2, 1, 1, 4, 1, 1, 1, 2, 1, 1, 3, 1] : [.. Enumerable.Repeat(1, 18)];
        var ansatz = new Ansatz(Chain(sizes, random), new CircuitOptions { Mixer = mixer });
        foreach (int layers in (int[])[2, 3])
        {
            Assert.True(Survey.Of(ansatz).Plan(layers).Widest.Digits.Count < sizes.Length);
            Circuit circuit = ansatz.Bind(Angles(layers, random), Angles(layers, random));
            (double mean, double[] gradient) = new SubspaceBackend().Differentiate(circuit)!.Value;
            (double foundMean, double[] foundGradient) = backend.Differentiate(circuit)!.Value;
            Assert.Equal(mean, backend.Expectation(circuit), 1e-9);
            Assert.Equal(mean, foundMean, 1e-9);
            Assert.Equal(gradient, foundGradient, (one, other) => Math.Abs(one - other) < 1e-9);
            Assert.Equal(foundGradient, new LightConeBackend { Threads = 1 }.Differentiate(circuit)!.Value.Gradient);
        }
    }

    /// <summary>With few distinct weights many cones are equal, and many more differ in one gate only.</summary>
    [Fact]
    public void ConesThatDifferInOneWeightAreKeptApart()
    {
        var random = new Random(1);
        Term[] edges = [.. Enumerable.Range(0, 18).Select(k => new Term(k, (k + 1) % 18, k is 3 or 11 or 12 ? -1 : 1))];
        Circuit circuit = new Ansatz(MaxCut(18, edges)).Bind(Angles(2, random), Angles(2, random));
        Assert.InRange(DistinctCones(circuit), 3, 30);
        Assert.Equal(Mean(new StateVectorBackend(), circuit), backend.Expectation(circuit), 1e-9);
    }

    /// <summary>The fractions are those of Farhi, Goldstone and Gutmann (2014), and of Wurtz and Love (2021).</summary>
    [Theory]
    [InlineData(1, 0.692450)]
    [InlineData(2, 0.755906)]
    public void MaximumCutAtGirthSixTunesToThePublishedFraction(int layers, double fraction)
    {
        QaoaResult result = Qaoa.Tune(Petersen(30), layers, new QaoaOptions { Backend = backend });
        Assert.Equal(fraction, -result.Expectation / 90, 5e-7);
        Assert.Empty(result.Top);
    }

    [Fact]
    public void AllEdgesOfATreeLikeGraphShareOneConeAndAllVerticesAnother() =>
        Assert.Equal(2, DistinctCones(new Ansatz(Petersen(30)).Bind([0.3, 0.5], [-0.4, -0.2])));

    /// <summary>
    /// At γ = π/2 a neighbour dephases a qubit wholly. The value is that of Wang, Hadfield, Jiang and Rieffel (2018).
    /// </summary>
    [Theory]
    [InlineData(0.05)]
    [InlineData(Math.PI / 2)]
    public void AHubOfHighDegreeGivesTheKnownValue(double gamma)
    {
        const int Leaves = 300;
        const double Beta = -0.3;
        Qubo star = MaxCut(Leaves + 1, Enumerable.Range(1, Leaves).Select(leaf => new Term(0, leaf, 1)));
        double cut = 0.5 - Math.Sin(4 * Beta) * Math.Sin(gamma) * (1 + Math.Pow(Math.Cos(gamma), Leaves - 1)) / 4;
        Assert.Equal(-Leaves * cut, backend.Expectation(new Ansatz(star).Bind([gamma], [Beta])), 1e-9);
    }

    [Fact]
    public void TooWideAConeIsNamedBeforeAnythingIsCompiled()
    {
        Term[] path = [.. Enumerable.Range(0, 60).Select(k => new Term(k, k + 1, 1))];
        Term[] hub = [.. Enumerable.Range(61, 30).Select(leaf => new Term(40, leaf, 1))];
        var ansatz = new Ansatz(new Qubo(91, [.. path, .. hub]));
        Assert.True(backend.CanRun(ansatz));
        Assert.Equal(double.PositiveInfinity, backend.Cost(Survey.Of(ansatz), 2));

        // A cancelled token would end any compilation.
        var cancelled = new CancellationToken(canceled: true);
        Check.Refused(() => backend.Run(ansatz.BindRamp(2), cancelled), "2 layers", "variable 39 and variable 40", "36 qubits");
        Check.Refused(() => Qaoa.Tune(ansatz.Qubo, 2, new QaoaOptions { Backend = backend, Circuit = ansatz.Options }), "cone");

        // A user's Q# is judged from its gates.
        var own = new Ansatz(ansatz.Qubo, WithMixerGate(XMixerGate));
        Check.Refused(() => backend.Run(own.BindRamp(2)), "its gates make a light cone of");
    }

    [Fact]
    public void AGroupTooLargeToFuseIsDeclined()
    {
        var ansatz = new Ansatz(new Qubo(65, [], 0, [Enumerable.Range(0, 65)]), new CircuitOptions { Mixer = Mixer.XyRing });
        Assert.False(backend.CanRun(ansatz));
        Check.Refused(() => backend.Run(ansatz.BindRamp(1)), "limit of 64");
    }

    [Fact]
    public void AKernelWithMoreDiagonalGatesGetsWiderCones()
    {
        CircuitOptions options = WithMixerGate(XMixerGate + " Rzz(beta, qubits[0], qubits[4]); CZ(qubits[1], qubits[3]);");
        Circuit circuit = new Ansatz(Chain([1, 1, 1, 1, 1], new Random(1)), options).Bind([0.4], [-0.7]);
        Assert.Equal(Mean(new StateVectorBackend(), circuit), backend.Expectation(circuit), 1e-9);
    }

    [Fact]
    public void AKernelThatEntanglesByOtherGatesRunsToo()
    {
        CircuitOptions options = WithMixerGate(XMixerGate + " Rxx(beta, qubits[0], qubits[1]);");
        Circuit circuit = new Ansatz(Make.Qubo(3, 1), options).BindRamp(1);
        Assert.Equal(Mean(new StateVectorBackend(), circuit), backend.Expectation(circuit), 1e-9);
    }

    public void Dispose() => scratch.Dispose();

    private static double Mean(IBackend reference, Circuit circuit)
    {
        using Distribution state = reference.Run(circuit);
        return state.Expectation();
    }

    private static int DistinctCones(Circuit circuit)
    {
        var survey = Survey.Of(circuit.Ansatz);
        List<Observable> observables = survey.Plan(circuit.Gamma.Length).Observables;
        DigitCircuit lowered = DigitLowering.Lower(circuit.Ansatz, circuit.Compile(default));
        return new ConeSum(survey.Graph, lowered, observables, default).DistinctCones;
    }

    private static double[] Angles(int count, Random random) =>
        [.. Enumerable.Range(0, count).Select(_ => 4 * random.NextDouble() - 2)];

    private static int[] Shuffled(int count, Random random)
    {
        int[] order = [.. Enumerable.Range(0, count)];
        random.Shuffle(order);
        return order;
    }

    private static Qubo Weighted(int variables, IEnumerable<(int A, int B)> pairs, IEnumerable<int[]> groups, Random random)
    {
        IEnumerable<(int A, int B)> places = Enumerable.Range(0, variables).Select(k => (k, k)).Concat(pairs);
        return new Qubo(variables, places.Select(place => new Term(place.A, place.B, 4 * random.NextDouble() - 2)), 1.5, groups);
    }

    /// <summary>
    /// A chain of groups and lone variables, with couplings inside the groups too, and a triangle at its start.
    /// </summary>
    private static Qubo Chain(int[] sizes, Random random)
    {
        int[] order = Shuffled(sizes.Sum(), random);
        int[][] links = [.. sizes.Select((size, k) => order.Skip(sizes[..k].Sum()).Take(size).ToArray())];
        IEnumerable<(int, int)> pairs =
            from k in Enumerable.Range(1, links.Length - 1)
            from a in links[k]
            from b in links[k].Concat(links[k - 1])
            select (a, b);
        return Weighted(order.Length, pairs.Append((links[0][0], links[2][0])), links.Where(link => link.Length > 1), random);
    }

    /// <summary>Minus the weight of the edges that are cut.</summary>
    private static Qubo MaxCut(int vertices, IEnumerable<Term> edges)
    {
        static Term[] Terms(Term edge) =>
            [new(edge.I, edge.I, -edge.Weight), new(edge.J, edge.J, -edge.Weight), edge with { Weight = 2 * edge.Weight }];
        return new Qubo(vertices, edges.SelectMany(Terms));
    }

    /// <summary>
    /// Maximum cut on the generalised Petersen graph G(n, 3), which is 3-regular and of girth six, numbered at random.
    /// </summary>
    private static Qubo Petersen(int n)
    {
        int[] name = Shuffled(2 * n, new Random(1));
        Term Edge(int a, int b) => new(name[a], name[b], 1);
        Term[] EdgesAt(int k) => [Edge(k, (k + 1) % n), Edge(k, n + k), Edge(n + k, n + (k + 3) % n)];
        return MaxCut(2 * n, Enumerable.Range(0, n).SelectMany(EdgesAt));
    }

    private CircuitOptions WithMixerGate(string gate) => new() { Kernels = scratch.EditKernels(XMixerGate, gate) };
}
