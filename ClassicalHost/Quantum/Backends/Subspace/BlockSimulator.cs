using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>Runs one block's circuit on its one-hot states, forward for the state and backward for the gradient.</summary>
internal sealed unsafe class BlockSimulator(BlockCircuit circuit, int threads, CancellationToken cancellation)
{
    private const int ChunksInBatch = 16;
    private readonly Basis basis = circuit.Basis;

    public void Forward(AmplitudeBuffer state)
    {
        (state.Re[0], state.Im[0]) = (1, 0);
        long size = 1;
        foreach (Complex[] digit in circuit.Start)
        {
            for (long value = digit.Length - 1; value >= 0; value--)
            {
                for (long i = 0; i < size; i++)
                {
                    Complex product = digit[value] * new Complex(state.Re[i], state.Im[i]);
                    (state.Re[value * size + i], state.Im[value * size + i]) = (product.Real, product.Imaginary);
                }
            }

            size *= digit.Length;
        }

        foreach ((DiagonalRun diagonal, var steps) in circuit.Stages)
        {
            Turn(diagonal.Phase, 1, state);
            foreach ((int digit, DigitMatrix step) in steps)
            {
                cancellation.ThrowIfCancellationRequested();
                new DigitKernel(basis, digit, threads).Apply(state, step.Matrix, inverse: false);
            }
        }
    }

    /// <summary>Undoes the circuit on the final state and on E times it, adding 2·Re⟨λ|dU|ψ⟩ to the gradient at each step.</summary>
    public void Backward(AmplitudeBuffer state, AmplitudeBuffer costate, double[] gradient)
    {
        foreach ((DiagonalRun diagonal, var steps) in circuit.Stages.AsEnumerable().Reverse())
        {
            foreach ((int digit, DigitMatrix step) in steps.AsEnumerable().Reverse())
            {
                cancellation.ThrowIfCancellationRequested();
                var kernel = new DigitKernel(basis, digit, threads);
                kernel.Apply(state, step.Matrix, inverse: true);
                Complex[] overlaps = kernel.Overlaps(costate, state);
                foreach ((int parameter, Complex[,] derivative) in step.Derivatives)
                {
                    gradient[parameter] +=
                        2 * derivative.Cast<Complex>().Zip(overlaps).Sum(pair => (pair.First * pair.Second).Real);
                }

                kernel.Apply(costate, step.Matrix, inverse: true);
            }

            foreach ((int parameter, QuadraticForm derivative) in diagonal.Derivatives)
            {
                gradient[parameter] -= 2 * SumOverChunks(derivative, (chunk, slopes, product, _) =>
                    {
                        SpanMath.TwoProducts(
                            Chunk(costate.Re, chunk),
                            Chunk(state.Im, chunk),
                            Chunk(costate.Im, chunk),
                            Chunk(state.Re, chunk),
                            product,
                            -1
                        );
                        return SpanMath.Dot(slopes, product);
                    });
            }

            Turn(diagonal.Phase, -1, state, costate);
        }
    }

    /// <summary>Multiplies each amplitude by exp(sign·i·phase).</summary>
    private void Turn(QuadraticForm phase, int sign, params AmplitudeBuffer[] states) =>
        SumOverChunks(phase, (chunk, spare, sin, cos) =>
        {
            SpanMath.SinCos(spare, sin, cos);
            foreach (AmplitudeBuffer state in states)
            {
                Span<double> re = Chunk(state.Re, chunk),
                    im = Chunk(state.Im, chunk);
                SpanMath.TwoProducts(re, cos, im, sin, spare, -sign);
                SpanMath.TwoProducts(im, cos, re, sin, im, sign);
                spare.CopyTo(re);
            }

            return 0;
        });

    /// <summary>Gives each chunk's values of a form, and two spare arrays, to <paramref name="work"/>, and adds up what it returns.</summary>
    private double SumOverChunks(QuadraticForm form, Func<long, Span<double>, Span<double>, Span<double>, double> work)
    {
        ChunkReader read = basis.Tabulate(form);
        return Workers.Sum(basis.Count / basis.ChunkSize, ChunksInBatch, threads, (from, until) =>
        {
            Span<double> values = stackalloc double[basis.ChunkSize],
                first = stackalloc double[basis.ChunkSize],
                second = stackalloc double[basis.ChunkSize];
            double sum = 0;
            for (long chunk = from; chunk < until; chunk++)
            {
                read(chunk, values);
                sum += work(chunk, values, first, second);
            }

            return sum;
        });
    }

    private Span<double> Chunk(double* values, long chunk) => new(values + chunk * basis.ChunkSize, basis.ChunkSize);
}
