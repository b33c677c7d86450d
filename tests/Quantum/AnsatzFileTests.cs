using System.Numerics;
using CustomBackend;

namespace QuantumRail.Tests;

/// <summary>An ansatz that is not built in gives the same on every backend, and has its gradient.</summary>
public class AnsatzFileTests
{
    private const string Plus = "for q in qubits { H(q); } ";
    private const string Cost = "ApplyCostLayer(p[0], fields, pairs, couplings, qubits); ";

    private static readonly Dictionary<string, (string Count, string Body)> Ansatzes = new()
    {
        ["one stage on pairs that are not coupled"] = (
            "2 + qubits",
            Plus + Cost + "for j in 0..n - 3 { Rzz(p[1], qubits[j], qubits[j + 2]); }"
                + "for j in 0..n - 1 { Ry(p[2 + j], qubits[j]); }"
        ),
        ["ladders of CNOT"] = (
            "layers * qubits",
            "for l in 0..layers - 1 { for j in 0..n - 1 { Ry(p[l * n + j], qubits[j]); } "
                + "for j in 0..n - 2 { CNOT(qubits[j], qubits[j + 1]); } }"
        ),
        ["angles of several parameters"] = (
            "4",
            Plus + "for l in 1..layers { let t = Std.Convert.IntAsDouble(l); "
                + "ApplyCostLayer(p[0] + p[1] * t, fields, pairs, couplings, qubits); "
                + "for q in qubits { Rx(Sin(p[2] * p[3]) / (2.0 + p[0]) - p[3] * t, q); } }"
        ),
        ["XX and YY across the problem"] = (
            "3",
            Plus + Cost + "for (a, b) in pairs { Rxx(p[1], qubits[a], qubits[b]); Ryy(-p[2], qubits[b], qubits[a]); }"
        ),
        ["a branch on a coefficient"] = (
            "2",
            Plus + Cost + "for j in 0..n - 1 { if fields[j] > 0.0 { Rx(p[1] / AbsD(fields[j]), qubits[j]); }"
                + "else { H(qubits[j]); } }"
        ),
        ["helper qubits"] = (
            "2",
            Plus + Cost + "Controlled Ry(qubits[0..2], (p[1], qubits[3])); for q in qubits { Rx(p[1], q); }"
        ),
        ["an angle for each edge of a group"] = (
            "layers * (1 + qubits)",
            "Preparation.PrepareStart(new Mixers.Mixer { Kind = \"xy-ring\", Groups = groups }, [], false, qubits); "
                + "for l in 0..layers - 1 { ApplyCostLayer(p[l], fields, pairs, couplings, qubits); "
                + "for q in Mixers.Ungrouped(groups, qubits) { Rx(p[l], q); } for g in groups { for k in 1..Length(g) - 1 { "
                + "Mixers.ApplyXY(p[layers + l * n + g[k]], g[k - 1], g[k], false, qubits); } } }"
        ),
    };

    /// <summary>A ring of seven with one chord, and a group.</summary>
    private static readonly Qubo Sparse = new(
        7,
        Make.Qubo(7, 3).Terms.Where(term => term.J - term.I is 0 or 1 or 6 || term is { I: 1, J: 4 }),
        offset: 0.5,
        [[0, 5, 2, 4]]
    );

    public static TheoryData<string> Names => [.. Ansatzes.Keys, "multi-angle", "counterdiabatic"];

