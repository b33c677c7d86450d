namespace QuantumRail.Quantum;

/// <summary>A block that lists every string of a basis.</summary>
internal abstract class BasisBlock(Basis basis) : Block
{
    public Basis Basis { get; } = basis;

    public override IReadOnlyCollection<int> Variables => Basis.Variables;

    public override long Count => Basis.Count;

    public override int ChunkSize => Basis.ChunkSize;

    public override ChunkReader Tabulate(IReadOnlyList<Term> terms) => Basis.Tabulate(terms);

    public override void Decode(long index, bool[] bits) => Basis.Decode(index, bits);

    public override long IndexOf(bool[] bits) => Basis.IndexOf(bits);

    /// <summary>The low digits repeat in every chunk, so only the first string of each chunk has to be decoded.</summary>
    public override Func<long, int> TableIndex(int variables)
    {
        Func<long, int> decode = base.TableIndex(variables);
        int[] withinChunk = [.. Enumerable.Range(0, ChunkSize).Select(place => decode(place) ^ decode(0))];
        long start = 0;
        int ofStart = decode(start);
        return number =>
        {
            if (number < start || number >= start + withinChunk.Length)
            {
                start = number - number % withinChunk.Length;
                ofStart = decode(start);
            }

            return ofStart ^ withinChunk[number - start];
        };
    }

    public override Func<int, int, double> Chances(CancellationToken cancellation)
    {
        QuadraticForm moments = Moments.Of(Basis, (chunk, probabilities) =>
        {
            cancellation.ThrowIfCancellationRequested();
            Probabilities(chunk, probabilities);
        });
        return (i, j) => moments[Basis.PlaceOf[i], Basis.PlaceOf[j]];
    }
}

/// <summary>Probabilities given as an array.</summary>
internal sealed class TableBlock(Basis basis, double[] table) : BasisBlock(basis)
{
    public override void Probabilities(long chunk, Span<double> probabilities) =>
        table.AsSpan((int)chunk * ChunkSize, ChunkSize).CopyTo(probabilities);
}
