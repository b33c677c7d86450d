using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// The exact chances of one digit, or of two, after a circuit of one stage: a product state, diagonal gates, and a gate on each
/// digit. Tracing out a digit that only diagonal gates join to the two multiplies each entry of their density matrix by a sum
/// over its values, so that matrix is a product over their neighbours. This extends the formula for qubits of Egger, Mareček and
/// Woerner (2021) to digits of any size.
/// </summary>
internal sealed class OneLayerState
{
    /// <summary>Enough work to pay for handing it to a thread. It is fixed, so that threads do not change the rounding.</summary>
    private const int ObservablesInBatch = 16;

    private readonly DigitGraph graph;
    private readonly Site[] sites;
    private readonly int largestSize;

    /// <param name="graph">The digits.</param>
    /// <param name="circuit">A circuit on them of one stage, or of none.</param>
    /// <param name="threads">How many threads may share the work.</param>
    public OneLayerState(DigitGraph graph, DigitCircuit circuit, int threads)
    {
        this.graph = graph;
        largestSize = graph.Digits.Max(digit => digit.Length);
        DigitCircuit.Stage? stage = circuit.Stages.SingleOrDefault();
        var phases = new PhaseTables(graph, stage?.Diagonal ?? []);
        sites = new Site[graph.Digits.Length];
        Workers.For(sites.Length, threads, digit =>
            sites[digit] = new Site((int)digit, circuit.Start, phases, stage?.Gates[digit])
        );
    }

    /// <summary>The mean energy, without the offset.</summary>
    public double Expectation(int threads, CancellationToken cancellation) =>
        Workers.Sum(graph.Observables.Count, ObservablesInBatch, threads, (from, until) =>
        {
            double sum = 0;
            for (int index = (int)from; index < until; index++)
            {
                cancellation.ThrowIfCancellationRequested();
                sum += Mean(graph.Observables[index]);
            }

            return sum;
        });

    /// <summary>Each term of the graph, with the mean of its z_i·z_j for a weight.</summary>
    public IEnumerable<Term> MeansOfTerms(CancellationToken cancellation) =>
        graph.Observables.SelectMany(observable =>
        {
            cancellation.ThrowIfCancellationRequested();
            Func<Term, double> chanceOf = ChancesIn(observable);
            return observable.Terms.Select(term => term with { Weight = chanceOf(term) });
        });

    /// <summary>The chance of each value of a digit.</summary>
    public double[] Chances(int digit)
    {
        Site site = sites[digit];
        Span<ComplexLanes> dephasing = stackalloc ComplexLanes[site.Width];
        site.Dephasing.WriteProductWithout([], dephasing);
        var chances = new double[site.Size];
        for (int value = 0; value < chances.Length; value++)
        {
            chances[value] = Coherences.Dot(site.Readout(value), dephasing).Real;
        }

        return chances;
    }

    /// <summary>The chance of each pair of values of two digits.</summary>
    public double[,] Chances(int firstDigit, int secondDigit)
    {
        Site first = sites[firstDigit];
        Site second = sites[secondDigit];
        var links = new PairLinks(firstDigit, first, secondDigit, second);
        Span<ComplexLanes> firstDephasing = stackalloc ComplexLanes[first.Width];
        Span<ComplexLanes> secondDephasing = stackalloc ComplexLanes[second.Width];
        first.Dephasing.WriteProductWithout(links.JointOfFirst, firstDephasing);
        second.Dephasing.WriteProductWithout(links.JointOfSecond, secondDephasing);

        // One entry |u⟩⟨u′| of the first digit at a time, with all entries of the second. The matrix is Hermitian, so the entries
        // with u > u′ add as much as their mirror images.
        var chances = new double[first.Size, second.Size];
        Span<ComplexLanes> table = stackalloc ComplexLanes[second.Width];
        Span<Complex> scratch = stackalloc Complex[largestSize];
        for (int ket = 0; ket < first.Size; ket++)
        {
            for (int bra = ket; bra < first.Size; bra++)
            {
                int entry = ket * first.Size + bra;
                links.WriteJointFactors(ket, bra, table, scratch);
                Coherences.Multiply(table, secondDephasing);
                Complex weight = (ket == bra ? 1 : 2) * Coherences.Entry(firstDephasing, entry);
                ReadOut(first, entry, weight, second, table, chances);
            }
        }

        return chances;
    }

    /// <summary>
    /// Adds what one entry of the first digit, with a table of the second, gives to the chance of each outcome.
    /// </summary>
    private static void ReadOut(Site first, int entry, Complex weight, Site second, Span<ComplexLanes> table, double[,] chances)
    {
        for (int y = 0; y < second.Size; y++)
        {
            Complex ofSecond = weight * Coherences.Dot(second.Readout(y), table);
            for (int x = 0; x < first.Size; x++)
            {
                chances[x, y] += (Coherences.Entry(first.Readout(x), entry) * ofSecond).Real;
            }
        }
    }

    private double Mean(Observable observable)
    {
        Func<Term, double> chanceOf = ChancesIn(observable);
        return observable.Terms.Sum(term => term.Weight * chanceOf(term));
    }

    private Func<Term, double> ChancesIn(Observable observable)
    {
        int[] valueOf = graph.ValueOf;
        if (observable.Digits is [int first, int second])
        {
            double[,] joint = Chances(first, second);
            return term => joint[valueOf[term.I], valueOf[term.J]];
        }

        double[] chances = Chances(observable.Digits[0]);
        return term => chances[valueOf[term.I]];
    }
}
