namespace QuantumRail.Quantum;

/// <summary>
/// Rewrites any base-profile circuit, global phase aside, into what the kernels know: a product state, and stages of
/// phases, real rotations and exchanges.
/// </summary>
internal sealed class Lowering
{
    /// <summary>
    /// The least that a stage's scale may be. Near β = π/2 each cosine is about 10^−16, so a few would leave the range of a
    /// double. A backward run multiplies two states that have each grown by 1/scale, and 10^200 is still in range.
    /// </summary>
    private const double SmallestScale = 1e-100;

    private const double HalfPi = Math.PI / 2;

    private readonly QubitState[] start;
    private readonly List<Stage> stages;
    private readonly StageClock clock;

    /// <summary>For each wire, whether a stage acts on it yet. Until then its own gates can be folded into the start.</summary>
    private readonly bool[] isStaged;

    private Lowering(int wires)
    {
        start = new QubitState[wires];
        Array.Fill(start, new QubitState(Zero: 1, One: 0));
        stages = [new Stage(wires)];
        clock = new StageClock(wires);
        isStaged = new bool[wires];
    }

    /// <summary>In the result, variable j is wire j, and the helper qubits follow the variables.</summary>
    public static StagedCircuit Lower(ReducedCircuit circuit, bool keepsLastPhases = false)
    {
        var lowering = new Lowering(Math.Max(circuit.Qubits, TileShape.FewestBits));
        foreach (Segment segment in circuit.Segments)
        {
            lowering.AddCircuit(segment.Gates);
            if (segment.ClosingPhase is { } phase)
            {
                lowering.AddControlledPhase(phase);
            }
        }

        if (!keepsLastPhases)
        {
            lowering.DropFinalPhases();
        }

        return new StagedCircuit(lowering.start, lowering.stages);
    }

    private static bool IsExchange(in Gate first, in Gate second) =>
        (first.Kind, second.Kind) is (GateKind.Rxx, GateKind.Ryy) or (GateKind.Ryy, GateKind.Rxx)
        && ((first.A, first.B) == (second.A, second.B) || (first.A, first.B) == (second.B, second.A))
        && first.Angle == second.Angle
        && first.Slope == second.Slope;

    private static Gate H(int wire) => new(GateKind.H, wire);

    private static Gate Rx(int wire, double angle) => new(GateKind.Rx, wire, angle: angle);

    private static Gate Ry(int wire, double angle) => new(GateKind.Ry, wire, angle: angle);

    private static Gate Rzz(int a, int b, double angle) => new(GateKind.Rzz, a, b, angle: angle);

    private void AddCircuit(Gate[] gates)
    {
        int next = 0;
        while (next < gates.Length)
        {
            ref readonly Gate gate = ref gates[next];
            if (next + 1 < gates.Length && IsExchange(gate, gates[next + 1]))
            {
                AddMixingGate(new MixingGate(gate.A, gate.B, gate.Angle, gate.Slope));
                next += 2;
            }
            else
            {
                Add(gate);
                next++;
            }
        }
    }

    /// <summary>Phases after the last mixing gate cannot be measured.</summary>
    private void DropFinalPhases()
    {
        while (stages.Count > 1 && stages[^1].MixingGates.Count == 0)
        {
            stages.RemoveAt(stages.Count - 1);
        }
    }

    private void Add(params ReadOnlySpan<Gate> gates)
    {
        foreach (ref readonly Gate gate in gates)
        {
            // The start is never undone, so a gate whose derivative is wanted cannot be part of it.
            if (gate.Arity == 1 && !isStaged[gate.A] && gate.Slope.IsZero)
            {
                start[gate.A] = start[gate.A].After(gate);
            }
            else if (gate.IsDiagonal)
            {
                AddDiagonalGate(gate);
            }
            else if (gate.Kind == GateKind.Ry)
            {
                AddMixingGate(new MixingGate(gate.A, gate.A, gate.Angle, gate.Slope));
            }
            else
            {
                AddDecomposition(gate);
            }
        }
    }

