namespace QuantumRail.Quantum;

/// <summary>The derivative of a gate's angle by one of the circuit's angles. The default value is no dependence.</summary>
public readonly record struct Slope
{
    internal Slope(int parameter, double rate)
    {
        Parameter = parameter;
        Rate = rate;
    }

    /// <summary>Which of the circuit's angles, numbered γ_1…γ_p and then β_1…β_p from 0.</summary>
    public int Parameter { get; }

    /// <summary>The derivative, or 0 if the gate's angle is constant.</summary>
    public double Rate { get; }

    internal bool IsZero => Rate == 0;
}
