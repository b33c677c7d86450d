namespace QuantumRail.Quantum;

/// <summary>The two errors of a readout. A 1 is often misread more, since it may decay while it is measured.</summary>
/// <param name="ZeroAsOne">The chance that a 0 is reported as 1.</param>
/// <param name="OneAsZero">The chance that a 1 is reported as 0.</param>
internal readonly record struct Misreading(double ZeroAsOne, double OneAsZero)
{
    /// <summary>By how much the chance of reading a 1 rises from a 0 to a 1. At 0, a readout tells nothing.</summary>
    public double Contrast => 1 - ZeroAsOne - OneAsZero;

    public static Misreading Even(double chance) => new(chance, chance);
}
