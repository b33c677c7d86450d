using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Fuses a run on a one-hot group that consists of diagonal gates and exchanges, as the XY mixers do. An exchange is Rxx and Ryy
/// by one angle on one pair of qubits. No step of such a run leaves the subspace, and each changes two rows at most.
/// </summary>
internal static class ExchangeFusion
{
    /// <summary>The fused run, or null if it has any other gate.</summary>
    /// <param name="gates">The run, on qubits that are numbered by the group's values.</param>
    /// <param name="size">How many members the group has.</param>
    public static FusedRun? Fuse(ReadOnlySpan<Gate> gates, int size)
    {
        var run = new FusedRun(Identity(size), []);
        while (!gates.IsEmpty)
        {
            if (gates[0].IsDiagonal)
            {
                AppendDiagonal(run, gates[0]);
                gates = gates[1..];
            }
            else if (gates.Length >= 2 && IsExchange(gates[0], gates[1]))
            {
                AppendExchange(run, gates[0]);
                gates = gates[2..];
            }
            else
            {
                return null;
            }
        }

        return run;
    }

    private static Complex[,] Identity(int size)
    {
        var matrix = new Complex[size, size];
        for (int k = 0; k < size; k++)
        {
            matrix[k, k] = 1;
        }

        return matrix;
    }

    private static bool IsExchange(in Gate first, in Gate second)
    {
        bool isXxAndYy = (first.Kind, second.Kind) is (GateKind.Rxx, GateKind.Ryy) or (GateKind.Ryy, GateKind.Rxx);
        bool sameQubits = (first.A, first.B) == (second.A, second.B) || (first.A, first.B) == (second.B, second.A);
        return isXxAndYy && sameQubits && first.Angle == second.Angle && first.Slope == second.Slope;
    }

    private static void AppendDiagonal(FusedRun run, in Gate gate)
    {
        // Cz does nothing, since two members of the group are never 1 together.
        if (gate.Kind == GateKind.Rzz)
        {
            AppendPhase(run, gate.A, gate.Angle, gate.Slope);
            AppendPhase(run, gate.B, gate.Angle, gate.Slope);
        }
        else if (gate.Kind != GateKind.Cz)
        {
            AppendPhase(run, gate.A, Gate.PhaseOfOne(gate.Kind, gate.Angle), gate.Slope);
        }
    }

    /// <summary>Multiplies one value by exp(iθ). The derivative of that by θ is i times itself.</summary>
    private static void AppendPhase(FusedRun run, int value, double angle, Slope slope)
    {
        var factor = Complex.FromPolarCoordinates(1, angle);
        ScaleRow(run.Matrix, value, factor);
        foreach (Complex[,] derivative in run.Derivatives.Values)
        {
            ScaleRow(derivative, value, factor);
        }

        if (!slope.IsZero)
        {
            AddRow(run.DerivativeBy(slope.Parameter), value, new Complex(0, slope.Rate), run.Matrix, value);
        }
    }

    /// <summary>Applies exp(−iθX) to the gate's two values. The derivative of that by θ is −iX times itself.</summary>
    private static void AppendExchange(FusedRun run, in Gate gate)
    {
        (double sin, double cos) = Math.SinCos(gate.Angle);
        RotateRows(run.Matrix, gate.A, gate.B, sin, cos);
        foreach (Complex[,] derivative in run.Derivatives.Values)
        {
            RotateRows(derivative, gate.A, gate.B, sin, cos);
        }

        if (!gate.Slope.IsZero)
        {
            Complex[,] derivative = run.DerivativeBy(gate.Slope.Parameter);
            var factor = new Complex(0, -gate.Slope.Rate);
            AddRow(derivative, gate.A, factor, run.Matrix, gate.B);
            AddRow(derivative, gate.B, factor, run.Matrix, gate.A);
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void ScaleRow(Complex[,] matrix, int row, Complex factor)
    {
        for (int column = 0; column < matrix.GetLength(1); column++)
        {
            matrix[row, column] *= factor;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void RotateRows(Complex[,] matrix, int a, int b, double sin, double cos)
    {
        var minusISin = new Complex(0, -sin);
        for (int column = 0; column < matrix.GetLength(1); column++)
        {
            Complex ofA = matrix[a, column];
            Complex ofB = matrix[b, column];
            matrix[a, column] = cos * ofA + minusISin * ofB;
            matrix[b, column] = cos * ofB + minusISin * ofA;
        }
    }

    [MethodImpl(Jit.Hot)]
    private static void AddRow(Complex[,] target, int targetRow, Complex factor, Complex[,] source, int sourceRow)
    {
        for (int column = 0; column < target.GetLength(1); column++)
        {
            target[targetRow, column] += factor * source[sourceRow, column];
        }
    }
}
