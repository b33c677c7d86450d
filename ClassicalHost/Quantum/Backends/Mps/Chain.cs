using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>The digits of a circuit, in their order as the sites of a matrix product state. Immutable.</summary>
internal sealed class Chain
{
    /// <summary>One for the QUBO alone and one for a user's gates, with room for those to change with the angles.</summary>
    private const int MostKept = 4;

    /// <summary>Finding an order takes longer than a small run, so each ansatz keeps its latest.</summary>
    private static readonly ConditionalWeakTable<Ansatz, Chain[]> Latest = [];

    private readonly int[][] digits;
    private readonly (int, int)[] otherJoins;

    private Chain(Qubo qubo, int[][] digits, int[] digitOf, (int, int)[] otherJoins)
    {
        this.digits = digits;
        this.otherJoins = otherJoins;
        DigitAt = SiteOrder.Find(SiteGraph.Of(qubo, digits, digitOf, otherJoins));
        Sites = Array.ConvertAll(DigitAt, digit => digits[digit]);
        SiteOf = new int[digitOf.Length];
        ValueOf = new int[digitOf.Length];
        foreach ((int site, int[] qubits) in Sites.Index())
        {
            foreach ((int value, int qubit) in qubits.Index().Where(entry => entry.Item != Basis.NoVariable))
            {
                SiteOf[qubit] = site;
                ValueOf[qubit] = value;
            }
        }

        Energy = StarForm.Of(this, qubo.Terms);
    }

    /// <summary>The digit that stands at each site.</summary>
    public int[] DigitAt { get; }

    /// <summary>For each value of each site, the qubit that is 1, or <see cref="Basis.NoVariable"/>.</summary>
    public int[][] Sites { get; }

    /// <summary>The site of each qubit.</summary>
    public int[] SiteOf { get; }

    /// <summary>For each qubit, the value of its site at which it is 1.</summary>
    public int[] ValueOf { get; }

    /// <summary>The QUBO, without its offset.</summary>
    public StarForm Energy { get; }

    /// <param name="ansatz">The problem.</param>
    /// <param name="digits">For each value of each digit, the qubit that is 1, or <see cref="Basis.NoVariable"/>.</param>
    /// <param name="gates">The circuit's diagonal gates. A user's may join digits that the QUBO leaves apart.</param>
    public static Chain Of(Ansatz ansatz, int[][] digits, IEnumerable<Gate> gates)
    {
        int[] digitOf = DigitLowering.DigitOfEachQubit(digits);
        (int, int)[] otherJoins = OtherJoins(ansatz.Qubo, digitOf, gates);
        Chain[] known = Latest.GetValue(ansatz, _ => []);
        if (Array.Find(known, chain => chain.IsFor(digits, otherJoins)) is { } found)
        {
            return found;
        }

        var chain = new Chain(ansatz.Qubo, digits, digitOf, otherJoins);
        Latest.AddOrUpdate(ansatz, [chain, .. known.Take(MostKept - 1)]);
        return chain;
    }

    /// <summary>The pairs of digits that a gate entangles, though no term couples them.</summary>
    private static (int, int)[] OtherJoins(Qubo qubo, int[] digitOf, IEnumerable<Gate> gates)
    {
        (int Low, int High) PairOf(int a, int b) => (Math.Min(digitOf[a], digitOf[b]), Math.Max(digitOf[a], digitOf[b]));

        HashSet<(int Low, int High)> joins =
        [
            .. gates.Where(gate => Gate.Phases(gate.Kind, gate.Angle).OfBoth != 0).Select(gate => PairOf(gate.A, gate.B)),
        ];
        joins.ExceptWith(qubo.Terms.Select(term => PairOf(term.I, term.J)));
        return [.. joins.Where(pair => pair.Low != pair.High).Order()];
    }

    private bool IsFor(int[][] wanted, (int, int)[] joins) =>
        otherJoins.SequenceEqual(joins) && digits.SequenceEqual(wanted, SequenceComparer<int>.Instance);
}
