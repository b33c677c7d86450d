namespace QuantumRail.Quantum;

/// <summary>How much of the state an approximate backend kept.</summary>
public sealed class Truncation
{
    internal Truncation(int bond, double fidelity, double? expectationAtHalfBond = null)
    {
        Bond = bond;
        Fidelity = fidelity;
        ExpectationAtHalfBond = expectationAtHalfBond;
    }

    /// <summary>The most Schmidt values that were kept across any cut.</summary>
    public int Bond { get; }

    /// <summary>
    /// An estimate of |⟨true state|kept state⟩|²: the product of the shares of the norm that each truncation kept. It is 1 only
    /// if nothing was cut.
    /// </summary>
    public double Fidelity { get; }

    /// <summary>
    /// The mean energy when the circuit is run again with half the bond. Only a <see cref="QaoaResult"/> has it, and only if
    /// something was cut and the bond is above 1.
    /// </summary>
    public double? ExpectationAtHalfBond { get; }
}
