namespace QuantumRail.Quantum;

/// <summary>Receives one chunk of a block: the number of its first string, and each string's probability and value.</summary>
internal delegate void ChunkVisitor(long start, ReadOnlySpan<double> probabilities, ReadOnlySpan<double> values);

/// <summary>
/// The probabilities of the strings of some variables. A distribution is a product of blocks, and no term or constraint of
/// its QUBO joins two of them.
/// </summary>
internal abstract class Block
{
    public abstract IReadOnlyCollection<int> Variables { get; }

    public abstract long Count { get; }

    public abstract int ChunkSize { get; }

    public long Chunks => Count / ChunkSize;

    public abstract void Probabilities(long chunk, Span<double> probabilities);

    /// <summary>Tabulates the sum of those terms that lie within this block.</summary>
    public abstract ChunkReader Tabulate(IReadOnlyList<Term> terms);

    public abstract void Decode(long index, bool[] bits);

    /// <summary>The number of a string, or −1 if the block does not list it.</summary>
    public abstract long IndexOf(bool[] bits);

    public virtual double Expectation(IReadOnlyList<Term> terms)
    {
        double sum = 0;
        Visit(terms, (_, probabilities, values) => sum += SpanMath.Dot(probabilities, values));
        return sum;
    }

    public virtual void Release() { }

    public void Visit(IReadOnlyList<Term> terms, ChunkVisitor visit)
    {
        ChunkReader? read = terms.Count == 0 ? null : Tabulate(terms);
        double[] probabilities = new double[ChunkSize],
            values = new double[ChunkSize];
        for (long chunk = 0; chunk < Chunks; chunk++)
        {
            Probabilities(chunk, probabilities);
            read?.Invoke(chunk, values);
            visit(chunk * ChunkSize, probabilities, values);
        }
    }
}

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
}

/// <summary>Probabilities given as an array.</summary>
internal sealed class TableBlock(Basis basis, double[] table) : BasisBlock(basis)
{
    public override void Probabilities(long chunk, Span<double> probabilities) =>
        table.AsSpan((int)chunk * ChunkSize, ChunkSize).CopyTo(probabilities);
}

/// <summary>The distinct strings that some shots gave, with their frequencies.</summary>
internal sealed class ShotBlock : Block
{
    private readonly string[] strings;
    private readonly double[] frequencies;

    public ShotBlock(IReadOnlyCollection<string> shots)
    {
        KeyValuePair<string, int>[] counts = [.. shots.CountBy(bits => bits).OrderBy(count => count.Key, StringComparer.Ordinal)];
        strings = [.. counts.Select(count => count.Key)];
        frequencies = [.. counts.Select(count => (double)count.Value / shots.Count)];
    }

    public override IReadOnlyCollection<int> Variables => [.. Enumerable.Range(0, strings[0].Length)];

    public override long Count => strings.Length;

    public override int ChunkSize => strings.Length;

    public override void Probabilities(long chunk, Span<double> probabilities) => frequencies.CopyTo(probabilities);

    public override ChunkReader Tabulate(IReadOnlyList<Term> terms) =>
        (_, values) =>
        {
            Term[] all = [.. terms];
            foreach ((int index, string bits) in strings.Index())
            {
                values[index] = 0;
                foreach (Term term in all)
                {
                    values[index] += term.Weight * (bits[term.I] & bits[term.J] & 1);
                }
            }
        };

    public override void Decode(long index, bool[] bits) => BitString.Parse(strings[index], bits.Length, "shot").CopyTo(bits, 0);

    public override long IndexOf(bool[] bits) =>
        Math.Max(-1, Array.BinarySearch(strings, BitString.Of(bits), StringComparer.Ordinal));
}
