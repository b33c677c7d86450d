using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that describe a circuit, shared by <c>qaoa</c> and <c>circuit</c>.</summary>
internal static class CircuitFlags
{
    private const int UsualLayers = 1;

    private static readonly CircuitOptions Usual = new();

    private static readonly Flag<CircuitOptions>[] Shape =
    [
        new("--mixer", "NAME", $"{Choices.List<Mixer>()}. [default: {Choices.Name(Usual.Mixer)}; xy-grover for paths]",
            (options, word) => options with { Mixer = word.Choice<Mixer>() }),
        new("--warm-start", "BITS", "The string that the warm mixer starts near. [default: a local minimum]",
            (options, word) => options with { WarmStart = word.Text }),
        new("--flip", "P", $"The warm start's chance to flip a bit. [default: {Usual.WarmFlip}]",
            (options, word) => options with { WarmFlip = word.Number() }),
        new("--schedule", "NAME",
            $"{Choices.List<Schedule>()}. The order of the ZZ gates. [default: {Choices.Name(Usual.Schedule)}]",
            (options, word) => options with { Schedule = word.Choice<Schedule>() }),
        new("--layout", "NAME",
            $"{Choices.List<Layout>()}. Which qubits a gate may join. [default: {Choices.Name(Usual.Layout)}]",
            (options, word) => options with { Layout = word.Choice<Layout>() }),
        new("--kernels", "DIR", "Your own copy of the QuantumKernels folder.",
            (options, word) => options with { Kernels = Kernels.Load(word.Path()) }),
    ];

    public static void AddTo(ToolCommand command, string layersHelp)
    {
        command.AddFlag("--layers", "P", $"{layersHelp} [default: {UsualLayers}]");
        command.AddFlag("--gamma", "A,B,…", "The cost angle of each layer, for the energy as the file gives it.");
        command.AddFlag("--beta", "A,B,…", "The mixer angle of each layer.");
        command.AddFlags(Shape);
    }

    public static CircuitOptions Options(Call call, CircuitOptions usual)
    {
        CircuitOptions options = call.Apply(Shape, usual);
        if (options.Mixer != Mixer.Warm)
        {
            call.Forbid(["--flip", "--warm-start"], $"this needs --mixer {Choices.Name(Mixer.Warm)}");
        }

        return options;
    }

    public static int Layers(Call call) => call["--layers"]?.Integer() ?? UsualLayers;

    public static bool HasAngles(Call call) => call.Has("--gamma") || call.Has("--beta");

    /// <summary>The angles that were typed. If the lists differ in length, it is the library that says so.</summary>
    public static (double[] Gamma, double[] Beta) Angles(Call call)
    {
        double[] gamma = call["--gamma"]?.List(angle => angle.Number()) ?? [];
        double[] beta = call["--beta"]?.List(angle => angle.Number()) ?? [];
        if (call.Has("--layers") && HasAngles(call) && gamma.Length == beta.Length && Layers(call) != gamma.Length)
        {
            string given = Spelling.Count(gamma.Length, "layer");
            throw new InputException($"--layers is {Layers(call)}, but --gamma and --beta give {given}");
        }

        return (gamma, beta);
    }
}
