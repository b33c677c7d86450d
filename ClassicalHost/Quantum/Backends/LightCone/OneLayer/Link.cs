using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>The phase φ(u, w) between a digit's value u and a neighbour's value w, as seen from the digit.</summary>
internal sealed class Link
{
    private readonly int size;
    private readonly int width;
    private readonly Complex[] neighbourStart;
    private readonly Complex[] phaseFactors;

    /// <summary>
    /// For each w in turn, the table K_w(u, u′) = |ψ(w)|·exp(iφ(u, w) − iφ(u′, w)). It carries the root of the chance of w, so
    /// that the product of two digits' kicks from one neighbour carries that chance once.
    /// </summary>
    private readonly ComplexLanes[] kicks;

    /// <param name="size">How many values the digit has.</param>
    /// <param name="phases">φ, with u as the faster index.</param>
    /// <param name="neighbourStart">The neighbour's starting amplitudes ψ.</param>
    public Link(int size, double[] phases, Complex[] neighbourStart)
    {
        this.size = size;
        this.neighbourStart = neighbourStart;
        width = Coherences.Width(size);
        phaseFactors = Array.ConvertAll(phases, phase => phase == 0 ? Complex.One : Complex.FromPolarCoordinates(1, phase));
        kicks = new ComplexLanes[neighbourStart.Length * width];
        for (int value = 0; value < neighbourStart.Length; value++)
        {
            ReadOnlySpan<Complex> factors = PhaseFactors(value);
            Coherences.WriteOuter(neighbourStart[value].Magnitude, factors, factors, kicks.AsSpan(value * width, width));
        }
    }

    /// <summary>exp(iφ) at each of the digit's values, for one value of the neighbour.</summary>
    public ReadOnlySpan<Complex> PhaseFactors(int neighbourValue) => phaseFactors.AsSpan(neighbourValue * size, size);

    /// <summary>Writes Σ_w |ψ(w)|·K_w: what tracing out the neighbour does to the digit's density matrix.</summary>
    public void WriteDephasing(Span<ComplexLanes> table)
    {
        Span<Complex> weights = stackalloc Complex[neighbourStart.Length];
        for (int value = 0; value < weights.Length; value++)
        {
            weights[value] = neighbourStart[value].Magnitude;
        }

        Coherences.FillWithOnes(table);
        Coherences.MultiplyBySum(table, weights, kicks);
    }

    /// <summary>
    /// Traces out a neighbour that this digit shares with a second one: multiplies a table of the second digit by
    /// Σ_w K_w(entry)·K′_w.
    /// </summary>
    /// <param name="entry">An entry of this digit's density matrix.</param>
    /// <param name="ofSecond">The second digit's link to the same neighbour, which has K′.</param>
    /// <param name="table">What is multiplied.</param>
    /// <param name="scratch">Room for a number for each w.</param>
    [MethodImpl(Jit.Hot)]
    public void DephaseTogether(int entry, Link ofSecond, Span<ComplexLanes> table, Span<Complex> scratch)
    {
        Span<Complex> weights = scratch[..neighbourStart.Length];
        for (int value = 0; value < weights.Length; value++)
        {
            weights[value] = Coherences.Entry(kicks.AsSpan(value * width, width), entry);
        }

        Coherences.MultiplyBySum(table, weights, ofSecond.kicks);
    }
}
