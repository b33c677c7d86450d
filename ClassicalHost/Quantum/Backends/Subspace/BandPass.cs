using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>One pass over a state that applies, or undoes, a stage's gates on the digits of one band.</summary>
internal sealed class BandPass
{
    private readonly Band band;
    private readonly int threads;
    private readonly int tilesInBatch;
    private readonly List<(DigitGate Gate, int Stride)> steps = [];

    /// <param name="band">The digits.</param>
    /// <param name="gates">The stage's gate, or null, for each digit of the block.</param>
    /// <param name="threads">How many threads may share the work.</param>
    public BandPass(Band band, DigitGate?[] gates, int threads)
    {
        this.band = band;
        this.threads = threads;
        tilesInBatch = BlockSimulator.AmplitudesInBatch / (band.Rows * ComplexLanes.Count);
        foreach ((int digit, int stride) in band.Digits)
        {
            if (gates[digit] is { } gate)
            {
                steps.Add((gate, stride));
            }
        }
    }

    private long Batches => (band.Tiles + tilesInBatch - 1) / tilesInBatch;

    public void Apply(AmplitudeBuffer state)
    {
        if (steps.Count > 0)
        {
            Workers.For(Batches, threads, batch => ApplyToBatch(batch, state));
        }
    }

    /// <summary>Undoes the gates on the state ψ and the costate λ, and adds each one's 2·Re⟨λ|dU|ψ⟩ to the gradient.</summary>
    public void Undo(AmplitudeBuffer state, AmplitudeBuffer costate, double[] gradient)
    {
        if (steps.Count == 0)
        {
            return;
        }

        // The batches' shares are added in order, so that threads do not change the rounding.
        var shares = new double[Batches][];
        Workers.For(Batches, threads, batch =>
        {
            shares[batch] = new double[gradient.Length];
            UndoOnBatch(batch, state, costate, shares[batch]);
        });
        foreach (double[] share in shares)
        {
            TensorPrimitives.Add(gradient, share, gradient);
        }
    }

    /// <summary>Multiplies a tile by a matrix. The product lands in the spare memory, so the two spans trade places.</summary>
    private static void Multiply(DigitMatrix matrix, int stride, ref Span<ComplexLanes> tile, ref Span<ComplexLanes> spare)
    {
        Span<ComplexLanes> product = spare;
        matrix.Apply(tile, stride, product);
        spare = tile;
        tile = product;
    }

    private (long From, long Until) TilesOf(long batch) =>
        (batch * tilesInBatch, Math.Min(band.Tiles, (batch + 1) * tilesInBatch));

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    private void ApplyToBatch(long batch, AmplitudeBuffer state)
    {
        Span<ComplexLanes> tile = band.TileIn(stackalloc byte[band.TileBytes]);
        Span<ComplexLanes> spare = band.TileIn(stackalloc byte[band.TileBytes]);
        (long from, long until) = TilesOf(batch);
        for (long index = from; index < until; index++)
        {
            band.Load(state, index, tile);
            foreach ((DigitGate gate, int stride) in steps)
            {
                Multiply(gate.Matrix, stride, ref tile, ref spare);
            }

            band.Store(tile, state, index);
        }
    }

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    private void UndoOnBatch(long batch, AmplitudeBuffer state, AmplitudeBuffer costate, double[] gradient)
    {
        Span<ComplexLanes> stateTile = band.TileIn(stackalloc byte[band.TileBytes]);
        Span<ComplexLanes> costateTile = band.TileIn(stackalloc byte[band.TileBytes]);
        Span<ComplexLanes> spare = band.TileIn(stackalloc byte[band.TileBytes]);
        (long from, long until) = TilesOf(batch);
        for (long index = from; index < until; index++)
        {
            band.Load(state, index, stateTile);
            band.Load(costate, index, costateTile);

            // Gates on different digits commute, so they can be undone in any order.
            foreach ((DigitGate gate, int stride) in steps)
            {
                Multiply(gate.Inverse, stride, ref stateTile, ref spare);
                foreach ((int parameter, DigitMatrix derivative) in gate.Derivatives)
                {
                    derivative.Apply(stateTile, stride, spare);
                    gradient[parameter] += 2 * ComplexLanes.RealOverlap(costateTile, spare);
                }

                Multiply(gate.Inverse, stride, ref costateTile, ref spare);
            }

            band.Store(stateTile, state, index);
            band.Store(costateTile, costate, index);
        }
    }
}
