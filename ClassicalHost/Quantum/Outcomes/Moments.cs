using System.Numerics.Tensors;

namespace QuantumRail.Quantum;

/// <summary>
/// The sums Σ w(z)·z_i·z_j over a basis, for all pairs of its places at once, at a constant cost for each string. Adding up a
/// table over its highest digit leaves a table that is smaller by that factor, so all its digits take little more than the first.
/// </summary>
internal sealed class Moments
{
    private readonly Basis basis;
    private readonly QuadraticForm sums;

    private Moments(Basis basis)
    {
        this.basis = basis;
        sums = new QuadraticForm(basis.Variables.Length);
    }

    /// <summary>Entry (i, j) is the sum of the weights of the strings in which places i and j are 1.</summary>
    public static QuadraticForm Of(Basis basis, ChunkReader readWeights)
    {
        var moments = new Moments(basis);
        var weights = new double[basis.ChunkSize];
        var overAllChunks = new double[basis.ChunkSize];
        var highOnes = new int[basis.HighDigits];
        for (long chunk = 0; chunk < basis.Chunks; chunk++)
        {
            readWeights(chunk, weights);
            TensorPrimitives.Add(overAllChunks, weights, overAllChunks);
            basis.HighOnes(chunk, highOnes);
            moments.Add(Array.FindAll(highOnes, place => place != Basis.NoVariable), weights, basis.LowDigits);
        }

        // What remains are the pairs within a chunk. Each low digit in turn is the high one for those below it.
        Span<double> table = overAllChunks;
        for (int digit = basis.LowDigits - 1; digit >= 0; digit--)
        {
            int length = table.Length / basis.Digits[digit].Length;
            foreach ((int value, int place) in basis.Digits[digit].Index().Where(each => each.Item != Basis.NoVariable))
            {
                table.Slice(value * length, length).CopyTo(weights);
                moments.Add([place], weights.AsSpan(0, length), digit);
            }

            table = SumOut(table, length);
        }

        return moments.sums;
    }

    /// <summary>Adds a table up over its highest digit, in place.</summary>
    private static Span<double> SumOut(Span<double> table, int length)
    {
        for (int start = length; start < table.Length; start += length)
        {
            TensorPrimitives.Add(table[..length], table.Slice(start, length), table[..length]);
        }

        return table[..length];
    }

    /// <summary>Adds the pairs of some places that are 1 throughout a table of the lowest digits. The table is used up.</summary>
    private void Add(int[] ones, Span<double> table, int digits)
    {
        for (int digit = digits - 1; digit >= 0; digit--)
        {
            int[] places = basis.Digits[digit];
            int length = table.Length / places.Length;
            for (int value = 0; value < places.Length; value++)
            {
                if (places[value] != Basis.NoVariable)
                {
                    AddPairs(places[value], ones, TensorPrimitives.Sum(table.Slice(value * length, length)));
                }
            }

            table = SumOut(table, length);
        }

        for (int k = 0; k < ones.Length; k++)
        {
            AddPairs(ones[k], ones.AsSpan(k), table[0]);
        }
    }

    private void AddPairs(int place, ReadOnlySpan<int> others, double weight)
    {
        foreach (int other in others)
        {
            sums.Add(place, other, weight);
        }
    }
}
