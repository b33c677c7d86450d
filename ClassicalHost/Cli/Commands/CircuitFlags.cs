using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that describe a circuit, shared by <c>qaoa</c> and <c>circuit</c>.</summary>
internal static class CircuitFlags
{
    private static readonly Flags<CircuitOptions> Shape = new()
    {
        { "--mixer", "[default: x]", (CircuitOptions o, Mixer v) => o with { Mixer = v } },
        {
            "--warm-start",
            "BITS",
            "The string that the warm mixer starts near. [default: a local minimum]",
            (o, v) => o with { WarmStart = v.Text }
        },
        { "--flip", "P", "The warm start's chance to flip a bit. [default: 0.1]", (o, v) => o with { WarmFlip = v.Number() } },
        {
            "--schedule",
            "The order of the ZZ gates. [default: colored]",
            (CircuitOptions o, Schedule v) => o with { Schedule = v }
        },
        {
            "--layout",
            "Which qubits a gate may join. [default: all-to-all]",
            (CircuitOptions o, Layout v) => o with { Layout = v }
        },
        {
            "--kernels",
            "DIR",
            "Your own copy of the QuantumKernels folder.",
            (o, v) => o with { Kernels = Kernels.Load(v.Path()) }
        },
    };

    public static void AddTo(ToolCommand command, string layersHelp)
    {
        command.AddFlag("--layers", "P", $"{layersHelp} [default: 1]");
        command.AddFlag("--gamma", "A,B,…", "The cost angle of each layer, for the energy as the file gives it.");
        command.AddFlag("--beta", "A,B,…", "The mixer angle of each layer.");
        Shape.AddTo(command);
    }

    public static CircuitOptions Options(Call call)
    {
        CircuitOptions options = Shape.Read(call, new CircuitOptions());
        call.Forbid("this needs --mixer warm", options.Mixer == Mixer.Warm ? [] : ["--flip", "--warm-start"]);
        return options;
    }

    public static int Layers(Call call) => Require.Range(call["--layers"]?.Integer() ?? 1, 0, Ansatz.MostLayers, "--layers");

    /// <summary>The angles that were typed, or null if there are none.</summary>
    public static (double[] Gamma, double[] Beta)? Angles(Call call)
    {
        if (!call.Has("--gamma") && !call.Has("--beta"))
        {
            return null;
        }

        double[] Read(string flag) => call[flag]?.List(angle => angle.Number()) ?? [];
        (double[] gamma, double[] beta) = (Read("--gamma"), Read("--beta"));
        return call.Has("--layers") && gamma.Length == beta.Length && Layers(call) != gamma.Length
            ? throw new InputException(
                $"--layers is {Layers(call)}, but --gamma and --beta give {Spelling.Count(gamma.Length, "layer")}"
            )
            : (gamma, beta);
    }
}
