namespace QuantumRail.Quantum;

/// <summary>The distinct strings that some shots gave, in ordinal order and in one chunk, with their frequencies.</summary>
internal sealed class ShotBlock : Block
{
    private readonly string[] strings;
    private readonly double[] frequencies;

    public ShotBlock(IEnumerable<string> shots)
    {
        KeyValuePair<string, int>[] counts = [.. shots.CountBy(bits => bits).OrderBy(count => count.Key, StringComparer.Ordinal)];
        strings = [.. counts.Select(count => count.Key)];
        Total = counts.Sum(count => count.Value);
        frequencies = [.. counts.Select(count => (double)count.Value / Total)];
        Shots = counts.SelectMany(count => Enumerable.Repeat(count.Key, count.Value));
    }

    /// <summary>How many shots there were.</summary>
    public int Total { get; }

    public IReadOnlyList<string> Strings => strings;

    /// <summary>Each string as often as it was measured.</summary>
    public IEnumerable<string> Shots { get; }

    public override IReadOnlyCollection<int> Variables => [.. Enumerable.Range(0, strings[0].Length)];

    public override long Count => strings.Length;

    public override int ChunkSize => strings.Length;

    public override void Probabilities(long chunk, Span<double> probabilities) => frequencies.CopyTo(probabilities);

    public override ChunkReader Tabulate(IReadOnlyList<Term> terms)
    {
        Term[] all = [.. terms];
        return (_, values) =>
        {
            for (int index = 0; index < strings.Length; index++)
            {
                values[index] = Sum(all, strings[index]);
            }
        };
    }

    public override void Decode(long index, bool[] bits) => BitString.Parse(strings[index], bits.Length, "shot").CopyTo(bits, 0);

    public override long IndexOf(bool[] bits)
    {
        int index = Array.BinarySearch(strings, BitString.Of(bits), StringComparer.Ordinal);
        return index >= 0 ? index : -1;
    }

    public override Func<int, int, double> Chances(CancellationToken cancellation) =>
        (i, j) =>
        {
            cancellation.ThrowIfCancellationRequested();
            return strings.Zip(frequencies, (bits, frequency) => bits[i] == '1' && bits[j] == '1' ? frequency : 0).Sum();
        };

    private static double Sum(Term[] terms, string bits)
    {
        double sum = 0;
        foreach (Term term in terms)
        {
            // A product, because a branch on random bits is mispredicted half of the time.
            int bothAreOne = (bits[term.I] - '0') * (bits[term.J] - '0');
            sum += term.Weight * bothAreOne;
        }

        return sum;
    }
}
