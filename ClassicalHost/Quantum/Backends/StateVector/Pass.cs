namespace QuantumRail.Quantum;

/// <summary>
/// The amplitudes that one thread holds in its cache: every value of a sweep's wires, at one value of the others. In a backward
/// run a second state, the costate, lies <see cref="Twin"/> doubles after the first.
/// </summary>
internal readonly unsafe struct Tile(double* re, double* im, nint twin, long outerBits, double[]? gradient)
{
    public double* Re { get; } = re;

    public double* Im { get; } = im;

    public nint Twin { get; } = twin;

    /// <summary>The values of the wires outside the tile, each at its own bit.</summary>
    public long OuterBits { get; } = outerBits;

    /// <summary>Where this tile's share of the gradient is added. Null in a forward run.</summary>
    public double[]? Gradient { get; } = gradient;
}

/// <summary>One trip over a tile. Its qubits are given as positions, which are bits of the index within the tile.</summary>
internal abstract class Pass
{
    /// <summary>The highest position that the pass mixes. It can run separately on any range that contains that bit.</summary>
    public abstract int Reach { get; }

    /// <summary>How many doubles of workspace <see cref="Prepare"/> fills.</summary>
    public virtual int Workspace => 0;

    /// <summary>Works out, once for each tile, whatever depends on the wires outside it.</summary>
    public virtual unsafe void Prepare(in Tile tile, double* workspace) { }

    public abstract unsafe void Run(in Tile tile, nint start, nint length, double* workspace);
}
