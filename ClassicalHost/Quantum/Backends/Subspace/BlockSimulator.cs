using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>Runs one block's circuit on its one-hot states, forward for the state and backward for the gradient.</summary>
internal sealed class BlockSimulator(BlockCircuit circuit, int threads, CancellationToken cancellation)
{
    /// <summary>Enough work to pay for handing it to a thread. It is fixed, so that threads do not change the rounding.</summary>
    public const int AmplitudesInBatch = 1 << 15;

    private readonly Basis basis = circuit.Basis;
    private readonly List<Band> bands = Band.Cover(circuit.Basis);

    public Basis Basis => basis;

    private int ChunksInBatch => AmplitudesInBatch / basis.ChunkSize;

    /// <summary>Writes the final state.</summary>
    public void Forward(AmplitudeBuffer state)
    {
        WriteStart(state);
        foreach ((DiagonalRun diagonal, DigitGate?[] gates) in circuit.Stages)
        {
            ApplyPhases(new PhaseTable(basis, diagonal.Phase, sign: 1), state);
            foreach (Band band in bands)
            {
                cancellation.ThrowIfCancellationRequested();
                new BandPass(band, gates, threads).Apply(state);
            }
        }
    }

    /// <summary>Returns an objective's value on the final state, and adds its derivatives to the gradient.</summary>
    public double Differentiate(StateObjective objective, AmplitudePool pool, double[] gradient)
    {
        using AmplitudeLoan state = pool.Lend(basis.Count);
        using AmplitudeLoan costate = pool.Lend(basis.Count);
        Forward(state.Buffer);
        double value = objective.Start(new StateBlock(basis, state.Buffer, pool, threads), costate.Buffer, costateOffset: 0);
        Backward(state.Buffer, costate.Buffer, gradient);
        return value;
    }

    /// <summary>
    /// The adjoint method. Undoes the circuit on the final state ψ and on the costate λ, which is the objective's derivative by
    /// ⟨ψ|, and adds 2·Re⟨λ|dU|ψ⟩ to the gradient at each step U.
    /// </summary>
    private void Backward(AmplitudeBuffer state, AmplitudeBuffer costate, double[] gradient)
    {
        foreach ((DiagonalRun diagonal, DigitGate?[] gates) in Enumerable.Reverse(circuit.Stages))
        {
            foreach (Band band in bands)
            {
                cancellation.ThrowIfCancellationRequested();
                new BandPass(band, gates, threads).Undo(state, costate, gradient);
            }

            AddPhaseDerivatives(diagonal, state, costate, gradient);
            ApplyPhases(new PhaseTable(basis, diagonal.Phase, sign: -1), state, costate);
        }
    }

    /// <summary>The start is a product state, so each chunk is the low digits' state times a factor from the high ones.</summary>
    private void WriteStart(AmplitudeBuffer state)
    {
        ComplexSpan lowState = Chunk(state, 0);
        lowState[0] = 1;
        int filled = 1;
        foreach (Complex[] amplitudes in circuit.Start.AsSpan(0, basis.LowDigits))
        {
            // Value 0 comes last, as chunk 0 does below, because it overwrites what the others are made from.
            for (int value = amplitudes.Length - 1; value >= 0; value--)
            {
                lowState.Slice(0, filled).Times(amplitudes[value], lowState.Slice(value * filled, filled));
            }

            filled *= amplitudes.Length;
        }

        for (long chunk = basis.Chunks - 1; chunk >= 0; chunk--)
        {
            lowState.Times(StartOfHighDigits(chunk), Chunk(state, chunk));
        }
    }

    private Complex StartOfHighDigits(long chunk)
    {
        Complex product = 1;
        foreach (Complex[] amplitudes in circuit.Start.AsSpan(basis.LowDigits))
        {
            (chunk, long value) = Math.DivRem(chunk, amplitudes.Length);
            product *= amplitudes[value];
        }

        return product;
    }

    private void ApplyPhases(PhaseTable table, params AmplitudeBuffer[] states)
    {
        long batches = (basis.Chunks + ChunksInBatch - 1) / ChunksInBatch;
        Workers.For(batches, threads, batch =>
        {
            var factors = new ComplexSpan(stackalloc double[basis.ChunkSize], stackalloc double[basis.ChunkSize]);
            long until = Math.Min(basis.Chunks, (batch + 1) * ChunksInBatch);
            for (long chunk = batch * ChunksInBatch; chunk < until; chunk++)
            {
                table.Read(chunk, factors);
                foreach (AmplitudeBuffer state in states)
                {
                    Chunk(state, chunk).MultiplyBy(factors);
                }
            }
        });
    }

    /// <summary>For U = exp(i·phase), dU is i·dphase·U, and Re(i·x) is −Im(x).</summary>
    private void AddPhaseDerivatives(DiagonalRun diagonal, AmplitudeBuffer state, AmplitudeBuffer costate, double[] gradient)
    {
        if (diagonal.Derivatives is not [(int first, _), ..])
        {
            return;
        }

        // One parameter, as in QAOA, takes one overlap. The moments take a little longer, and serve any number.
        if (diagonal.Derivatives.TrueForAll(derivative => derivative.Parameter == first))
        {
            var form = new QuadraticForm(basis.Variables.Length);
            diagonal.Derivatives.ForEach(derivative => form.Add(derivative.Term.I, derivative.Term.J, derivative.Term.Weight));
            gradient[first] -= 2 * ImaginaryOverlap(costate, form, state);
            return;
        }

        QuadraticForm moments = Moments.Of(basis, (chunk, w) => Chunk(costate, chunk).ImaginaryProducts(Chunk(state, chunk), w));
        foreach ((int parameter, Term term) in diagonal.Derivatives)
        {
            gradient[parameter] -= 2 * term.Weight * moments[term.I, term.J];
        }
    }

    /// <summary>Im⟨left|form|right⟩.</summary>
    private double ImaginaryOverlap(AmplitudeBuffer left, QuadraticForm form, AmplitudeBuffer right)
    {
        var table = new FormTable(basis, form);
        return Workers.Sum(basis.Chunks, ChunksInBatch, threads, (from, until) =>
        {
            Span<double> values = stackalloc double[basis.ChunkSize];
            double sum = 0;
            for (long chunk = from; chunk < until; chunk++)
            {
                table.Read(chunk, values);
                sum += Chunk(left, chunk).ImaginaryOverlap(values, Chunk(right, chunk));
            }

            return sum;
        });
    }

    private ComplexSpan Chunk(AmplitudeBuffer state, long chunk) =>
        ComplexSpan.Of(state, chunk * basis.ChunkSize, basis.ChunkSize);
}
