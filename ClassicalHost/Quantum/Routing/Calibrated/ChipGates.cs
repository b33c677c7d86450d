using System.Numerics;
using static QuantumRail.Quantum.GateKind;

namespace QuantumRail.Quantum;

/// <summary>
/// Rewrites a circuit in a chip's own instructions. The gates on a qubit between two of its two-qubit gates are multiplied
/// together, and the product becomes at most two pulses of SX between turns about Z, which cost a chip nothing.
/// </summary>
internal sealed class ChipGates
{
    private const double QuarterTurn = Math.PI / 2;

    /// <summary>Angles closer than this differ only by rounding.</summary>
    private const double Rounding = 1e-12;

    private readonly List<Instruction> instructions = [];

    /// <summary>For each qubit, the product of its gates that are yet to be written, or null if there are none.</summary>
    private readonly Complex[,]?[] pending;

    private ChipGates(int qubits) => pending = new Complex[,]?[qubits];

    /// <param name="gates">Gates on one qubit, and one kind on two.</param>
    /// <param name="qubits">How many there are.</param>
    /// <param name="runsAsEcr">Whether a CX is on an edge that has ECR in its place.</param>
    public static Instruction[] Lower(Gate[] gates, int qubits, Func<Gate, bool> runsAsEcr)
    {
        var chip = new ChipGates(qubits);
        foreach (Gate gate in gates)
        {
            if (gate.Arity == 2)
            {
                chip.AddJoining(gate, isEcr: gate.Kind == Cx && runsAsEcr(gate));
            }
            else if (gate.Slope.IsZero)
            {
                chip.Multiply(gate);
            }
            else
            {
                chip.AddFree(gate);
            }
        }

        for (int qubit = 0; qubit < qubits; qubit++)
        {
            chip.Flush(qubit);
        }

        return [.. chip.instructions];
    }

    private static bool IsNear(double angle, double other) => Math.Abs(angle - other) < Rounding;

    /// <summary>The gates around an ECR undo what it has beyond a CX.</summary>
    private void AddJoining(Gate gate, bool isEcr)
    {
        Multiply(isEcr ? [new(Sdg, gate.A), new(Rx, gate.B, angle: -QuarterTurn)] : []);
        Flush(gate.A);
        Flush(gate.B);
        instructions.Add(new Instruction(gate, isEcr));
        Multiply(isEcr ? [new(X, gate.A)] : []);
    }

    /// <summary>A rotation by a free parameter has no matrix yet. It becomes a turn about Z, between changes of axis.</summary>
    private void AddFree(Gate gate)
    {
        Gate[] AxisChange(int sign) =>
            gate.Kind switch
            {
                Rx => [new(H, gate.A)],
                Ry => [new(Rx, gate.A, angle: sign * QuarterTurn)],
                _ => [],
            };

        Multiply(AxisChange(1));
        Flush(gate.A);
        instructions.Add(new Instruction(gate with { Kind = Rz }));
        Multiply(AxisChange(-1));
    }

    private void Multiply(params ReadOnlySpan<Gate> gates)
    {
        foreach (Gate gate in gates)
        {
            Complex[,] later = gate.ToMatrix();
            Complex[,] earlier = pending[gate.A] ?? new Complex[,] { { 1, 0 }, { 0, 1 } };
            Complex Entry(int row, int column) => later[row, 0] * earlier[0, column] + later[row, 1] * earlier[1, column];
            pending[gate.A] = new[,] { { Entry(0, 0), Entry(0, 1) }, { Entry(1, 0), Entry(1, 1) } };
        }
    }

    /// <summary>Writes the product by its Euler angles: up to a phase, it is RZ(after)·RY(tilt)·RZ(before).</summary>
    private void Flush(int qubit)
    {
        if (pending[qubit] is not { } product)
        {
            return;
        }

        pending[qubit] = null;
        Complex phase = Complex.Sqrt(product[0, 0] * product[1, 1] - product[0, 1] * product[1, 0]);
        double tilt = 2 * Math.Atan2(product[1, 0].Magnitude, product[0, 0].Magnitude);
        double halfSum = (product[1, 1] / phase).Phase;
        double halfDifference = (product[1, 0] / phase).Phase;
        double before = halfSum - halfDifference;
        double after = halfSum + halfDifference;

        Gate Turn(double angle) => new(Rz, qubit, angle: Math.IEEERemainder(angle, Math.Tau));
        Gate[] gates = tilt switch
        {
            _ when IsNear(tilt, 0) => [Turn(before + after)],
            _ when IsNear(tilt, Math.PI) => [new(X, qubit), Turn(after - before + Math.PI)],
            _ when IsNear(tilt, QuarterTurn) => [Turn(before - QuarterTurn), new(Sx, qubit), Turn(after + QuarterTurn)],
            _ => [Turn(before), new(Sx, qubit), Turn(tilt + Math.PI), new(Sx, qubit), Turn(after + Math.PI)],
        };
        IEnumerable<Gate> needed = gates.Where(gate => gate.Kind != Rz || !IsNear(gate.Angle, 0));
        instructions.AddRange(needed.Select(gate => new Instruction(gate)));
    }
}
