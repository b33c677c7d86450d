namespace QuantumRail.Tests;

public class CompilerTests
{
    private const string Rotation = "Rx(2.0 * beta, qubit);";

    [Theory]
    [InlineData(Mixer.Warm)]
    [InlineData(Mixer.XyComplete)]
    public void ATemplateGivesTheVeryGatesOfADirectCompilation(Mixer mixer)
    {
        var options = new CircuitOptions { Mixer = mixer, Layout = Layout.Line, Router = Router.Network };
        Circuit circuit = new Ansatz(Make.Qubo(5, 1, [0, 2, 3]), options).Bind(
            [1e-10, 1.0 / 3],
            [-7e5, 0]
        );
        Assert.NotNull(circuit.Compiler(default).Template(default));
        GateList direct = circuit.Compiler(default).CompileWithNumbers(circuit.Inputs, default).Gates;
        Assert.Equal(direct.Gates, circuit.Gates, (a, b) =>
            a with { Angle = 0 } == b with { Angle = 0 } && Math.Abs(a.Angle - b.Angle) <= 1e-14 * Math.Abs(a.Angle)
        );
    }

    [Theory]
    [InlineData("Rx(beta > 100.0 ? 0.5 | beta, qubit);", false)]
    [InlineData("Rx(Std.Math.Tanh(beta), qubit);", false)]
    [InlineData("Rx(Std.Math.Sin(beta) / (2.0 - beta * beta), qubit); SX(qubit); T(qubit); Y(qubit); H(qubit);", true)]
    public void AnyKernelGivesWhatMicrosoftsSimulatorGives(string replacement, bool fitsTemplate)
    {
        using var scratch = new Scratch();
        var ansatz = new Ansatz(Make.Qubo(4, 2), new CircuitOptions { Kernels = scratch.EditKernels(Rotation, replacement) });
        Assert.Equal(fitsTemplate, ansatz.CompilerFor(2).Template(default) is not null);
        Circuit circuit = ansatz.Bind([0.4, 0.9], [101, -0.3]);
        Check.SameProbabilities(new QdkBackend().Run(circuit), new StateVectorBackend().Run(circuit), 4);
    }

    [Fact]
    public void AKernelMayUseHelperQubits()
    {
        using var scratch = new Scratch();
        Kernels kernels = scratch.EditKernels(
            "Rzz(2.0 * gamma * coupling, a, b);",
            "use helper = Qubit(); within { CNOT(a, helper); CNOT(b, helper); } apply { Rz(2.0 * gamma * coupling, helper); }"
        );
        Circuit Bind(Kernels from) => new Ansatz(Make.Qubo(4, 2), new CircuitOptions { Kernels = from }).Bind([0.4], [-0.3]);
        Assert.Equal(5, Bind(kernels).Qubits);
        Check.SameProbabilities(
            new StateVectorBackend().Run(Bind(Kernels.BuiltIn)),
            new StateVectorBackend().Run(Bind(kernels)),
            4
        );
    }

    [Theory]
    [InlineData("Rx(2 * beta, qubit);", "type error")]
    [InlineData("fail \"not yet\";", "not yet")]
    [InlineData("if beta < 0.0 { fail \"beta must be positive\"; }", "beta must be positive")]
    public void AnErrorInTheQSharpHasItsFileAndLine(string replacement, string cause)
    {
        using var scratch = new Scratch();
        Circuit circuit = new Ansatz(
            Make.Qubo(2, 1),
            new CircuitOptions { Kernels = scratch.EditKernels(Rotation, replacement) }
        ).Bind([0.1], [-0.1]);
        string file = scratch["src/Mixers.qs"];
        int line = 1 + Array.FindIndex(File.ReadAllLines(file), text => text.Contains(replacement, StringComparison.Ordinal));
        Check.Refused(() => new StateVectorBackend().Run(circuit), $"{file}:{line}:", cause);
        Check.Refused(() => new QdkBackend().Run(circuit), $"{file}:{line}:", cause);
    }

    [Fact]
    public void ARenamedEntryPointIsExplained()
    {
        using var scratch = new Scratch();
        Check.Refused(
            () =>
                new Ansatz(Make.Qubo(2, 1), new CircuitOptions { Kernels = scratch.EditKernels("RunQaoa", "Go") })
                    .Bind([0.1], [0.1])
                    .Gates,
            "Qaoa.RunQaoa"
        );
    }

    [Fact]
    public void ADamagedOrUnwritableCacheCostsOnlyACompilation()
    {
        using var scratch = new Scratch();
        int compilations = 0;
        string Get(string folder, string entry) =>
            new TemplateCache(new CacheFolder(folder))
                .GetOrCompile(Kernels.BuiltIn.With(entry), () => $"{entry} {++compilations}");
        Assert.Equal(["a 1", "a 1"], [Get(scratch.Folder, "a"), Get(scratch.Folder, "a")]);
        string file = Directory.GetFiles(scratch.Folder).Single();
        File.WriteAllText(file, File.ReadAllText(file).Replace("a 1", "a 7"));
        Assert.Equal(["a 2", "a 2", "b 3"], [Get(scratch.Folder, "a"), Get(scratch.Folder, "a"), Get(scratch.Folder, "b")]);
        File.WriteAllBytes(file, [0xC3, 0x28, 0xFF]);
        Assert.Equal(
            ["a 4", "a 5", "a 6"],
            [Get(scratch.Folder, "a"), Get(Path.Combine(file, "under-a-file"), "a"), Get(Path.Combine(file, "under-a-file"), "a")]
        );
    }
}
