namespace QuantumRail.Quantum;

/// <summary>The order of the ZZ gates in a cost layer. They commute, so it changes the depth and not the state.</summary>
public enum Schedule
{
    /// <summary>By an edge colouring, so that gates of one colour run side by side.</summary>
    Colored,

    /// <summary>In the order of the QUBO's terms.</summary>
    Naive,
}

/// <summary>Which qubits a two-qubit gate may join.</summary>
public enum Layout
{
    /// <summary>Any two.</summary>
    AllToAll,

    /// <summary>Neighbours on a line.</summary>
    Line,

    /// <summary>Neighbours on the smallest nearly square grid that holds the circuit.</summary>
    Grid,

    /// <summary>Neighbours on the smallest heavy-hex lattice that holds the circuit, of 9, 38, 87, 156 or more qubits.</summary>
    HeavyHex,
}

/// <summary>How a QUBO becomes a circuit.</summary>
public sealed record CircuitOptions
{
    private readonly RoutingGoal? optimize;

    /// <summary>The ansatz. The default is QAOA. Any other has its own start, mixer and order of gates.</summary>
    public AnsatzSource Ansatz
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = AnsatzSource.Qaoa;

    /// <summary>The mixer. The default is X.</summary>
    public Mixer Mixer
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The bit string that the warm mixer starts near. If null, a local minimum is found by greedy descent.</summary>
    public string? WarmStart { get; init; }

    /// <summary>In place of <see cref="WarmStart"/>: the probability, from 0 to 1, that each variable starts as 1.</summary>
    public IReadOnlyList<double>? WarmProbabilities
    {
        get;
        init => field = value?.Select(probability => Require.Option(probability, 0, 1)).ToArray();
    }

    /// <summary>The probability that the warm start flips each bit, from 0 to 1. The default is 0.1.</summary>
    public double WarmFlip
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.1;

    /// <summary>The order of the ZZ gates where no router fixes it. The default is by edge colouring.</summary>
    public Schedule Schedule
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The connectivity. The default is all to all.</summary>
    public Layout Layout
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>A chip of your own, in place of a <see cref="Layout"/>.</summary>
    public Device? Device { get; init; }

    /// <summary>How the circuit is put on a layout or a device. The default is by search.</summary>
    public Router Router
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>What the router's search minimises. The default is success on a calibrated device, and else gates.</summary>
    public RoutingGoal Optimize
    {
        get => optimize ?? (Device?.Calibration is null ? RoutingGoal.Gates : RoutingGoal.Success);
        init => optimize = Require.Defined(value);
    }

    /// <summary>The work of the router's search, as a multiple of the usual, from 0.001 to 1,000. The default is 1.</summary>
    public double Effort
    {
        get;
        init => field = Require.Option(value, 0.001, 1000);
    } = 1;

    /// <summary>Fixes the router's search. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The two-qubit gate of exports, metrics and noisy runs. If null, a calibrated device's, or the Q#'s.</summary>
    public GateBasis? Basis
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The Q# to compile. The default is the built-in kernels.</summary>
    public Kernels Kernels
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = Kernels.BuiltIn;

    /// <summary>Gives every pair a gate, even at weight zero, so that all QUBOs of one size share one template.</summary>
    internal bool Dense { get; init; }

    internal GateBasis? NativeBasis => Basis ?? Device?.OwnBasis;

    internal bool HasDevice => Device is not null || Layout != Layout.AllToAll;

    /// <summary>Whether the Q# routes the circuit itself.</summary>
    internal bool UsesNetwork => HasDevice && Router == Router.Network && Ansatz.IsQaoa;

    /// <summary>Whether the circuit is the one that the Q# runs, gate for gate and on the same qubits.</summary>
    internal bool IsAsWritten => Basis is null && (!HasDevice || (UsesNetwork && Layout == Layout.Line));

    /// <summary>Declares the options that a circuit reads.</summary>
    public void DeclareReads(OptionUse use)
    {
        ArgumentNullException.ThrowIfNull(use);
        string[] ofSearch = [nameof(Optimize), nameof(Effort)];
        use.Read("Layers", "Angles", "gamma", "beta", "parameters", nameof(Kernels), nameof(Layout), nameof(Basis));
        use.Stage($"the ansatz {Ansatz.Name}", nameof(Ansatz));
        use.Stage(HasDevice ? "routing" : "no routing", [nameof(Router), .. ofSearch]);
        use.ReadIf(Ansatz.IsQaoa, nameof(Mixer), nameof(WarmStart), nameof(WarmFlip));
        use.ReadIf(Ansatz.IsQaoa && !HasDevice, nameof(Schedule));
        use.ReadIf(HasDevice && Router != Router.Network, nameof(Seed));
        use.RefuseIf(Mixer != Mixer.Warm, "this needs `Mixer = warm`", nameof(WarmFlip), nameof(WarmStart));
        use.RefuseIf(WarmProbabilities is not null, "`WarmStart` gives the probabilities themselves", nameof(WarmFlip));
        use.RefuseIf(!HasDevice, "nothing is routed without a `Layout`", [nameof(Router), .. ofSearch]);
        use.RefuseIf(Router == Router.Network, "the swap network is fixed, and takes no search", ofSearch);
    }
}
