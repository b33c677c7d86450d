namespace QuantumRail.Quantum;

/// <summary>One trip over a tile. Its qubits are given as positions, which are bits of the index within the tile.</summary>
internal abstract class Pass
{
    /// <summary>The highest position that the pass mixes. It can run separately on any range that spans that bit.</summary>
    public abstract int HighestPosition { get; }

    /// <summary>How many doubles of workspace <see cref="Prepare"/> needs.</summary>
    public virtual int WorkspaceLength => 0;

    /// <summary>Works out, once for each tile, whatever depends on the wires outside it.</summary>
    public virtual void Prepare(long outerBits, Span<double> workspace) { }

    /// <summary>Runs on a range of the tile's amplitudes, which is a block or the whole tile.</summary>
    public abstract unsafe void Run(in Tile tile, nint start, nint length, double* workspace);
}
