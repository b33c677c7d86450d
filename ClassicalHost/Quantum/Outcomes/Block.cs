using System.Numerics.Tensors;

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

    /// <summary>How many strings the block lists. They are numbered from 0, and read in chunks of equal size.</summary>
    public abstract long Count { get; }

    public abstract int ChunkSize { get; }

    public long Chunks => Count / ChunkSize;

    public abstract void Probabilities(long chunk, Span<double> probabilities);

    /// <summary>Tabulates the sum of those terms that lie within this block.</summary>
    public abstract ChunkReader Tabulate(IReadOnlyList<Term> terms);

    /// <summary>Sets this block's variables in <paramref name="bits"/> to the string of the given number.</summary>
    public abstract void Decode(long index, bool[] bits);

    /// <summary>The number of a string, or −1 if the block does not list it.</summary>
    public abstract long IndexOf(bool[] bits);

    /// <summary>From the number of a string to the index that has bit j set for each variable j that is 1 in it.</summary>
    public virtual Func<long, int> TableIndex(int variables)
    {
        var bits = new bool[variables];
        int[] own = [.. Variables];
        return number =>
        {
            Decode(number, bits);
            return own.Sum(variable => bits[variable] ? 1 << variable : 0);
        };
    }

    /// <summary>For any two of its variables, the chance that both are 1.</summary>
    public abstract Func<int, int, double> Chances(CancellationToken cancellation);

    /// <summary>The mean of the sum of those terms that lie within this block.</summary>
    public virtual double Expectation(IReadOnlyList<Term> terms)
    {
        double sum = 0;
        Visit(terms, (_, probabilities, values) =>
        {
            sum += TensorPrimitives.Dot(probabilities, values);
        });
        return sum;
    }

    /// <summary>−ln⟨exp(−ηE)⟩, where E is the sum of those terms that lie within this block.</summary>
    public virtual double Gibbs(IReadOnlyList<Term> terms, double eta)
    {
        var sum = BoltzmannSum.Empty(eta);
        var scratch = new double[ChunkSize];
        Visit(terms, (_, probabilities, energies) =>
        {
            sum = sum.Plus(probabilities, energies, scratch);
        });
        return sum.Gibbs;
    }

    /// <summary>Gives back any memory that the block has borrowed.</summary>
    public virtual void Release() { }

    /// <summary>Visits every chunk in order. A string's value is the sum of the terms, of which there may be none.</summary>
    public void Visit(IReadOnlyList<Term> terms, ChunkVisitor visit)
    {
        ChunkReader? read = terms.Count == 0 ? null : Tabulate(terms);
        var probabilities = new double[ChunkSize];
        var values = new double[ChunkSize];
        for (long chunk = 0; chunk < Chunks; chunk++)
        {
            Probabilities(chunk, probabilities);
            read?.Invoke(chunk, values);
            visit(chunk * ChunkSize, probabilities, values);
        }
    }
}
