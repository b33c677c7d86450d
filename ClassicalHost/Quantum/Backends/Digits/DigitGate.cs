using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>A fused run of gates on one digit, ready to be applied to a state and to be undone.</summary>
internal sealed class DigitGate
{
    public DigitGate(FusedRun run)
    {
        Entries = run.Matrix;
        Matrix = DigitMatrix.Of(run.Matrix);
        Inverse = Matrix.Adjoint();
        Derivatives = [.. run.Derivatives.Select(derivative => (derivative.Key, DigitMatrix.Of(derivative.Value)))];
    }

    /// <summary>The matrix, by row and column.</summary>
    public Complex[,] Entries { get; }

    public DigitMatrix Matrix { get; }

    public DigitMatrix Inverse { get; }

    /// <summary>The matrix's derivative by each circuit angle that it depends on.</summary>
    public (int Parameter, DigitMatrix Matrix)[] Derivatives { get; }
}
