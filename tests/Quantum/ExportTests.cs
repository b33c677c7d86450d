using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;
using CustomBackend;

namespace QuantumRail.Tests;

public class ExportTests
{
    private static Circuit Awkward =>
        new Ansatz(
            Make.Qubo(5, 8, [0, 1, 4]),
            new CircuitOptions { Mixer = Mixer.XyRing, Layout = Layout.Line, Router = Router.Network }
        ).Bind([1e-10, 1.0 / 3, 0.7], [0.4, 1e-10, -1.0 / 3]);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void OpenQasmCompiledByMicrosoftGivesOurStateUnderADecimalCommaLocale(int version)
    {
        string text = WithDecimalComma(() => version == 2 ? Awkward.ToOpenQasm2() : Awkward.ToOpenQasm3());
        Assert.Contains("(1.0e-10)", text);
        Assert.Contains("(-0.3333333333333333)", text);
        string qir = QSharpCompiler.Qir(
            new SourceProgram("export", [new SourceFile("main.qasm", text)], "openqasm"),
            "base",
            default
        );
        GateList compiled = QirReader.Read(qir).Template!.Bind([]);

        // The compiler's record of the result lists a register from its highest bit.
        Assert.Equal([0, 1, 2, 3, 4], compiled.Measured.Order());
        Check.SameProbabilities(
            new StateVectorBackend().Run(Awkward),
            Distribution.FromAmplitudes(Awkward, GateByGateBackend.Simulate(compiled.Qubits, compiled.Gates)),
            5
        );
    }

    [Fact]
    public void TheStandAloneQSharpGivesOurStateUnderADecimalCommaLocale()
    {
        string text = WithDecimalComma(() => Awkward.ToQSharp())
            .Replace("MResetEachZ(", "Std.Diagnostics.DumpMachine(); MResetEachZ(");
        var program = new SourceProgram("export", [new SourceFile("Program.qs", text)]);
        using var events = JsonDocument.Parse(QSharpCompiler.Run(program, default));
        Assert.Contains("[1.0e-10, 0.3333333333333333, 0.7]", text);
        Check.SameProbabilities(
            new StateVectorBackend().Run(Awkward),
            Distribution.FromAmplitudes(Awkward, SimulatorEvents.LastDump(events)),
            5
        );
    }

    [Fact]
    public void TheQirIsBaseProfileAndTheEstimateCountsItsQubits()
    {
        Assert.Contains("\"qir_profiles\"=\"base_profile\"", Awkward.ToQir());
        Assert.Equal(5, (int)ResultJson.OfEstimate(Awkward.EstimateResources())["estimate"]!["logicalCounts"]!["numQubits"]!);
    }

    [Fact]
    public void TheLineLayoutJoinsOnlyNeighbours() =>
        Assert.All(Awkward.Gates.Where(gate => gate.Arity == 2), gate => Assert.Equal(1, Math.Abs(gate.A - gate.B)));

    [Fact]
    public void TheDrawingHasEveryGate() =>
        Assert.Equal(
            Awkward.Gates.Length,
            XDocument.Parse(Awkward.ToSvg()).Descendants().Count(element => element.Name.LocalName == "title")
        );

    [Fact]
    public void ColouringGivesTheCaseStudyItsLeastPossibleDepth()
    {
        CircuitMetrics Of(Schedule schedule, int layers) =>
            CircuitMetrics.Of(
                new Ansatz(Make.CaseStudyQubo(), new CircuitOptions { Schedule = schedule }).Bind(new double[2 * layers])
            );
        CircuitMetrics colored = Of(Schedule.Colored, 1);
        Assert.Equal(
            (65, 9, 9, 12, 170, 340),
            (colored.Qubits, colored.ZzDepth, colored.TwoQubitDepth, colored.Depth, colored.TwoQubitGates, colored.CxGates)
        );
        Assert.Equal(9, Of(Schedule.Colored, 2).ZzDepth);
        Assert.True(Of(Schedule.Naive, 1).ZzDepth > 9);
    }

    [Theory]
    [InlineData(2, 3, 1)]
    [InlineData(1, 2, 2)]
    public void ZzGatesRunTogetherUnlessTheyShareAQubit(int a, int b, int depth) =>
        Assert.Equal(
            depth,
            CircuitMetrics.Of(new Ansatz(new Qubo(4, [new Term(0, 1, 1), new Term(a, b, 1)])).Bind([0.1], [0.1])).ZzDepth
        );

    [Fact]
    public void AColouringNeedsAtMostOneColourMoreThanTheDegreeAndNoneIfBipartite()
    {
        foreach (int seed in Enumerable.Range(0, 300))
        {
            var random = new Random(seed);
            (int n, double density, bool bipartite) = (
                random.Next(2, 16),
                seed % 5 == 0 ? 1 : random.NextDouble(),
                seed % 3 == 0
            );
            List<(int A, int B)> edges =
            [
                .. from a in Enumerable.Range(0, n)
                from b in Enumerable.Range(0, n)
                where a < b && (!bipartite || (a + b) % 2 == 1) && random.NextDouble() < density
                select (a, b),
            ];
            List<(int A, int B)> ordered = EdgeColoring.Order(n, edges);
            var reached = new int[n];
            ordered.ForEach(edge => reached[edge.A] = reached[edge.B] = 1 + Math.Max(reached[edge.A], reached[edge.B]));
            int degree = Enumerable.Range(0, n).Max(vertex => edges.Count(edge => edge.A == vertex || edge.B == vertex));
            Assert.Equal(edges, ordered.Order());
            Assert.InRange(reached.Max(), degree, bipartite || (density == 1 && n % 2 == 0) ? degree : degree + 1);
        }
    }

    private static string WithDecimalComma(Func<string> export)
    {
        (CultureInfo usual, var comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NegativeSign, CultureInfo.CurrentCulture) = (
            ",",
            "−",
            comma
        );
        try
        {
            return export();
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }
}
