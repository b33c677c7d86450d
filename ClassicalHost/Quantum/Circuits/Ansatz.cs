using System.Collections.Concurrent;

namespace QuantumRail.Quantum;

/// <summary>
/// The family of QAOA circuits for one QUBO. It compiles the Q# once for each number of layers, and after that
/// binding only fills in numbers. Safe to share between threads.
/// </summary>
public sealed class Ansatz
{
    internal const int MostLayers = 1000;
    internal const double LargestAngle = 1e100;

    private readonly ConcurrentDictionary<int, CircuitCompiler> compilers = [];
    private readonly Lazy<(CircuitShape Shape, CircuitInputs Coefficients)> problem;

    /// <summary>Prepares the circuits of a QUBO. Nothing is compiled until a circuit's gates are needed.</summary>
    /// <exception cref="InputException">The options do not fit the QUBO.</exception>
    public Ansatz(Qubo qubo, CircuitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(qubo);
        Options = options ?? new CircuitOptions();
        RequireKnownMixer(Options);
        RequireOneDevice(Options);
        Options.Device?.RequireRoom(qubo.Variables);
        Router = new CircuitRouter(Options);
        Qubo = qubo;
        if (UsesGroups && qubo.OneHot.IsEmpty)
        {
            Qubo = WithHiddenGroups(qubo, Options.Mixer);
            Notes = [DescribeHiddenGroups(Qubo)];
        }

        var warmStart = WarmStart.Of(Qubo, Options);
        problem = new(() => Describe(warmStart));
    }

    /// <summary>The problem. If an XY mixer found it without one-hot groups, it has those that its matrix shows.</summary>
    public Qubo Qubo { get; }

    /// <summary>What the user should know of how the circuits came about, such as that the groups were inferred.</summary>
    public IReadOnlyList<string> Notes { get; } = [];

    /// <summary>The mixer, the layout and the kernels.</summary>
    public CircuitOptions Options { get; }

    internal CircuitRouter Router { get; }

    internal CircuitShape Shape => problem.Value.Shape;

    /// <summary>The inputs of a circuit without layers: all but the angles.</summary>
    internal CircuitInputs Coefficients => problem.Value.Coefficients;

    internal bool UsesGroups => Options.Mixer.KeepsGroups();

    /// <summary>The circuit Π_l exp(−iβ_l M) exp(−iγ_l E) |start⟩, with E as the QUBO gives it. There may be no layers.</summary>
    /// <exception cref="InputException">The lists differ in length, or an angle is not finite.</exception>
    public Circuit Bind(IReadOnlyList<double> gamma, IReadOnlyList<double> beta)
    {
        var angles = new Angles(gamma, beta);
        return new Circuit(this, angles.Gamma, angles.Beta);
    }

    /// <summary>The circuit on an untuned ramp of angles of a plausible size, to be drawn, measured or exported.</summary>
    /// <exception cref="InputException">The number of layers is not from 0 to 1,000.</exception>
    public Circuit BindRamp(int layers) => Bind(Ramp.Untuned(Qubo, Require.Option(layers, 0, MostLayers, nameof(layers))));

    /// <summary>The circuit at given angles, or without any on <see cref="BindRamp"/>.</summary>
    /// <param name="angles">The angles, or null.</param>
    /// <param name="layers">If null, as many as the angles have, or else one.</param>
    /// <exception cref="InputException">The angles are for another number of layers.</exception>
    public Circuit BindAngles(Angles? angles, int? layers)
    {
        int depth = LayersOf(angles, layers);
        if (angles is null)
        {
            return BindRamp(depth);
        }

        return depth == angles.Gamma.Length
            ? Bind(angles.Gamma, angles.Beta)
            : throw new InputException($"`Layers` is {depth}, but {angles.Source} {Spelling.Count(angles.Gamma.Length, "layer")}");
    }

    internal static int LayersOf(Angles? angles, int? layers) =>
        Require.Option(layers ?? angles?.Gamma.Length ?? 1, 0, MostLayers, nameof(layers));

