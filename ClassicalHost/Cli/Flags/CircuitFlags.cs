using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that describe a circuit, shared by <c>qaoa</c> and <c>circuit</c>.</summary>
internal static class CircuitFlags
{
    private static readonly CircuitOptions Usual = new();

    private static readonly Flag<CircuitOptions>[] Shape =
    [
        new("--ansatz", "NAME|FILE.qs",
            $"{string.Join(", ", AnsatzSource.Names)}, or your own Q#. [default: {Usual.Ansatz.Name}]",
            (options, word) => options with { Ansatz = AnsatzSource.Load(word.InputPath()) }),
        new("--mixer", "NAME", $"{Choices.List<Mixer>()}. [default: {Choices.Name(Usual.Mixer)}; xy-grover for paths]",
            (options, word) => options with { Mixer = word.Choice<Mixer>() }),
        new("--warm-start", "BITS|P,P,…",
            "The string that the warm mixer starts near, or each variable's chance of a 1. [default: a local minimum]",
            WithWarmStart),
        new("--flip", "P", $"The warm start's chance to flip a bit. [default: {Usual.WarmFlip}]",
            (options, word) => options with { WarmFlip = word.Number() }),
        new("--schedule", "NAME",
            $"{Choices.List<Schedule>()}. The order of the ZZ gates. [default: {Choices.Name(Usual.Schedule)}]",
            (options, word) => options with { Schedule = word.Choice<Schedule>() }),
        new("--layout", "NAME|FILE",
            $"{Choices.List<Layout>()}, or a chip's edges or calibration in a file. [default: {Choices.Name(Usual.Layout)}]",
            WithLayout),
        new("--router", "NAME",
            $"{Choices.List<Router>()}. A search for the swaps, or the swap network. [default: {Choices.Name(Usual.Router)}]",
            (options, word) => options with { Router = word.Choice<Router>() }),
        new("--optimize", "NAME",
            $"{Choices.List<RoutingGoal>()}. What the router seeks. [default: success on a calibrated chip, else gates]",
            (options, word) => options with { Optimize = word.Choice<RoutingGoal>() }),
        new("--effort", "X", $"The router's work, as a multiple of the usual. [default: {Usual.Effort}]",
            (options, word) => options with { Effort = word.Number() }),
        new("--basis", "NAME",
            $"{Choices.List<GateBasis>()}. The two-qubit gate. [default: a calibrated chip's own, else the gates of the Q#]",
            (options, word) => options with { Basis = word.Choice<GateBasis>() }),
        new("--kernels", "DIR", "Your own copy of the QuantumKernels folder.",
            (options, word) => options with { Kernels = Kernels.Load(word.Path()) }),
    ];

    public static void AddTo(ToolCommand command, string layersHelp)
    {
        command.AddFlag("--layers", "P", $"{layersHelp} [default: 1]");
        command.AddFlag("--gamma", "A,B,…", "The cost angle of each layer, for the energy as the file gives it.");
        command.AddFlag("--beta", "A,B,…", "The mixer angle of each layer.");
        command.AddFlag("--parameters", "A,B,…", "The parameters of any ansatz, in its order. For qaoa: all γ, then all β.");
        command.AddFlag("--angles", "FILE", "Take the angles or the parameters from a result that `qaoa` saved.");
        command.AddFlags(Shape);
    }

    public static CircuitOptions Options(Call call, CircuitOptions usual) =>
        call.Apply(Shape, usual) with { Seed = call["--seed"]?.Seed() ?? usual.Seed };

    /// <summary>The angles that were typed or saved, or null if none were.</summary>
    public static Angles? Angles(Call call)
    {
        if (call["--angles"] is { } file)
        {
            call.Forbid(["--gamma", "--beta", "--parameters"], "--angles gives the angles");
            return Quantum.Angles.Load(file.InputPath());
        }

        if (call["--parameters"] is { } parameters)
        {
            call.Forbid(["--gamma", "--beta"], "--parameters gives the angles");
            return new Angles(parameters.List(parameter => parameter.Number()));
        }

        if (!call.Has("--gamma") && !call.Has("--beta"))
        {
            return null;
        }

        double[] gamma = call["--gamma"]?.List(angle => angle.Number()) ?? [];
        double[] beta = call["--beta"]?.List(angle => angle.Number()) ?? [];
        return new Angles(gamma, beta);
    }

    /// <summary>A word that is no layout's name is a file if there is one, or if it looks like a path.</summary>
    private static CircuitOptions WithLayout(CircuitOptions options, Word word)
    {
        bool isName = Enum.GetValues<Layout>().Any(layout => Choices.Name(layout) == word.Text);
        bool isFile = word.Text == "-" || File.Exists(word.Path()) || word.Text.AsSpan().ContainsAny('.', '/', '\\');
        return isFile && !isName
            ? options with { Device = Device.Load(word.InputPath()) }
            : options with { Layout = word.Choice<Layout>() };
    }

    private static CircuitOptions WithWarmStart(CircuitOptions options, Word word)
    {
        bool areProbabilities = word.Text.AsSpan().ContainsAny(',', '.');
        return areProbabilities
            ? options with { WarmProbabilities = word.List(probability => probability.Number()) }
            : options with { WarmStart = word.Text };
    }
}
