namespace QuantumRail.Quantum;

/// <summary>The measured errors of a device's live edges and qubits, by the device's own numbers. Immutable.</summary>
internal sealed class Calibration
{
    private readonly Dictionary<(int, int), double> errorOfEdge = [];
    private readonly IReadOnlyDictionary<int, QubitErrors> qubits;

    /// <summary>An edge whose error is not known counts as bad as the worst.</summary>
    public Calibration(IReadOnlyList<ListedEdge> liveEdges, IReadOnlyDictionary<int, QubitErrors> qubits)
    {
        this.qubits = qubits;
        double worst = liveEdges.Max(edge => edge.Error) ?? 0;
        foreach (ListedEdge edge in liveEdges.OrderBy(edge => edge.Error is null))
        {
            errorOfEdge.TryAdd((edge.From, edge.To), edge.Error ?? worst);
        }
    }

    /// <summary>
    /// The faults to expect of an operation with this error: −ln(1 − e). Unlike errors they add up over a circuit, which runs
    /// without any with a chance of about exp(−sum).
    /// </summary>
    public static double Faults(double error) => -Math.Log(1 - error);

    /// <summary>The error of a gate in this direction or, if only the other was measured, in that.</summary>
    public double OfEdge(int from, int to) => errorOfEdge.TryGetValue((from, to), out double own) ? own : errorOfEdge[(to, from)];

    public QubitErrors OfQubit(int qubit) => qubits.GetValueOrDefault(qubit, QubitErrors.None);
}
