namespace QuantumRail.Quantum;

/// <summary>A graph on a circuit's qubits: the pairs that gates join.</summary>
internal sealed class Interactions
{
    private readonly Dictionary<(int, int), int> indexOfPair = [];

    /// <param name="pairs">Each pair once, with the lower qubit first.</param>
    /// <param name="qubits">The number of qubits, with the spares.</param>
    public Interactions((int A, int B)[] pairs, int qubits)
    {
        Pairs = pairs;
        List<Partner>[] partners = [.. Enumerable.Range(0, qubits).Select(_ => new List<Partner>())];
        foreach ((int index, (int a, int b)) in pairs.Index())
        {
            partners[a].Add(new Partner(b, index));
            partners[b].Add(new Partner(a, index));
            indexOfPair[(a, b)] = index;
        }

        Partners = [.. partners.Select(list => list.ToArray())];
    }

    public (int A, int B)[] Pairs { get; }

    public Partner[][] Partners { get; }

    /// <summary>The pairs that some gates join, each once, in ascending order.</summary>
    public static (int A, int B)[] PairsOf(IEnumerable<Gate> gates) =>
        [.. gates.Where(gate => gate.Arity == 2).Select(gate => Sorted(gate.A, gate.B)).Distinct().Order()];

    /// <summary>The index of a pair, or −1 if no gate joins the two.</summary>
    public int IndexOf(int a, int b) => indexOfPair.GetValueOrDefault(Sorted(a, b), -1);

    private static (int A, int B) Sorted(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    /// <summary>The other qubit of a pair, and the index of the pair.</summary>
    public readonly record struct Partner(int Qubit, int Pair);
}
