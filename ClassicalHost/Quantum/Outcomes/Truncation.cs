namespace QuantumRail.Quantum;

/// <summary>How much of the state an approximate backend kept.</summary>
public sealed class Truncation
{
    /// <summary>Takes a bond of at least 1, and a fidelity from 0 to 1.</summary>
    public Truncation(int bond, double fidelity)
    {
        Bond = Require.Range(bond, 1, int.MaxValue, "a truncation's bond");
        Fidelity = Require.Range(fidelity, 0, 1, "a truncation's fidelity");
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
    public double? ExpectationAtHalfBond { get; private init; }

    /// <summary>The bond at which the angles were tuned, or null if they were given, or tuned on another backend.</summary>
    internal int? TuningBond { get; private init; }

    /// <summary>The same, with what a result knows beyond one run.</summary>
    internal Truncation Reported(double? expectationAtHalfBond, int? tuningBond) =>
        new(Bond, Fidelity) { ExpectationAtHalfBond = expectationAtHalfBond, TuningBond = tuningBond };
}
