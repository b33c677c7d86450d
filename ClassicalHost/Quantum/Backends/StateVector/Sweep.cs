using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace QuantumRail.Quantum;

/// <summary>
/// One trip through the state, a tile at a time. A tile fits the level 2 cache. Unless it is contiguous it is gathered into a
/// scratch buffer, because rows a power of two apart would all fall into the same few cache sets.
/// </summary>
internal sealed unsafe class Sweep
{
    /// <summary>A tile has at most this many qubits: 512 KiB, and as much again for a costate.</summary>
    public const int MostTileBits = 15;

    /// <summary>The processor cannot guess where the next row lies, so rows are asked for this many amplitudes early.</summary>
    private const int Lookahead = 512;

    [ThreadStatic]
    private static AmplitudeBuffer? scratch;

    private readonly TileShape shape;
    private readonly Pass[] passes;
    private readonly bool reads;
    private readonly bool writes;
    private readonly int rowLength;
    private readonly long[] rowOffsets;
    private readonly int workspaceSize;

    /// <param name="shape">The tile.</param>
    /// <param name="passes">What to do to each.</param>
    /// <param name="reads">False if the passes overwrite the state.</param>
    /// <param name="writes">False if the state is not needed afterwards.</param>
    public Sweep(TileShape shape, Pass[] passes, bool reads, bool writes)
    {
        (this.shape, this.passes, this.reads, this.writes) = (shape, passes, reads, writes);
        int contiguous = shape.Wires.TakeWhile((wire, position) => wire == position).Count();
        rowLength = 1 << contiguous;
        rowOffsets = new long[1 << (shape.Bits - contiguous)];
        for (int row = 0; row < rowOffsets.Length; row++)
        {
            rowOffsets[row] = Deposit(row, shape.Wires.AsSpan(contiguous));
        }

        workspaceSize = passes.Select(pass => pass.Workspace).DefaultIfEmpty().Max();
    }

    /// <summary>Runs forward on a state or, given a costate and a gradient to add to, backward on both.</summary>
    public void Run(AmplitudeBuffer state, double* costate, double[]? gradient, int threads, CancellationToken cancellation)
    {
        long tiles = 1L << shape.OuterWires.Length;
        nint twin = gradient is null ? 0 : (nint)(costate - state.Re);

        // Each tile keeps its own share, and the shares are added in order, so threads do not change the rounding.
        double[][]? shares = gradient is null ? null : new double[tiles][];
        Workers.For(tiles, threads, index =>
        {
            cancellation.ThrowIfCancellationRequested();
            long outerBits = Deposit(index, shape.OuterWires);
            var home = new Tile(
                state.Re + outerBits,
                state.Im + outerBits,
                twin,
                outerBits,
                shares?[index] = new double[gradient!.Length]
            );
            if (rowOffsets.Length == 1)
            {
                RunPasses(home);
            }
            else
            {
                RunGathered(home);
            }
        });
        foreach (double[] share in shares ?? [])
        {
            SpanMath.Add(share, gradient, gradient);
        }
    }

    private static long Deposit(long bits, ReadOnlySpan<int> wires)
    {
        long spread = 0;
        for (int k = 0; k < wires.Length; k++)
        {
            spread |= (bits >> k & 1) << wires[k];
        }

        return spread;
    }

    private void RunGathered(in Tile home)
    {
        scratch ??= new AmplitudeBuffer(2 << MostTileBits);
        nint twin = home.Twin == 0 ? 0 : (1 << shape.Bits) + AmplitudeBuffer.Skew;
        var tile = new Tile(scratch.Re, scratch.Im, twin, home.OuterBits, home.Gradient);
        if (reads)
        {
            Copy(home, tile, gather: true);
        }

        RunPasses(tile);
        if (writes)
        {
            Copy(home, tile, gather: false);
        }
    }

    private void Copy(in Tile home, in Tile tile, bool gather)
    {
        CopyRows(home.Re, tile.Re, gather);
        CopyRows(home.Im, tile.Im, gather);
        if (home.Twin != 0)
        {
            CopyRows(home.Re + home.Twin, tile.Re + tile.Twin, gather);
            CopyRows(home.Im + home.Twin, tile.Im + tile.Twin, gather);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void CopyRows(double* spread, double* packed, bool gather)
    {
        int ahead = Lookahead / rowLength;
        for (int row = 0; row < rowOffsets.Length; row++)
        {
            double* here = spread + rowOffsets[row],
                soon = spread + rowOffsets[Math.Min(row + ahead, rowOffsets.Length - 1)];
            double* source = gather ? here : packed,
                target = gather ? packed : here;
            for (int i = 0; i < rowLength; i += 8)
            {
                if (Sse.IsSupported && ahead > 0)
                {
                    Sse.Prefetch0(soon + i);
                }

                Unsafe.CopyBlockUnaligned(target + i, source + i, 8 * sizeof(double));
            }

            packed += rowLength;
        }
    }

    [MethodImpl(Jit.Hot)]
    private void RunPasses(in Tile tile)
    {
        const int MostTogether = 32;
        double* workspace = stackalloc double[Math.Min(MostTogether, passes.Length) * workspaceSize + 1];
        nint size = 1 << shape.Bits,
            block = 1 << shape.BlockBits;
        for (int first = 0, end; first < passes.Length; first = end)
        {
            bool near = passes[first].Reach < shape.BlockBits;
            for (
                end = first;
                end < passes.Length
                    && end - first < MostTogether
                    && (end == first || (near && passes[end].Reach < shape.BlockBits));
                end++
            )
            {
                passes[end].Prepare(tile, workspace + (end - first) * workspaceSize);
            }

            for (nint start = 0, length = near ? block : size; start < size; start += length)
            {
                for (int k = first; k < end; k++)
                {
                    passes[k].Run(tile, start, length, workspace + (k - first) * workspaceSize);
                }
            }
        }
    }
}
