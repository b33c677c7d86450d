namespace QuantumRail.Quantum;

/// <summary>A simulator's final state, read in place so that no second array of its size is needed.</summary>
internal sealed class StateBlock(Basis basis, AmplitudeBuffer state, AmplitudePool pool, int threads) : BasisBlock(basis)
{
    /// <summary>Enough work to pay for handing it to a thread.</summary>
    private const int ChunksInBatch = 8;

    public override void Probabilities(long chunk, Span<double> probabilities)
    {
        Amplitudes(chunk).SquaredMagnitudes(probabilities);
        GC.KeepAlive(state);
    }

    public override double Expectation(IReadOnlyList<Term> terms) => Expectation(terms, costate: null, costateOffset: 0);

    /// <summary>The expectation. E|ψ⟩, which starts the adjoint method, goes into the costate at the offset.</summary>
    public double Expectation(IReadOnlyList<Term> terms, AmplitudeBuffer? costate, long costateOffset)
    {
        ChunkReader readEnergies = Tabulate(terms);
        return Workers.Sum(Chunks, ChunksInBatch, threads, (from, until) =>
        {
            Span<double> probabilities = stackalloc double[ChunkSize];
            Span<double> energies = stackalloc double[ChunkSize];
            double sum = 0;
            for (long chunk = from; chunk < until; chunk++)
            {
                readEnergies(chunk, energies);
                Probabilities(chunk, probabilities);
                sum += SpanMath.Dot(probabilities, energies);
                if (costate is not null)
                {
                    Amplitudes(chunk).Times(energies, ComplexSpan.Of(costate, costateOffset + chunk * ChunkSize, ChunkSize));
                }
            }

            return sum;
        });
    }

    public override void Release() => pool.Return(state);

    private ComplexSpan Amplitudes(long chunk) => ComplexSpan.Of(state, chunk * ChunkSize, ChunkSize);
}
