namespace QuantumRail.Optimization;

/// <summary>
/// The transverse field Γ of quantum annealing, which falls linearly over a run. It is given in units of the temperature T at
/// which a replica walks, so it suits costs of any scale.
/// </summary>
/// <param name="First">Γ/T at the start.</param>
/// <param name="Last">Γ/T at the end.</param>
internal readonly record struct TransverseField(double First, double Last)
{
    // Tuned on the scenarios mixed-24, which gains from early coupling, and mixed-12, whose best scheme lies in a narrow valley.
    private const double StepsForUnitField = 12_000;
    private const double StrongestForLongRun = 6;

    /// <summary>
    /// For decisions with many values, on which replicas seldom agree by chance. The coupling rises from 0.27 to 1.2. It was
    /// tuned on the scenarios mixed-24 and burst-20, where a field of half this strength freezes the walk.
    /// </summary>
    public static TransverseField ForChoices => new(1, 0.3);

    /// <summary>
    /// For free bits, which lock together at a far weaker coupling. It was tuned on Gset's G1 and G11 and on bqp1000-1, where a
    /// start at 3 draws all replicas into the widest valley before any has found the deepest.
    /// </summary>
    public static TransverseField ForBits => new(5, 0.1);

    /// <summary>
    /// A short run gains from pooling its replicas' work. A long one can afford to let them explore apart first.
    /// </summary>
    public TransverseField ForRunOf(double stepsForGene)
    {
        double affordable = Math.Min(Math.Pow(stepsForGene / StepsForUnitField, 2), StrongestForLongRun);
        return this with { First = Math.Max(First, affordable) };
    }

    /// <summary>−ln tanh(Γ/T): what two neighbouring replicas gain for each decision that they share, in units of T.</summary>
    public double CouplingAt(double progress) => -Math.Log(Math.Tanh(double.Lerp(First, Last, progress)));
}
