using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Fuses the runs of gates on digits of one kind. A mixer treats such digits alike, so equal runs are fused once, and give the
/// very same object.
/// </summary>
/// <param name="digit">Any digit of the kind. The gates' qubits are numbered by its values.</param>
internal sealed class DigitFuser(int[] digit)
{
    private readonly Dictionary<Gate[], Complex[]?> starts = new(SequenceComparer<Gate>.Instance);
    private readonly Dictionary<Gate[], DigitGate?> fused = new(SequenceComparer<Gate>.Instance);

    /// <summary>The amplitude of each value after a run from |0…0⟩, or null if that is not within the subspace.</summary>
    public Complex[]? Prepare(Gate[] gates)
    {
        if (!starts.TryGetValue(gates, out Complex[]? start))
        {
            start = SparseFusion.Prepare(gates, digit);
            starts.Add(gates, start);
        }

        return start;
    }

    /// <summary>The run as one gate, or null if it does not keep the subspace.</summary>
    public DigitGate? Fuse(Gate[] gates)
    {
        if (!fused.TryGetValue(gates, out DigitGate? gate))
        {
            FusedRun? run = ExchangeFusion.Fuse(gates, digit.Length) ?? SparseFusion.Fuse(gates, digit);
            gate = run is null ? null : new DigitGate(run);
            fused.Add(gates, gate);
        }

        return gate;
    }
}
