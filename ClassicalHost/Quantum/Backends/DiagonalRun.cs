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
            if (!Derivatives.TryGetValue(gate.Slope.Parameter, out QuadraticForm? derivative))
            {
                Derivatives[gate.Slope.Parameter] = derivative = new QuadraticForm(wires);
            }

            derivative.AddPhase(gate.Kind, gate.A, gate.B, gate.Slope.Rate);
        }
    }
}
