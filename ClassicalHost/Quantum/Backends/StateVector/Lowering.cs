using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// A step that moves amplitude. On one wire (A = B) it is Ry(Angle). On two it is the exchange Rxx(Angle)·Ryy(Angle), which
/// mixes |01⟩ and |10⟩.
/// </summary>
internal readonly record struct Turn(int A, int B, double Angle, Slope Slope)
{
    public bool IsRotation => A == B;

    public ulong Wires => 1UL << A | 1UL << B;
}

/// <summary>A run of diagonal gates, and then turns.</summary>
internal sealed class Stage(int wires)
{
    public DiagonalRun Diagonal { get; } = new(wires);

    public List<Turn> Turns { get; } = [];

    /// <summary>Rotations are applied divided by their cosine, which halves their work. The diagonal makes up this factor.</summary>
    public double Scale { get; set; } = 1;
}

/// <summary>
/// Rewrites any base-profile circuit, global phase aside, into what the kernels know: a product state, and stages of
/// quadratic phases, real rotations and exchanges. Phases after the last turn cannot be measured, and are dropped.
/// </summary>
internal sealed class Lowering
{
    /// <summary>Near β = π/2 a cosine is about 10^−16. A new stage starts before the scale can leave the range of a double.</summary>
    private const double SmallestScale = 1e-100;

    private readonly StageClock clock;
    private readonly bool[] touched;

    public Lowering(Gate[] gates, int wires)
    {
        (Wires, clock, touched) = (wires, new StageClock(wires), new bool[wires]);
        Start = [.. Enumerable.Repeat((Complex.One, Complex.Zero), wires)];
        Stages = [new Stage(wires)];
        for (int k = 0; k < gates.Length; k++)
        {
            if (k + 1 < gates.Length && IsExchange(gates[k], gates[k + 1]))
            {
                Add(new Turn(gates[k].A, gates[k].B, gates[k].Angle, gates[k++].Slope));
            }
            else
            {
                Add(gates[k]);
            }
        }

        while (Stages is [_, .., { Turns.Count: 0 }])
        {
            Stages.RemoveAt(Stages.Count - 1);
        }
    }

    public int Wires { get; }

    /// <summary>Each wire's amplitudes of 0 and 1 before the first stage.</summary>
    public (Complex Zero, Complex One)[] Start { get; }

    public List<Stage> Stages { get; }

    private static bool IsExchange(in Gate first, in Gate second) =>
        (first.Kind, second.Kind) is (GateKind.Rxx, GateKind.Ryy) or (GateKind.Ryy, GateKind.Rxx)
        && ((first.A, first.B) == (second.A, second.B) || (first.A, first.B) == (second.B, second.A))
        && first.Angle == second.Angle
        && first.Slope == second.Slope;

    private void Add(params ReadOnlySpan<Gate> gates)
    {
        foreach (ref readonly Gate gate in gates)
        {
            if (gate.Arity == 1 && !touched[gate.A] && gate.Slope.IsZero)
            {
                (Complex[,] matrix, (Complex zero, Complex one)) = (gate.ToMatrix(), Start[gate.A]);
                Start[gate.A] = (matrix[0, 0] * zero + matrix[0, 1] * one, matrix[1, 0] * zero + matrix[1, 1] * one);
            }
            else if (gate.IsDiagonal)
            {
                int other = gate.Arity == 1 ? gate.A : gate.B;
                touched[gate.A] = touched[other] = true;
                StageAt(clock.PlaceDiagonal(gate.A, other)).Diagonal.Add(gate);
            }
            else
            {
                Rewrite(gate);
            }
        }
    }

    private void Rewrite(in Gate gate)
    {
        (int a, int b, int c) = (gate.A, gate.B, gate.C);
        static Gate H(int wire) => new(GateKind.H, wire);
        static Gate Rotation(GateKind kind, int wire, double turns) => new(kind, wire, angle: turns * Math.PI);
        Gate zz = gate with { Kind = GateKind.Rzz };
        switch (gate.Kind)
        {
            case GateKind.Ry:
                Add(new Turn(a, a, gate.Angle, gate.Slope));
                break;
            case GateKind.Rx:
                Add(new Gate(GateKind.S, a), gate with { Kind = GateKind.Ry }, new Gate(GateKind.Sdg, a));
                break;
            case GateKind.H or GateKind.X:
                Add(new Gate(GateKind.Z, a), Rotation(GateKind.Ry, a, gate.Kind == GateKind.H ? 0.5 : 1));
                break;
            case GateKind.Y:
                Add(Rotation(GateKind.Ry, a, 1));
                break;
            case GateKind.Sx:
                Add(Rotation(GateKind.Rx, a, 0.5));
                break;
            case GateKind.Cx:
                Add(H(b), gate with { Kind = GateKind.Cz }, H(b));
                break;
            case GateKind.Cy:
                Add(Rotation(GateKind.Rx, b, 0.5), gate with { Kind = GateKind.Cz }, Rotation(GateKind.Rx, b, -0.5));
                break;
            case GateKind.Rxx:
                Add(H(a), H(b), zz, H(a), H(b));
                break;
            case GateKind.Ryy:
                Add(
                    Rotation(GateKind.Rx, a, 0.5),
                    Rotation(GateKind.Rx, b, 0.5),
                    zz,
                    Rotation(GateKind.Rx, a, -0.5),
                    Rotation(GateKind.Rx, b, -0.5)
                );
                break;
            case GateKind.Ccx:
                // Between the Hadamards the phase is π·abc = (π/4)(c + (a⊕b⊕c) − (a⊕c) − (b⊕c) + a + b − (a⊕b)).
                static Gate Parity(int x, int y, double sign) => new(GateKind.Rzz, x, y, angle: sign * Math.PI / 4);
                Add(H(c), new Gate(GateKind.T, a), new Gate(GateKind.T, b), new Gate(GateKind.T, c));
                Add(Parity(a, b, -1), Parity(a, c, -1), Parity(b, c, -1));
                Add(new Gate(GateKind.Cx, a, b), Parity(b, c, 1), new Gate(GateKind.Cx, a, b), H(c));
                break;
            default:
                throw new ArgumentException($"{gate.Kind} should have been removed by untangling.", nameof(gate));
        }
    }

    private void Add(Turn turn)
    {
        touched[turn.A] = touched[turn.B] = true;
        double cosine = turn.IsRotation ? Math.Cos(turn.Angle / 2) : 1;
        int index = clock.PlaceOther(turn.A, turn.B);
        while (Math.Abs(StageAt(index).Scale * cosine) < SmallestScale)
        {
            index = clock.PlaceOther(turn.A, turn.B, index + 1);
        }

        Stages[index].Scale *= cosine;
        Stages[index].Turns.Add(turn);
    }

    private Stage StageAt(int index)
    {
        while (Stages.Count <= index)
        {
            Stages.Add(new Stage(Wires));
        }

        return Stages[index];
    }
}
