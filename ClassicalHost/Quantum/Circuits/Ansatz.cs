using System.Collections.Concurrent;

namespace QuantumRail.Quantum;

/// <summary>
/// The family of circuits for one QUBO. It compiles the Q# once for each number of layers, and after that binding only fills in
/// numbers. Its parameters are one flat vector: for QAOA, γ_1…γ_p and then β_1…β_p. Safe to share between threads.
/// </summary>
public sealed class Ansatz
{
    internal const int MostLayers = 1000;
    internal const double LargestAngle = 1e100;

    private readonly ConcurrentDictionary<int, CircuitCompiler> compilers = [];
    private readonly ConcurrentDictionary<int, int> parameterCounts = [];
    private readonly ConcurrentDictionary<int, ParameterRoles> roles = [];
    private readonly Lazy<(CircuitShape Shape, CircuitInputs Coefficients)> problem;
    private bool? fileKeepsGroups;

    /// <summary>Prepares the circuits of a QUBO. None of them is compiled until its gates are needed.</summary>
    /// <exception cref="InputException">The options do not fit the QUBO.</exception>
    public Ansatz(Qubo qubo, CircuitOptions? options = null)
        : this(qubo, options ?? new CircuitOptions(), CancellationToken.None) { }

    internal Ansatz(Qubo qubo, CircuitOptions options, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(qubo);

        // An ansatz file has its own start and mixer. Its pairs keep the QUBO's order, since its parameters may follow theirs.
        Options = options.Ansatz.IsQaoa
            ? options
            : options with { Mixer = Mixer.X, WarmStart = null, WarmProbabilities = null, Schedule = Schedule.Naive };
        Program = Options.Ansatz.Among(Options.Kernels);
        RequireOneDevice(Options);
        Options.Device?.RequireRoom(qubo.Variables);
        Router = new CircuitRouter(Options);
        Qubo = qubo;
        Notes = Options.Device?.Notes ?? [];
        if (Options.Mixer.KeepsGroups() && qubo.OneHot.IsEmpty)
        {
            Qubo = WithHiddenGroups(qubo, Options.Mixer);
            Notes = [.. Notes, DescribeHiddenGroups(Qubo)];
        }

        if (Options.Mixer == Mixer.XyGrover && !Program.IsBuiltIn && GroverCheck.Run(Program, cancellation) is { } doubt)
        {
            Notes = [.. Notes, doubt];
        }

        var warmStart = WarmStart.Of(Qubo, Options);
        problem = new(() => Describe(warmStart));
    }

    /// <summary>The problem. If an XY mixer found it without one-hot groups, it has those that its matrix shows.</summary>
    public Qubo Qubo { get; }

    /// <summary>What the user should know of how the circuits came about, such as that the groups were inferred.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The ansatz, the mixer, the layout and the kernels.</summary>
    public CircuitOptions Options { get; }

    /// <summary>The kernels, and the ansatz file if there is one.</summary>
    internal Kernels Program { get; }

    internal CircuitRouter Router { get; }

    internal CircuitShape Shape => problem.Value.Shape;

    /// <summary>The inputs of a circuit without layers: all but the parameters.</summary>
    internal CircuitInputs Coefficients => problem.Value.Coefficients;

    internal bool IsQaoa => Options.Ansatz.IsQaoa;

    /// <summary>Whether the structure of its circuits is known from the QUBO. Any other Q# is judged from its gates.</summary>
    internal bool IsBuiltInQaoa => IsQaoa && Program.IsBuiltIn;

    internal bool UsesGroups => KeepsGroups(CancellationToken.None);

    /// <summary>How many parameters a circuit of this many layers takes.</summary>
    /// <exception cref="InputException">The number of layers is not from 0 to 1,000, or the Q# has an error.</exception>
    public int ParameterCount(int layers, CancellationToken cancellation = default)
    {
        Require.Option(layers, 0, MostLayers, nameof(layers));
        return IsQaoa
            ? 2 * layers
            : parameterCounts.GetOrAdd(layers, _ => ParameterCounter.Count(Program, Shape, layers, cancellation));
    }

    /// <summary>The circuit Π_l exp(−iβ_l M) exp(−iγ_l E) |start⟩, with E as the QUBO gives it. There may be no layers.</summary>
    /// <exception cref="InputException">The lists differ in length, an angle is not finite, or this is not QAOA.</exception>
    public Circuit Bind(IReadOnlyList<double> gamma, IReadOnlyList<double> beta) => BindAngles(new Angles(gamma, beta));