    [Theory]
    [MemberData(nameof(Names))]
    public void EveryBackendGivesTheTextbookMeanAndObservables(string name)
    {
        Circuit circuit = CircuitOf(name, Sparse);
        Complex[] state = GateByGateBackend.Simulate(circuit.Qubits, circuit.Gates);
        double Mean(Func<int, double> of) =>
            state.Select((amplitude, index) => Math.Pow(amplitude.Magnitude, 2) * of(index)).Sum();
        static int Bit(int index, int variable) => index >> variable & 1;

        Assert.All(["statevector", "qdk", "mps", "lightcone"], backend =>
        {
            var options = new QaoaOptions
            {
                Circuit = circuit.Ansatz.Options,
                Backend = Backends.Create(backend),
                Observables = true,
            };
            QaoaResult result = Qaoa.Run(Sparse, options with { Angles = new Angles(circuit.Parameters), Layers = 2 });
            Assert.Equal(backend, result.Backend);
            string Bits(int index) => string.Concat(Enumerable.Range(0, 7).Select(variable => Bit(index, variable)));
            Assert.Equal(Mean(index => Sparse.Energy(Bits(index))), result.Expectation, 1e-9);
            Assert.All(Enumerable.Range(0, 7), j => Assert.Equal(Mean(z => Bit(z, j)), result.Observables!.Marginals[j], 1e-9));
            Assert.Equal(8, result.Observables!.Correlations.Count);
            Assert.All(result.Observables.Correlations, pair =>
                Assert.Equal(Mean(z => Bit(z, pair.I) == Bit(z, pair.J) ? 1 : -1), pair.Value, 1e-9)
            );
        });

        Complex[] ours = new Evaluator().State(circuit);
        Assert.Equal(1, ours.Zip(state, (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Add).Magnitude, 1e-9);
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void TheAdjointGradientEqualsCentralDifferences(string name)
    {
        Circuit circuit = CircuitOf(name, Sparse);
        (double mean, double[] differences) = new Evaluator(new FakeBackend(FakeBackend.RunCorrectly)).Gradient(circuit);
        IBackend[] backends =
            [new StateVectorBackend(), new LightConeBackend(), new SubspaceBackend(), new Extensions.AdjointBackend()];
        Assert.All(backends.Where(backend => double.IsFinite(backend.Work(circuit, default))), backend =>
        {
            (double value, double[] gradient) = backend.Gradient(circuit, eta: null, default)!.Value;
            Assert.Equal(mean, value, 1e-9);
            Assert.Equal(differences, gradient, (a, b) => Math.Abs(a - b) < 1e-7);
        });
    }

    [Theory]
    [InlineData(128, 8)]
    [InlineData(256, 9)]
    [InlineData(512, 12)]
    public void SoDoesOneByHundredsOfParametersOverManyTiles(int vectorBits, int tileBits)
    {
        Circuit circuit = CircuitOf("multi-angle", Make.Qubo(14, 5));
        Assert.Equal(238, circuit.Parameters.Length);
        double[] differences = new Evaluator(new FakeBackend(FakeBackend.RunCorrectly)).Gradient(circuit).Gradient;
        IBackend[] backends = [new StateVectorBackend { VectorBits = vectorBits, TileBits = tileBits }, new SubspaceBackend()];
        Assert.All(backends, backend =>
        {
            double[] adjoint = backend.Gradient(circuit, eta: null, default)!.Value.Gradient;
            Assert.Equal(differences, adjoint, (a, b) => Math.Abs(a - b) < 1e-7);
        });
    }

    [Theory]
    [InlineData("an angle for each edge of a group", 20, "subspace")]
    [InlineData("multi-angle", 20, "statevector")]
    [InlineData("counterdiabatic", 40, "mps")]
    public void TheBackendIsChosenFromTheGates(string name, int size, string expected)
    {
        IEnumerable<Term> ring = Enumerable.Range(0, size).Select(i => new Term(i, (i + 1) % size, 1 + i % 3));
        Circuit circuit = CircuitOf(name, new Qubo(size, ring, 0, Enumerable.Range(0, size).Chunk(4)));
        Assert.Equal(expected, new Evaluator().For(circuit, Need.Samples, default).Backend.Name);
        Assert.Equal(expected == "subspace", circuit.Ansatz.UsesGroups);
        if (size == 40)
        {
            Assert.Equal("lightcone", new Evaluator().For(circuit, Need.Mean, default).Backend.Name);
        }
    }

    [Theory]
    [InlineData("multi-angle")]
    [InlineData("counterdiabatic")]
    public void TheBuiltInOnesContainQaoa(string name)
    {
        (double[] gamma, double[] beta) = ([0.3, 0.7], [-0.6, -0.2]);
        IEnumerable<double> Layer(int layer) => [.. Enumerable.Repeat(gamma[layer], 7 + 8), .. Enumerable.Repeat(beta[layer], 7)];
        double[] parameters = name == "multi-angle" ? [.. Layer(0), .. Layer(1)] : [.. gamma, .. beta, 0, 0];
        Circuit circuit = new Ansatz(Sparse, new CircuitOptions { Ansatz = AnsatzSource.Load(name) }).BindAngles(new(parameters));
        Assert.Equal(2, circuit.Layers);
        Assert.Equal(Qaoa.Evaluate(Sparse, gamma, beta).Expectation, new Evaluator().Mean(circuit), 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(400)]
    public void OneMultiAngleLayerCutsEveryEdgeOfAStar(double weight)
    {
        static Term[] Cut(int leaf, double weight) => [new(0, 0, -weight), new(leaf, leaf, -weight), new(0, leaf, 2 * weight)];
        var star = new Qubo(9, Enumerable.Range(1, 8).SelectMany(leaf => Cut(leaf, weight)));
        var options = new QaoaOptions { Circuit = new CircuitOptions { Ansatz = AnsatzSource.Load("multi-angle") } };
        Assert.Equal(-8, Qaoa.Run(star, options).Expectation / weight, 1e-6);
        Assert.Equal(-6, Qaoa.Run(star).Expectation / weight, 1e-6);
    }

    [Theory]
    [InlineData(Router.Auto, null)]
    [InlineData(Router.Network, GateBasis.Cz)]
    public void RoutingKeepsTheMeaningOfEachParameter(Router router, GateBasis? basis)
    {
        Circuit unrouted = CircuitOf("multi-angle", Sparse);
        CircuitOptions onLine = unrouted.Ansatz.Options with { Layout = Layout.Line, Router = router, Basis = basis };
        Circuit routed = new Ansatz(Sparse, onLine).BindAngles(new Angles(unrouted.Parameters));
        Assert.All(routed.Gates.Where(gate => gate.Arity == 2), gate => Assert.Equal(1, Math.Abs(gate.A - gate.B)));
        Assert.Equal(
            new Evaluator().Gradient(unrouted).Gradient,
            new Evaluator(new Extensions.AdjointBackend()).Gradient(routed).Gradient,
            (a, b) => Math.Abs(a - b) < 1e-9
        );
    }

    internal static Circuit CircuitOf(string name, Qubo qubo, CircuitOptions? options = null)
    {
        AnsatzSource source = Ansatzes.TryGetValue(name, out var own)
            ? MadeUpAnsatz.Source(own.Count, own.Body)
            : AnsatzSource.Load(name);
        var ansatz = new Ansatz(qubo, (options ?? new CircuitOptions()) with { Ansatz = source });
        var random = new Random(7);
        double[] parameters = [.. Enumerable.Range(0, ansatz.ParameterCount(2)).Select(_ => 2 * random.NextDouble() - 1)];
        return ansatz.BindAngles(new Angles(parameters), layers: 2);
    }
}