    /// <summary>A circuit at angles in general position, by which a backend can judge all of its depth.</summary>
    internal Circuit BindGeneric(int layers) => Bind(CircuitInputs.GenericAngles(layers));

    /// <summary>The circuit at the angles γ_1…γ_p, β_1…β_p.</summary>
    internal Circuit Bind(double[] angles) => Bind(angles[..(angles.Length / 2)], angles[(angles.Length / 2)..]);

    internal CircuitCompiler CompilerFor(int layers) =>
        compilers.GetOrAdd(layers, _ => CircuitCompiler.For(Options.Kernels, Shape, layers));

    private static void RequireOneDevice(CircuitOptions options)
    {
        if (options.Device is not null && options.Layout != Layout.AllToAll)
        {
            throw new InputException($"`Layout = {Names<Layout>.Of(options.Layout)}` is a device, and another was given besides");
        }
    }

    /// <summary>Kernels from before the xy-grover mixer would take it for xy-complete, and say nothing.</summary>
    private static void RequireKnownMixer(CircuitOptions options)
    {
        string name = Names<Mixer>.Of(options.Mixer);
        bool IsNamedIn(SourceFile file) => file.Text.Contains(name, StringComparison.Ordinal);
        if (options.Mixer == Mixer.XyGrover && !options.Kernels.Files.Any(IsNamedIn))
        {
            throw new InputException(
                $"{options.Kernels.Folder}: this Q# has no {name} mixer. Choose `Mixer = xy-complete`, or take ApplyGroverMixer "
                    + "from the built-in kernels."
            );
        }
    }

    private static Qubo WithHiddenGroups(Qubo qubo, Mixer mixer)
    {
        List<int[]> groups = HiddenGroups.Find(qubo);
        if (groups.Count == 0)
        {
            throw new InputException(
                $"the {Names<Mixer>.Of(mixer)} mixer works on one-hot groups, and this QUBO has none, listed or in its matrix. "
                    + "List them under \"oneHot\", or use the x mixer."
            );
        }

        return qubo.WithGroups(groups);
    }

    private static string DescribeHiddenGroups(Qubo qubo) =>
        $"The QUBO lists no one-hot groups, so the mixer keeps the {Spelling.Count(qubo.OneHot.Length, "group")} that its matrix "
        + $"shows, with {qubo.OneHot.Sum(group => group.Length)} of its {qubo.Variables} variables. Only strings with one 1 in "
        + "each count as valid.";

    private (CircuitShape, CircuitInputs) Describe(WarmStart? warmStart)
    {
        // A coupling within a group does nothing to one-hot states. The older mixers keep its gate, as their sizes are published.
        Ising ising = (Options.Mixer == Mixer.XyGrover ? Qubo.WithoutCouplingsInGroups() : Qubo).ToIsing();
        List<(int A, int B)> pairs = PairsInGateOrder(ising);
        var weights = ising.Couplings.ToDictionary(term => (term.I, term.J), term => term.Weight);
        double[] couplings = [.. pairs.Select(pair => weights.GetValueOrDefault(pair))];
        double[] warm = warmStart?.Probabilities() ?? [];
        IReadOnlyList<IReadOnlyList<int>> groups = UsesGroups ? [.. Qubo.OneHot] : [];
        var shape = new CircuitShape(Qubo.Variables, pairs, Options.Mixer, groups, Options.UsesNetwork);
        return (shape, new CircuitInputs([], [], [.. ising.Fields], couplings, warm));
    }

    private List<(int A, int B)> PairsInGateOrder(Ising ising)
    {
        List<(int A, int B)> pairs = Options.Dense
            ? CircuitShape.AllPairs(Qubo.Variables)
            : [.. ising.Couplings.Select(term => (term.I, term.J))];

        // On a device the router fixes the order itself.
        bool colored = Options is { Schedule: Schedule.Colored, HasDevice: false };
        return colored ? EdgeColoring.Order(Qubo.Variables, pairs) : pairs;
    }
}