    /// <summary>The circuit on an untuned ramp of angles of a plausible size, to be drawn, measured or exported.</summary>
    /// <exception cref="InputException">The number of layers is not from 0 to 1,000.</exception>
    public Circuit BindRamp(int layers) => BindAngles(null, layers);

    /// <summary>The circuit at given angles or parameters.</summary>
    /// <param name="angles">If null, those of <see cref="BindRamp"/>.</param>
    /// <param name="layers">If null, as many as the angles are for, or else one.</param>
    /// <param name="cancellation">Ends a wait for the Q# compiler.</param>
    /// <exception cref="InputException">The angles do not fit the ansatz or the number of layers.</exception>
    public Circuit BindAngles(Angles? angles, int? layers = null, CancellationToken cancellation = default)
    {
        int depth = LayersOf(angles, layers, cancellation);
        double[] parameters = angles?.For(this, depth, cancellation)
            ?? RampOf(depth, -Ramp.UsualBeta / Ramp.StrongestField(Qubo), Ramp.UsualBeta, cancellation);
        return new Circuit(this, depth, [.. parameters]);
    }

    internal int LayersOf(Angles? angles, int? layers, CancellationToken cancellation) =>
        Require.Option(layers ?? angles?.LayersFor(this, cancellation) ?? 1, 0, MostLayers, nameof(layers));

    /// <summary>A circuit at parameters in general position, by which a backend can judge all of its depth.</summary>
    internal Circuit BindGeneric(int layers, CancellationToken cancellation = default) =>
        new(this, layers, [.. CircuitInputs.GenericParameters(ParameterCount(layers, cancellation))]);

    /// <summary>The QAOA circuit at the angles γ_1…γ_p, β_1…β_p.</summary>
    internal Circuit Bind(double[] angles) => Bind(angles[..(angles.Length / 2)], angles[(angles.Length / 2)..]);

    /// <summary>The parameters of the linear ramp with the given means.</summary>
    internal double[] RampOf(int layers, double gamma, double beta, CancellationToken cancellation) =>
        IsQaoa ? Ramp.Of(layers, gamma, beta) : RolesAt(layers, cancellation).Ramp(gamma, beta);

    internal ParameterRoles RolesAt(int layers, CancellationToken cancellation) =>
        roles.GetOrAdd(layers, _ => new ParameterRoles(BindGeneric(layers, cancellation), cancellation));

    /// <summary>Whether the one-hot groups stay one-hot: by the mixer, or by the gates of an ansatz file's first layer.</summary>
    internal bool KeepsGroups(CancellationToken cancellation)
    {
        if (IsQaoa || Qubo.OneHot.IsEmpty)
        {
            return Options.Mixer.KeepsGroups();
        }

        fileKeepsGroups ??= DigitLowering.KeepsGroups(this, cancellation);
        return fileKeepsGroups.Value;
    }

    /// <summary>Q# that looks at the coefficients has no template for all problems, but may have one for this.</summary>
    internal CircuitCompiler CompilerFor(int layers, CancellationToken cancellation = default) =>
        compilers.GetOrAdd(layers, _ =>
        {
            var generic = CircuitInputs.Generic(Shape, layers, ParameterCount(layers, cancellation));
            var shared = CircuitCompiler.For(Program, Shape, generic, opensCoefficients: true);
            CircuitInputs own = Coefficients with { Layers = layers, Parameters = generic.Parameters };
            bool serves = Program.IsBuiltIn || shared.Template(cancellation) is not null;
            return serves ? shared : CircuitCompiler.For(Program, Shape, own, opensCoefficients: false);
        });

    private static void RequireOneDevice(CircuitOptions options)
    {
        if (options.Device is not null && options.Layout != Layout.AllToAll)
        {
            throw new InputException($"`Layout = {Names<Layout>.Of(options.Layout)}` is a device, and another was given besides");
        }

        if (options.Optimize == RoutingGoal.Success && options.Device?.Calibration is null)
        {
            throw new InputException("`Optimize = success` needs a `Layout` that has errors, such as IBM's properties");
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
        IReadOnlyList<IReadOnlyList<int>> groups = !IsQaoa || Options.Mixer.KeepsGroups() ? [.. Qubo.OneHot] : [];
        var shape = new CircuitShape(Qubo.Variables, pairs, Options.Mixer, groups, Options.UsesNetwork)
        {
            Ansatz = Options.Ansatz.Namespace,
        };
        return (shape, new CircuitInputs(Layers: 0, [], [.. ising.Fields], couplings, warm));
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
