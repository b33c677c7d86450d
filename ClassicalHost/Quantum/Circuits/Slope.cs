namespace QuantumRail.Quantum;

/// <summary>The derivative of a gate's angle by one of the circuit's parameters. The default value is no dependence.</summary>
public readonly record struct Slope
{
    internal Slope(int parameter, double rate)
    {
        Parameter = parameter;
        Rate = rate;
    }

    /// <summary>Its index in <see cref="Circuit.Parameters"/>.</summary>
    public int Parameter { get; }

    /// <summary>The derivative, or 0 if the gate's angle is constant.</summary>
    public double Rate { get; }

    internal bool IsZero => Rate == 0;
}

/// <summary>
/// A step of the arithmetic at which two parameters meet. Slopes after it are by its value, as if that were a further parameter,
/// so a backend only ever sees gates that depend on one. The chain rule then hands its derivative back to the two.
/// </summary>
internal readonly record struct Join(Slope Left, Slope Right);
