namespace QuantumRail.Quantum;

/// <summary>Diagonal gates fused into one: each amplitude is multiplied by exp(i·Phase(z)).</summary>
internal sealed class DiagonalRun(int wires)
{
    public QuadraticForm Phase { get; } = new(wires);

    /// <summary>The terms of the phase's derivatives, each with the parameter that it is by.</summary>
    public List<(int Parameter, Term Term)> Derivatives { get; } = [];

    public void Add(in Gate gate)
    {
        Phase.AddPhase(gate.Kind, gate.A, gate.B, gate.Angle);
        if (gate.Slope.IsZero)
        {
            return;
        }

        // A rotation's phase is linear in its angle, so the angle's derivative gives the phase's.
        (double ofEach, double ofBoth) = Gate.Phases(gate.Kind, gate.Slope.Rate);
        Derivatives.Add((gate.Slope.Parameter, new Term(gate.A, gate.A, ofEach)));
        if (gate.Arity == 2)
        {
            Derivatives.Add((gate.Slope.Parameter, new Term(gate.B, gate.B, ofEach)));
            Derivatives.Add((gate.Slope.Parameter, new Term(gate.A, gate.B, ofBoth)));
        }
    }
}
