using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>Q# as users write it, which Microsoft's compiler does not always get right.</summary>
public sealed class UserKernelTests : IDisposable
{
    internal const string XMixerBody = """
        for qubit in qubits {
                Rx(2.0 * beta, qubit); // Rx(θ) = exp(-iθX/2)
            }
        """;

    /// <summary>The Grover mixer under a name that the repairs do not see.</summary>
    private const string HiddenGrover =
        "let phase = R1; within { for qubit in qubits { H(qubit); X(qubit); } } "
        + "apply { Controlled phase(qubits[1...], (-beta, qubits[0])); }";

    /// <summary>A closure that crashes the compiler, passed to an operation that the repairs do not see.</summary>
    private const string HiddenClosure =
        "Each(Rx(2.0 * beta, _), qubits); } "
        + "operation Each(f : (Qubit => Unit is Adj + Ctl), qs : Qubit[]) : Unit is Adj + Ctl { for q in qs { f(q); }";

    private static readonly JsonNode Known = JsonNode.Parse(File.ReadAllText(Files.Case("kernels.json")))!;
    private static readonly Qubo Problem = Qubo.Parse(Known["qubo"]!.ToJsonString());

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("grover")]
    [InlineData("closure")]
    public void ARepairedKernelGivesTheKnownValueFromATemplate(string name)
    {
        QaoaResult result = Evaluate(Body(name));
        Assert.Equal((double)Case(name)["expectation"]!, result.Expectation, 1e-9);
        Assert.Equal("statevector", result.Backend);
        Assert.Empty(result.Notes);
        Assert.NotNull(result.Circuit.Compiler(default).Template(default));
    }

    [Fact]
    public void TheQirOfARepairedKernelHasTheLostGate()
    {
        Circuit circuit = Evaluate(Body("grover")).Circuit;
        GateList exported = QirReader.Read(circuit.ToQir()).Template!.Bind([]);
        using Distribution state = new StateVectorBackend().Run(Problem, exported, default);
        Assert.Equal((double)Case("grover")["expectation"]!, state.Expectation(), 1e-9);
    }

    [Theory]
    [InlineData(4)]
    [InlineData(30)]
    public void AnEntangledHelperIsRefusedWithItsLine(int variables)
    {
        string body = Body("entangled-helper");
        Circuit circuit = new Ansatz(new Qubo(variables, []), WithMixer(body)).Bind([0.4], [-0.9]);
        string file = scratch["src/Mixers.qs"];
        int line = 1 + Array.FindIndex(File.ReadAllLines(file), text => text.Contains(body, StringComparison.Ordinal));
        Check.Refused(() => circuit.ToOpenQasm3(), $"{file}:{line}:", "released while not in |0⟩");
        Check.Refused(() => Evaluate(body), $"{file}:{line}:", "released while not in |0⟩");
    }

    [Fact]
    public void WrongGatesThatNoRepairCatchesRunOnMicrosoftsSimulator()
    {
        QaoaResult result = Evaluate(HiddenGrover);
        Assert.Equal((double)Case("grover")["expectation"]!, result.Expectation, 1e-9);
        Assert.Equal("qdk", result.Backend);
        Assert.Contains("do not do what its simulator does", Assert.Single(result.Notes));
        Check.Refused(() => result.Circuit.ToOpenQasm2(), "do not do what its simulator does");
        Check.Refused(() => result.Circuit.ToQir(), "do not do what its simulator does");
        Check.Refused(() => new StateVectorBackend().Run(result.Circuit), "do not do what its simulator does");
        Assert.Contains(HiddenGrover, result.Circuit.ToQSharp());
    }

    [Fact]
    public void WrongGatesAreCaughtOnASmallShapeWhenTheCircuitIsTooLargeForTheSimulator()
    {
        var options = new QaoaOptions { Circuit = WithMixer(HiddenGrover) };
        Check.Refused(() => Qaoa.Tune(Make.Qubo(23, 1), 1, options), "do not do what its simulator does", "at most 22 qubits");
    }

    [Fact]
    public void ACrashOfTheCompilerIsNotBlamedOnTheCircuitsSize()
    {
        Kernels kernels = WithMixer(HiddenClosure).Kernels;
        var refinement = new RefinementOptions { Kernels = kernels, Mixer = Mixer.X, Window = 3, TuningEvaluations = 1 };
        var options = new SolveOptions { Refinement = refinement };
        SolveResult result = Scheduler.Solve(Scenario.Load(Files.Example("two-trains.json")), options);
        string note = Assert.Single(result.Refinement.Notes);
        Assert.Contains("crashed on this Q#", note);
        Assert.Contains("ran on qdk", note);
        Assert.DoesNotContain("too large", note);
        Assert.Contains("ran on qdk", File.ReadAllText(result.WriteTo(scratch["out"])[0]));
    }

    [Fact]
    public void AKernelOfTheUsersOwnWithARepairedNameIsLeftAlone()
    {
        Kernels kernels = scratch.EditKernels(
            XMixerBody,
            "for qubit in qubits { R1(beta, qubit); } } "
                + "operation R1(beta : Double, q : Qubit) : Unit is Adj + Ctl { Rx(2.0 * beta, q);"
        );
        Assert.Same(kernels, Assert.Single(KernelRepairs.Candidates(kernels)));
    }

    [Fact]
    public void RandomKernelsGiveTheSameOnBothSimulators()
    {
        var random = new Random(9);
        for (int trial = 0; trial < 8; trial++)
        {
            string body = string.Join(' ', Enumerable.Range(0, 6).Select(_ => RandomStatement(random)));
            Circuit circuit = new Ansatz(Make.Qubo(5, trial), WithMixer(body)).Bind([0.5, -1.1], [0.8, 0.35]);
            Check.SameProbabilities(new QdkBackend().Run(circuit), new StateVectorBackend().Run(circuit), 5);
        }
    }

    public void Dispose() => scratch.Dispose();

    /// <summary>
    /// A statement on five qubits with controls, a closure or a helper qubit, and then Hadamards to show its phases.
    /// </summary>
    private static string RandomStatement(Random random)
    {
        string[] qubits = [.. Enumerable.Range(0, 5).Select(index => $"qubits[{index}]")];
        random.Shuffle(qubits);
        string target = qubits[0];
        string controls = $"[{string.Join(", ", qubits[1..random.Next(2, 6)])}]";
        string angle = $"{random.Next(1, 9)}.3 * beta";
        string[] statements =
        [
            $"Controlled R1({controls}, ({angle}, {target}));",
            $"Controlled Adjoint R1Frac({controls}, (3, 2, {target}));",
            $"Controlled R({controls}, (PauliI, {angle}, {target}));",
            $"Controlled RFrac({controls}, (PauliI, 1, 3, {target}));",
            $"Controlled Exp({controls}, ([PauliI], {angle}, [{target}]));",
            $"Controlled Ry({controls}, ({angle}, {target})); Controlled T({controls}, {target});",
            $"ApplyToEachCA(Rx({angle}, _), {controls});",
            $"ApplyToEachCA(q => Rzz({angle}, q, {target}), {controls});",
            $"use helper = Qubit(); within {{ Controlled X({controls}, helper); }} apply {{ Rzz({angle}, helper, {target}); }}",
        ];
        return $"if true {{ {statements[random.Next(statements.Length)]} }} H({target}); H({qubits[1]});";
    }

    private static JsonNode Case(string name) => Known["kernels"]!.AsArray().Single(kernel => (string)kernel!["name"]! == name)!;

    private static string Body(string name) => (string)Case(name)["body"]!;

    private static double[] Angles(string key) => [.. Known[key]!.AsArray().Select(angle => (double)angle!)];

    private CircuitOptions WithMixer(string body) => new() { Kernels = scratch.EditKernels(XMixerBody, body) };

    private QaoaResult Evaluate(string body) =>
        Qaoa.Evaluate(Problem, Angles("gamma"), Angles("beta"), new QaoaOptions { Circuit = WithMixer(body) });
}
