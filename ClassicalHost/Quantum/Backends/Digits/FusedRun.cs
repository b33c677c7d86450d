using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>The product of a run of gates within one digit, as a matrix on its values, up to a global phase.</summary>
/// <param name="Matrix">By row and column.</param>
/// <param name="Derivatives">The matrix's derivative by each circuit angle that it depends on.</param>
internal sealed record FusedRun(Complex[,] Matrix, Dictionary<int, Complex[,]> Derivatives)
{
    /// <summary>The derivative by one circuit angle, which is added as a matrix of zeros if there is none yet.</summary>
    public Complex[,] DerivativeBy(int parameter)
    {
        if (!Derivatives.TryGetValue(parameter, out Complex[,]? derivative))
        {
            derivative = new Complex[Matrix.GetLength(0), Matrix.GetLength(1)];
            Derivatives.Add(parameter, derivative);
        }

        return derivative;
    }
}
