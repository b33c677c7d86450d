using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Fuses the runs of gates on digits of one kind. A mixer treats such digits alike, one after another, so the last result is
/// kept and serves them all.
/// </summary>
/// <param name="digit">Any digit of the kind. The gates' qubits are numbered by its values.</param>
internal sealed class DigitFuser(int[] digit)
{
    private Gate[]? lastPreparation;
    private Complex[]? lastStart;
    private Gate[]? lastRun;
    private DigitGate? lastGate;

    /// <summary>The amplitude of each value after a run from |0…0⟩, or null if that is not within the subspace.</summary>
    public Complex[]? Prepare(Gate[] gates)
    {
        if (lastPreparation is null || !gates.SequenceEqual(lastPreparation))
        {
            lastPreparation = gates;
            lastStart = SparseFusion.Prepare(gates, digit);
        }

        return lastStart;
    }

    /// <summary>The run as one gate, or null if it does not keep the subspace.</summary>
    public DigitGate? Fuse(Gate[] gates)
    {
        if (lastRun is null || !gates.SequenceEqual(lastRun))
        {
            FusedRun? run = ExchangeFusion.Fuse(gates, digit.Length) ?? SparseFusion.Fuse(gates, digit);
            lastRun = gates;
            lastGate = run is null ? null : new DigitGate(run);
        }

        return lastGate;
    }
}
