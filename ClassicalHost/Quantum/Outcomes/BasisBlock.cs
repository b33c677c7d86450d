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