    /// <summary>Adds simpler gates that do the same. In the end all come down to Ry and diagonal gates.</summary>
    private void AddDecomposition(in Gate gate)
    {
        int a = gate.A;
        int b = gate.B;
        switch (gate.Kind)
        {
            case GateKind.Rx:
                Add(new Gate(GateKind.S, a), gate with { Kind = GateKind.Ry }, new Gate(GateKind.Sdg, a));
                break;
            case GateKind.H:
                Add(new Gate(GateKind.Z, a), Ry(a, HalfPi));
                break;
            case GateKind.X:
                Add(new Gate(GateKind.Z, a), Ry(a, Math.PI));
                break;
            case GateKind.Y:
                Add(Ry(a, Math.PI));
                break;
            case GateKind.Sx:
                Add(Rx(a, HalfPi));
                break;
            case GateKind.Cx:
                Add(H(b), gate with { Kind = GateKind.Cz }, H(b));
                break;
            case GateKind.Cy:
                Add(Rx(b, HalfPi), gate with { Kind = GateKind.Cz }, Rx(b, -HalfPi));
                break;
            case GateKind.Rxx:
                Add(H(a), H(b), gate with { Kind = GateKind.Rzz }, H(a), H(b));
                break;
            case GateKind.Ryy:
                Add(Rx(a, HalfPi), Rx(b, HalfPi));
                Add(gate with { Kind = GateKind.Rzz });
                Add(Rx(a, -HalfPi), Rx(b, -HalfPi));
                break;
            case GateKind.Ccx:
                AddToffoli(a, b, gate.C);
                break;
            default:
                throw new ArgumentException($"{gate.Kind} has no decomposition.", nameof(gate));
        }
    }

    /// <summary>
    /// Between Hadamards on c, a Toffoli gate is the phase π·abc = (π/4)·(a + b + c − (a⊕b) − (a⊕c) − (b⊕c) + (a⊕b⊕c)).
    /// T gives a bit its phase, and Rzz gives a parity of two bits its phase.
    /// </summary>
    private void AddToffoli(int a, int b, int c)
    {
        const double Angle = Math.PI / 4;
        Add(H(c));
        Add(new Gate(GateKind.T, a), new Gate(GateKind.T, b), new Gate(GateKind.T, c));
        Add(Rzz(a, b, -Angle), Rzz(a, c, -Angle), Rzz(b, c, -Angle));

        // Between the two CX gates, wire b holds a⊕b.
        Add(new Gate(GateKind.Cx, a, b), Rzz(b, c, Angle), new Gate(GateKind.Cx, a, b));
        Add(H(c));
    }

    private void AddDiagonalGate(in Gate gate)
    {
        int other = gate.Arity == 1 ? gate.A : gate.B;
        isStaged[gate.A] = true;
        isStaged[other] = true;
        int index = clock.PlaceDiagonal(gate.A, other);
        StageAt(index).Diagonal.Add(gate);
    }

    private void AddControlledPhase(ControlledPhase phase)
    {
        int[] wires = phase.Condition.Wires();
        foreach (int wire in wires)
        {
            isStaged[wire] = true;
        }

        int index = clock.PlaceDiagonal(wires);
        StageAt(index).ControlledPhases.Add(phase);
    }

    private void AddMixingGate(MixingGate gate)
    {
        isStaged[gate.A] = true;
        isStaged[gate.B] = true;
        double scale = gate.IsRotation ? Math.Cos(gate.Angle / 2) : 1;
        int index = clock.PlaceOther(gate.A, gate.B);
        while (Math.Abs(StageAt(index).Scale * scale) < SmallestScale)
        {
            index = clock.PlaceOther(gate.A, gate.B, least: index + 1);
        }

        stages[index].Scale *= scale;
        stages[index].MixingGates.Add(gate);
    }

    /// <summary>The stage of that number, which is made if it does not exist yet.</summary>
    private Stage StageAt(int index)
    {
        while (stages.Count <= index)
        {
            stages.Add(new Stage(start.Length));
        }

        return stages[index];
    }
}
