namespace QuantumRail.Quantum;

/// <summary>Diagonal gates fused into one: each amplitude is multiplied by exp(i·Phase(z)).</summary>
internal sealed class DiagonalRun(int wires)
{
    public QuadraticForm Phase { get; } = new(wires);

    /// <summary>The derivative of the phase by each circuit angle that it depends on.</summary>
    public Dictionary<int, QuadraticForm> Derivatives { get; } = [];

    public void Add(in Gate gate)
    {
        Phase.AddPhase(gate.Kind, gate.A, gate.B, gate.Angle);
        if (!gate.Slope.IsZero)
        {
            // A rotation's phase is linear in its angle, so the angle's derivative gives the phase's.
            DerivativeBy(gate.Slope.Parameter).AddPhase(gate.Kind, gate.A, gate.B, gate.Slope.Rate);
        }
    }

    private QuadraticForm DerivativeBy(int parameter)
    {
        if (!Derivatives.TryGetValue(parameter, out QuadraticForm? derivative))
        {
            derivative = new QuadraticForm(wires);
            Derivatives.Add(parameter, derivative);
        }

        return derivative;
    }
}
