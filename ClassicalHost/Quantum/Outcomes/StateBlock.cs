namespace QuantumRail.Quantum;

/// <summary>A simulator's final state, read in place so that no second array of its size is needed.</summary>
internal sealed class StateBlock(Basis basis, AmplitudeBuffer state, AmplitudePool pool, int threads) : BasisBlock(basis)
{
    /// <summary>Enough work to pay for handing it to a thread.</summary>
    private const int ChunksInBatch = 8;

    private delegate void ChunkWork(
        long chunk,
        ReadOnlySpan<double> probabilities,
        ReadOnlySpan<double> energies,
        Span<double> scratch
    );

    private long Batches => (Chunks + ChunksInBatch - 1) / ChunksInBatch;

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
            Span<double> energies = stackalloc double[ChunkSize];
            double sum = 0;
            for (long chunk = from; chunk < until; chunk++)
            {
                readEnergies(chunk, energies);
                sum += Amplitudes(chunk).Expectation(energies);
                if (costate is not null)
                {
                    Amplitudes(chunk).Times(energies, Chunk(costate, costateOffset, chunk));
                }
            }

            GC.KeepAlive(state);
            return sum;
        });
    }

    public override double Gibbs(IReadOnlyList<Term> terms, double eta) => SumBoltzmann(Tabulate(terms), eta).Gibbs;

    /// <summary>
    /// The Gibbs objective. Its derivative by ⟨ψ|, which is −exp(−ηE)|ψ⟩/⟨exp(−ηE)⟩ and starts the adjoint method, goes into the
    /// costate at the offset.
    /// </summary>
    public double Gibbs(IReadOnlyList<Term> terms, double eta, AmplitudeBuffer costate, long costateOffset)
    {
        ChunkReader readEnergies = Tabulate(terms);
        BoltzmannSum sum = SumBoltzmann(readEnergies, eta);
        VisitInParallel(readEnergies, (chunk, probabilities, energies, derivatives) =>
        {
            sum.WriteDerivatives(probabilities, energies, derivatives);
            Amplitudes(chunk).Times(derivatives, Chunk(costate, costateOffset, chunk));
        });
        return sum.Gibbs;
    }

    public override void Release() => pool.Return(state);

    private BoltzmannSum SumBoltzmann(ChunkReader readEnergies, double eta)
    {
        // The batches' sums are added in order, so that threads do not change the rounding.
        var sums = new BoltzmannSum[Batches];
        Array.Fill(sums, BoltzmannSum.Empty(eta));
        VisitInParallel(readEnergies, (chunk, probabilities, energies, scratch) =>
        {
            long batch = chunk / ChunksInBatch;
            sums[batch] = sums[batch].Plus(probabilities, energies, scratch);
        });
        return sums.Aggregate((total, sum) => total.Plus(sum));
    }

    /// <summary>Visits every chunk. Those of one batch are visited in order, by one thread.</summary>
    private void VisitInParallel(ChunkReader readEnergies, ChunkWork work) =>
        Workers.For(Batches, threads, batch =>
        {
            Span<double> probabilities = stackalloc double[ChunkSize];
            Span<double> energies = stackalloc double[ChunkSize];
            Span<double> scratch = stackalloc double[ChunkSize];
            long until = Math.Min(Chunks, (batch + 1) * ChunksInBatch);
            for (long chunk = batch * ChunksInBatch; chunk < until; chunk++)
            {
                readEnergies(chunk, energies);
                Probabilities(chunk, probabilities);
                work(chunk, probabilities, energies, scratch);
            }
        });

    private ComplexSpan Amplitudes(long chunk) => Chunk(state, 0, chunk);

    private ComplexSpan Chunk(AmplitudeBuffer buffer, long offset, long chunk) =>
        ComplexSpan.Of(buffer, offset + chunk * ChunkSize, ChunkSize);
}
