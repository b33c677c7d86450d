namespace QuantumRail.Quantum;

/// <summary>A simulator's final state, read in place so that no second array of its size is needed.</summary>
internal sealed unsafe class StateBlock(Basis basis, AmplitudeBuffer state, AmplitudePool pool, int threads) : BasisBlock(basis)
{
    private const int ChunksInBatch = 8;

    public override void Probabilities(long chunk, Span<double> probabilities)
    {
        SpanMath.TwoProducts(
            Chunk(state.Re, chunk),
            Chunk(state.Re, chunk),
            Chunk(state.Im, chunk),
            Chunk(state.Im, chunk),
            probabilities
        );
        GC.KeepAlive(state);
    }

    public override double Expectation(IReadOnlyList<Term> terms) => Expectation(terms, null, null);

    /// <summary>The expectation. E|ψ⟩, which starts the adjoint method, goes into the costate at the offset.</summary>
    public double Expectation(IReadOnlyList<Term> terms, AmplitudeBuffer costate, long costateOffset) =>
        Expectation(terms, costate.Re + costateOffset, costate.Im + costateOffset);

    /// <summary>The expectation. Unless the pointers are null, E|ψ⟩ is written there too: it starts the adjoint method.</summary>
    public double Expectation(IReadOnlyList<Term> terms, double* weightedRe, double* weightedIm)
    {
        ChunkReader read = Tabulate(terms);
        return Workers.Sum(Chunks, ChunksInBatch, threads, (from, until) =>
        {
            Span<double> probabilities = stackalloc double[ChunkSize],
                energies = stackalloc double[ChunkSize];
            double sum = 0;
            for (long chunk = from; chunk < until; chunk++)
            {
                read(chunk, energies);
                Probabilities(chunk, probabilities);
                sum += SpanMath.Dot(probabilities, energies);
                if (weightedRe != null)
                {
                    SpanMath.Multiply(energies, Chunk(state.Re, chunk), Chunk(weightedRe, chunk));
                    SpanMath.Multiply(energies, Chunk(state.Im, chunk), Chunk(weightedIm, chunk));
                }
            }

            return sum;
        });
    }

    public override void Release() => pool.Return(state);

    private Span<double> Chunk(double* values, long chunk) => new(values + chunk * ChunkSize, ChunkSize);
}
