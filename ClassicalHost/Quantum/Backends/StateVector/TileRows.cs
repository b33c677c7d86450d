using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QuantumRail.Quantum;

/// <summary>Copies a tile between the state, where it is scattered in contiguous rows, and a buffer where it is whole.</summary>
internal sealed unsafe class TileRows
{
    /// <summary>The processor cannot guess where the next row lies, so rows are prefetched this many doubles early.</summary>
    private const int PrefetchDistance = 512;

    private const int CacheLineBytes = 64;
    private const int DoublesInCacheLine = CacheLineBytes / sizeof(double);

    private readonly int rowLength;

    /// <summary>Where each row starts in the state, counted from the tile's first amplitude.</summary>
    private readonly long[] rowOffsets;

    public TileRows(TileShape shape)
    {
        // A row covers the wires below the first that the tile leaves out.
        int rowBits = shape.OuterWires.Length == 0 ? shape.Bits : shape.OuterWires[0];
        rowLength = 1 << rowBits;
        rowOffsets = new long[1 << (shape.Bits - rowBits)];
        for (int row = 0; row < rowOffsets.Length; row++)
        {
            rowOffsets[row] = TileShape.Deposit(row, shape.Wires.AsSpan(rowBits));
        }
    }

    public bool AreContiguous => rowOffsets.Length == 1;

    public void Gather(in Tile inState, in Tile gathered) => Copy(inState, gathered, isGathering: true);

    public void Scatter(in Tile gathered, in Tile inState) => Copy(inState, gathered, isGathering: false);

    private void Copy(in Tile inState, in Tile gathered, bool isGathering)
    {
        CopyRows(inState.Real, gathered.Real, isGathering);
        CopyRows(inState.Real + inState.ImaginaryOffset, gathered.Real + gathered.ImaginaryOffset, isGathering);
        if (inState.IsBackward)
        {
            double* costate = inState.Real + inState.CostateOffset;
            double* gatheredCostate = gathered.Real + gathered.CostateOffset;
            CopyRows(costate, gatheredCostate, isGathering);
            CopyRows(costate + inState.ImaginaryOffset, gatheredCostate + gathered.ImaginaryOffset, isGathering);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void CopyRows(double* scattered, double* gathered, bool isGathering)
    {
        // This is 0 for long rows, which the processor prefetches well enough by itself.
        int rowsAhead = PrefetchDistance / rowLength;
        for (int row = 0; row < rowOffsets.Length; row++)
        {
            double* thisRow = scattered + rowOffsets[row];
            double* laterRow = scattered + rowOffsets[Math.Min(row + rowsAhead, rowOffsets.Length - 1)];
            double* source = isGathering ? thisRow : gathered;
            double* target = isGathering ? gathered : thisRow;
            for (int i = 0; i < rowLength; i += DoublesInCacheLine)
            {
                if (Sse.IsSupported && rowsAhead > 0)
                {
                    Sse.Prefetch0(laterRow + i);
                }

                Unsafe.CopyBlockUnaligned(target + i, source + i, CacheLineBytes);
            }

            gathered += rowLength;
        }
    }
}
