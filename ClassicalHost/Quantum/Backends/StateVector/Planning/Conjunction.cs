namespace QuantumRail.Quantum;

/// <summary>An AND of wires and of negated wires. The default value has none, and so is always true.</summary>
/// <param name="Ones">The mask of the wires that must be 1.</param>
/// <param name="Zeros">The mask of the wires that must be 0.</param>
internal readonly record struct Conjunction(ulong Ones, ulong Zeros)
{
    public static Conjunction True => default;

    /// <summary>The one form of a contradiction, so that equal functions are equal values.</summary>
    public static Conjunction False => new(ulong.MaxValue, ulong.MaxValue);

    /// <summary>The mask of the wires that its value depends on.</summary>
    public ulong Mask => this == False ? 0 : Ones | Zeros;

    public static Conjunction IsOne(int wire) => new(Ones: 1UL << wire, Zeros: 0);

    public static Conjunction IsZero(int wire) => new(Ones: 0, Zeros: 1UL << wire);

    public Conjunction And(Conjunction other)
    {
        ulong ones = Ones | other.Ones;
        ulong zeros = Zeros | other.Zeros;
        return (ones & zeros) == 0 ? new Conjunction(ones, zeros) : False;
    }

    /// <summary>The wires that its value depends on, in increasing order.</summary>
    public int[] Wires() => TileShape.WiresIn(Mask);

    public bool DependsOn(int wire) => (Mask & (1UL << wire)) != 0;

    public bool Negates(int wire) => (Zeros & (1UL << wire)) != 0;
}

/// <summary>Multiplies by exp(i·Angle) the amplitude of each string that meets a condition.</summary>
internal readonly record struct ControlledPhase(Conjunction Condition, double Angle, Slope Slope)
{
    public ControlledPhase Times(double factor) =>
        new(Condition, factor * Angle, new Slope(Slope.Parameter, factor * Slope.Rate));
}
