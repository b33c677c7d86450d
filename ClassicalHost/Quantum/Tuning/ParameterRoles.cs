namespace QuantumRail.Quantum;

/// <summary>
/// What each parameter of an ansatz file does, read from its gates. One that multiplies the problem's coefficients is like γ, and
/// any other is like β. With that, and its place in the circuit, any ansatz can start on a ramp as QAOA does.
/// </summary>
internal sealed class ParameterRoles
{
    /// <summary>Two slopes that differ by less than this share differ by rounding.</summary>
    private const double Rounding = 1e-9;

    private readonly Role[] roles;
    private readonly int layers;

    /// <summary>The γ of this ansatz that turns the phases as far as a γ of 1 does in QAOA.</summary>
    private readonly double gammaScale = 1;

    /// <param name="generic">A circuit at parameters in general position.</param>
    /// <param name="cancellation">Ends the compilation.</param>
    public ParameterRoles(Circuit generic, CancellationToken cancellation)
    {
        layers = Math.Max(1, generic.Layers);
        roles = new Role[generic.Parameters.Length];
        if (generic.CompileWithSlopes(cancellation) is not { } own)
        {
            return;
        }

        CircuitInputs otherProblem = CircuitInputs.Generic(generic.Ansatz.Shape, generic.Layers, roles.Length);
        GateList other = generic.Compiler(cancellation).Template(cancellation)!.Bind(otherProblem.InSequence(), roles.Length);
        (Gate Own, Gate Other)[] moving = [.. own.Gates.Zip(other.Gates).Where(pair => !pair.Second.Slope.IsZero)];
        var all = new Role[roles.Length + own.Joins.Length];
        var squaredFields = new double[own.Qubits];
        var latest = new (GateKind Kind, int Parameter, bool IsCost)?[own.Qubits];
        foreach ((int index, (Gate gate, Gate otherGate)) in moving.Index())
        {
            // A rotation by θ is exp(−iθP/2).
            double speed = Math.Abs(gate.Slope.Rate) / 2;
            bool isCost = Math.Abs(gate.Slope.Rate - otherGate.Slope.Rate) > Rounding * speed;
            int parameter = otherGate.Slope.Parameter;
            int layer = (int)((long)index * layers / moving.Length);
            bool follows = gate.Arity == 1 && latest[gate.A] is { IsCost: false } before
                && before.Parameter != parameter && before.Kind != gate.Kind;
            all[parameter] = all[parameter].With(new Role(isCost, Leads: !follows, speed, layer));
            foreach (int qubit in gate.Qubits)
            {
                squaredFields[qubit] += isCost ? speed * speed / layers : 0;
                latest[qubit] = (gate.Kind, parameter, isCost);
            }
        }

        HandBackThroughJoins(own.Joins, all);
        roles = all[..roles.Length];
        gammaScale = squaredFields.Max() > 0 ? Quantum.Ramp.StrongestField(generic.Qubo) / Math.Sqrt(squaredFields.Max()) : 1;
    }

    /// <summary>The parameters that come nearest to the linear ramp of QAOA with the given means.</summary>
    public double[] Ramp(double gamma, double beta)
    {
        double[] ramp = Quantum.Ramp.Of(layers, gammaScale * gamma, beta);
        double Start(Role role) =>
            role switch
            {
                { IsCost: true } => ramp[role.Layer],
                { Leads: false, Speed: > 0 } => 0,
                _ => ramp[layers + role.Layer] * role.Unit,
            };
        return Array.ConvertAll(roles, Start);
    }

    /// <summary>For each parameter, the change that matters about as much as one radian of β.</summary>
    /// <param name="gammaUnit">That change for QAOA's γ.</param>
    public double[] Units(double gammaUnit) =>
        Array.ConvertAll(roles, role => role.IsCost ? gammaScale * gammaUnit : role.Unit);

    private static void HandBackThroughJoins(Join[] joins, Role[] all)
    {
        for (int join = joins.Length - 1; join >= 0; join--)
        {
            Role joint = all[all.Length - joins.Length + join];
            foreach (Slope operand in new[] { joins[join].Left, joins[join].Right })
            {
                all[operand.Parameter] = all[operand.Parameter].With(joint with { Speed = joint.Speed * Math.Abs(operand.Rate) });
            }
        }
    }

    /// <param name="IsCost">Whether it multiplies a coefficient.</param>
    /// <param name="Leads">Whether it ever mixes first. One that only adds a turn about another axis starts at 0.</param>
    /// <param name="Speed">The most that it turns any gate, in the radians of β.</param>
    /// <param name="Layer">The last layer that it acts in, counted from 0.</param>
    private readonly record struct Role(bool IsCost, bool Leads, double Speed, int Layer)
    {
        public double Unit => Speed > 0 ? 1 / Speed : 1;

        public Role With(Role other) =>
            new(IsCost || other.IsCost, Leads || other.Leads, Math.Max(Speed, other.Speed), Math.Max(Layer, other.Layer));
    }
}
