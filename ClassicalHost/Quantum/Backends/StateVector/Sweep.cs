using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// One trip through the state, a tile at a time. Unless a tile is contiguous it is gathered into a scratch buffer, because rows
/// a power of two apart would all fall into the same few cache sets.
/// </summary>
internal sealed class Sweep
{
    /// <summary>Where a costate starts in its buffer, so that it does not compete with the state for cache sets.</summary>
    public const int CostateStart = AmplitudeBuffer.Skew;

    /// <summary>The passes of a batch have their workspaces on the stack together. This many take 500 KiB at most.</summary>
    private const int MostPassesInBatch = 32;

    /// <summary>Each thread's room for a gathered tile and its costate.</summary>
    [ThreadStatic]
    private static AmplitudeBuffer? scratch;

    private readonly TileShape shape;
    private readonly TileRows rows;
    private readonly Pass[] passes;
    private readonly bool reads;
    private readonly bool writes;

    /// <param name="shape">The wires of the tiles.</param>
    /// <param name="passes">What to do to each tile.</param>
    /// <param name="reads">False if the passes overwrite the state.</param>
    /// <param name="writes">False if the state is not needed afterwards.</param>
    public Sweep(TileShape shape, Pass[] passes, bool reads, bool writes)
    {
        this.shape = shape;
        this.passes = passes;
        this.reads = reads;
        this.writes = writes;
        rows = new TileRows(shape);
    }

    private long Tiles => 1L << shape.OuterWires.Length;

    public void RunForward(AmplitudeBuffer state, int threads, CancellationToken cancellation) =>
        Workers.For(Tiles, threads, index =>
        {
            cancellation.ThrowIfCancellationRequested();
            RunTile(Tile.Forward(state, OuterBitsOf(index)));
        });

    /// <summary>Takes a state and its costate back through the passes, and adds to the gradient.</summary>
    public void RunBackward(
        AmplitudeBuffer state,
        AmplitudeBuffer costate,
        double[] gradient,
        int threads,
        CancellationToken cancellation
    )
    {
        // Each tile keeps its own share, and the shares are added in order, so threads do not change the rounding.
        var shares = new double[Tiles][];
        Workers.For(Tiles, threads, index =>
        {
            cancellation.ThrowIfCancellationRequested();
            shares[index] = new double[gradient.Length];
            RunTile(Tile.Backward(state, costate, OuterBitsOf(index), shares[index]));
        });
        foreach (double[] share in shares)
        {
            TensorPrimitives.Add(share, gradient, gradient);
        }
    }

    private long OuterBitsOf(long tileIndex) => TileShape.Deposit(tileIndex, shape.OuterWires);

    private void RunTile(in Tile inState)
    {
        if (rows.AreContiguous)
        {
            RunPasses(inState);
            return;
        }

        scratch ??= new AmplitudeBuffer(2 << TileShape.MostGatheredBits);
        Tile gathered = inState.PlacedIn(scratch, 1 << shape.Bits);
        if (reads)
        {
            rows.Gather(inState, gathered);
        }

        RunPasses(gathered);
        if (writes)
        {
            rows.Scatter(gathered, inState);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void RunPasses(in Tile tile)
    {
        int next = 0;
        while (next < passes.Length)
        {
            ReadOnlySpan<Pass> batch = BatchFrom(next);
            RunBatch(batch, tile);
            next += batch.Length;
        }
    }

    /// <summary>Consecutive passes that each stay within a block, or else one pass alone.</summary>
    [MethodImpl(Jit.Hot)]
    private ReadOnlySpan<Pass> BatchFrom(int first)
    {
        int most = Math.Min(MostPassesInBatch, passes.Length - first);
        int count = 0;
        while (count < most && StaysWithinBlock(passes[first + count]))
        {
            count++;
        }

        return passes.AsSpan(first, Math.Max(1, count));
    }

    private bool StaysWithinBlock(Pass pass) => pass.HighestPosition < shape.BlockBits;

    /// <summary>Runs the whole batch on one block after another, so that each is brought into the level 1 cache once.</summary>
    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    private unsafe void RunBatch(ReadOnlySpan<Pass> batch, in Tile tile)
    {
        Span<int> starts = stackalloc int[batch.Length + 1];
        starts[0] = 0;
        for (int k = 0; k < batch.Length; k++)
        {
            starts[k + 1] = starts[k] + batch[k].WorkspaceLength;
        }

        // Whole cache lines, so that no vector in a workspace lies across two.
        const int LineBytes = 64;
        byte* room = stackalloc byte[starts[^1] * sizeof(double) + LineBytes];
        double* workspaces = (double*)(room + LineBytes - (nuint)room % LineBytes);
        for (int k = 0; k < batch.Length; k++)
        {
            batch[k].Prepare(tile.OuterBits, new Span<double>(workspaces + starts[k], batch[k].WorkspaceLength));
        }

        nint tileLength = 1 << shape.Bits;
        nint length = StaysWithinBlock(batch[0]) ? 1 << shape.BlockBits : tileLength;
        for (nint start = 0; start < tileLength; start += length)
        {
            for (int k = 0; k < batch.Length; k++)
            {
                batch[k].Run(tile, start, length, workspaces + starts[k]);
            }
        }
    }
}
