namespace QuantumRail.Quantum;

/// <summary>Where the amplitudes of one tile (see <see cref="TileShape"/>) lie in memory. It does not own them.</summary>
internal readonly unsafe struct Tile
{
    /// <summary>The real part of the first amplitude.</summary>
    public double* Real { get; private init; }

    /// <summary>How many doubles after a real part its imaginary part lies.</summary>
    public nint ImaginaryOffset { get; private init; }

    /// <summary>How many doubles after an amplitude of the state the same one of the costate lies. 0 in a forward run.</summary>
    public nint CostateOffset { get; private init; }

    /// <summary>The values of the wires outside the tile, each at its own bit.</summary>
    public long OuterBits { get; private init; }

    /// <summary>Where this tile's share of the gradient is added. Empty in a forward run.</summary>
    public double[] Gradient { get; private init; }

    public bool IsBackward => CostateOffset != 0;

    /// <summary>A tile in its place in the state. The outer bits are also the index of its first amplitude.</summary>
    public static Tile Forward(AmplitudeBuffer state, long outerBits) =>
        new()
        {
            Real = state.Re + outerBits,
            ImaginaryOffset = (nint)(state.Im - state.Re),
            OuterBits = outerBits,
            Gradient = [],
        };

    /// <summary>The same, with a costate in a buffer of the same size.</summary>
    public static Tile Backward(AmplitudeBuffer state, AmplitudeBuffer costate, long outerBits, double[] gradient) =>
        Forward(state, outerBits) with
        {
            CostateOffset = (nint)(costate.Re + Sweep.CostateStart - state.Re),
            Gradient = gradient,
        };

    /// <summary>Where this tile of so many amplitudes lies once it is gathered into a buffer. Nothing is copied.</summary>
    public Tile PlacedIn(AmplitudeBuffer scratch, int length) =>
        this with
        {
            Real = scratch.Re,
            ImaginaryOffset = (nint)(scratch.Im - scratch.Re),
            CostateOffset = IsBackward ? length + Sweep.CostateStart : 0,
        };
}
