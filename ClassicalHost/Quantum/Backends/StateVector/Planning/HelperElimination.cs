namespace QuantumRail.Quantum;

/// <summary>
/// Removes helper qubits that only ever hold an AND of variables, as those do that the compiler adds for a gate with many
/// controls. Each would double the state. A gate that reads such a helper becomes a phase controlled by the variables themselves.
/// </summary>
/// <remarks>
/// The gates are followed symbolically. Throughout, the true state is Σ ψ(z)·|f_0(z), f_1(z), …⟩, where ψ is the state of the
/// circuit written so far, z is a string of the variables' wires, and f_q is the conjunction that qubit q holds. A gate either
/// keeps this form exactly, at any angle, or ends the attempt.
/// </remarks>
internal sealed class HelperElimination
{
    private readonly int variables;
    private readonly SegmentWriter output = new();

    /// <summary>
    /// What each qubit holds. A variable holds its own wire, or the negation while an X gate on it is put off. Most such gates
    /// only negate a control, and meet their inverse before they have to be written.
    /// </summary>
    private readonly Conjunction[] held;

    private HelperElimination(int variables, int qubits)
    {
        this.variables = variables;
        held = new Conjunction[qubits];
        for (int qubit = 0; qubit < qubits; qubit++)
        {
            held[qubit] = IsHelper(qubit) ? Conjunction.False : Conjunction.IsOne(qubit);
        }
    }

    /// <summary>A circuit on the variables alone that gives them the same probabilities, or null if none is found.</summary>
    /// <param name="circuit">It is untangled, and has at most 63 variables.</param>
    public static List<Segment>? TryEliminate(GateList circuit)
    {
        var elimination = new HelperElimination(circuit.Measured.Length, circuit.Qubits);
        foreach (Gate gate in circuit.Gates)
        {
            if (!elimination.TryAdd(gate))
            {
                return null;
            }
        }

        // Helpers are not measured, so what they hold at the end does not matter.
        for (int variable = 0; variable < elimination.variables; variable++)
        {
            elimination.WritePendingX(variable);
        }

        return elimination.output.ToSegments();
    }

    private bool IsHelper(int qubit) => qubit >= variables;

    private bool HoldsOwnWire(int qubit) => !IsHelper(qubit) && held[qubit] == Conjunction.IsOne(qubit);

    private bool TryAdd(in Gate gate)
    {
        if (gate.IsDiagonal)
        {
            AddDiagonal(gate);
            return true;
        }

        if (gate.Kind is GateKind.X or GateKind.Cx or GateKind.Ccx)
        {
            return TryAddControlledX(gate.Qubits[..^1], target: gate.Qubits[^1]);
        }

        if (!gate.Qubits.All(CanMix))
        {
            return false;
        }

        foreach (int variable in gate.Qubits)
        {
            WritePendingX(variable);
        }

        output.Add(gate);
        return true;
    }

    private void AddDiagonal(in Gate gate)
    {
        Conjunction a = held[gate.A];
        if (HoldsOwnWire(gate.A) && (gate.Arity == 1 || HoldsOwnWire(gate.B)))
        {
            output.Add(gate);
        }
        else if (gate.Arity == 1)
        {
            output.Add(new ControlledPhase(a, Gate.PhaseOfOne(gate.Kind, gate.Angle), gate.Slope));
        }
        else if (gate.Kind == GateKind.Cz)
        {
            output.Add(new ControlledPhase(a.And(held[gate.B]), Math.PI, Slope: default));
        }
        else
        {
            // Rzz has the phase θ where the bits differ, and a⊕b = a + b − 2ab.
            Conjunction b = held[gate.B];
            output.Add(new ControlledPhase(a, gate.Angle, gate.Slope));
            output.Add(new ControlledPhase(b, gate.Angle, gate.Slope));
            output.Add(new ControlledPhase(a.And(b), gate.Angle, gate.Slope).Times(-2));
        }
    }

    private bool TryAddControlledX(int[] controls, int target)
    {
        Conjunction condition = Conjunction.True;
        foreach (int control in controls)
        {
            condition = condition.And(held[control]);
        }

        if (condition == Conjunction.False)
        {
            return true;
        }

        if (IsHelper(target))
        {
            return TryComputeOrUncompute(target, condition);
        }

        if (condition == Conjunction.True)
        {
            held[target] = HoldsOwnWire(target) ? Conjunction.IsZero(target) : Conjunction.IsOne(target);
            return true;
        }

        if (!CanMix(target))
        {
            return false;
        }

        // X = H·Z·H. It commutes with a pending X on the target, which can stay pending.
        output.Add(new Gate(GateKind.H, target));
        output.Add(new ControlledPhase(condition.And(Conjunction.IsOne(target)), Math.PI, Slope: default));
        output.Add(new Gate(GateKind.H, target));
        return true;
    }

    /// <summary>The exclusive or of two different conjunctions need not be one.</summary>
    private bool TryComputeOrUncompute(int helper, Conjunction condition)
    {
        bool computes = held[helper] == Conjunction.False;
        if (!computes && held[helper] != condition)
        {
            return false;
        }

        held[helper] = computes ? condition : Conjunction.False;
        return true;
    }

    /// <summary>Whether a gate may move amplitude across a qubit: it is a variable, and no helper holds a record of it.</summary>
    private bool CanMix(int qubit)
    {
        if (IsHelper(qubit))
        {
            return false;
        }

        foreach (Conjunction ofHelper in held.AsSpan(variables))
        {
            if (ofHelper.DependsOn(qubit))
            {
                return false;
            }
        }

        return true;
    }

    private void WritePendingX(int variable)
    {
        if (!HoldsOwnWire(variable))
        {
            output.Add(new Gate(GateKind.X, variable));
            held[variable] = Conjunction.IsOne(variable);
        }
    }
}
