using System.Numerics;
using System.Runtime.CompilerServices;
using static QuantumRail.Quantum.ComplexSpan;

namespace QuantumRail.Quantum;

/// <summary>Arithmetic on matrices of equal size, entry by entry.</summary>
internal static class Entrywise
{
    /// <summary>⟨bra|ket⟩ = Σ conj(bra)·ket.</summary>
    [MethodImpl(Jit.Hot)]
    public static Complex Overlap(in ComplexMatrix bra, in ComplexMatrix ket)
    {
        Span<Vector<double>> braRe = Vectors(bra.Real);
        Span<Vector<double>> braIm = Vectors(bra.Imaginary);
        Span<Vector<double>> ketRe = Vectors(ket.Real);
        Span<Vector<double>> ketIm = Vectors(ket.Imaginary);
        Vector<double> real = default;
        Vector<double> imaginary = default;
        for (int k = 0; k < braRe.Length; k++)
        {
            real += Vector.MultiplyAddEstimate(braRe[k], ketRe[k], braIm[k] * ketIm[k]);
            imaginary += Vector.MultiplyAddEstimate(braRe[k], ketIm[k], -braIm[k] * ketRe[k]);
        }

        var sum = new Complex(Vector.Sum(real), Vector.Sum(imaginary));
        for (int k = braRe.Length * Vector<double>.Count; k < bra.Real.Length; k++)
        {
            sum += new Complex(bra.Real[k], -bra.Imaginary[k]) * new Complex(ket.Real[k], ket.Imaginary[k]);
        }

        return sum;
    }

    public static double SquaredNorm(in ComplexMatrix matrix) => Overlap(matrix, matrix).Real;

    /// <summary>target += factor·source.</summary>
    [MethodImpl(Jit.Hot)]
    public static void AddMultiple(in ComplexMatrix target, Complex factor, in ComplexMatrix source)
    {
        Span<Vector<double>> sourceRe = Vectors(source.Real);
        Span<Vector<double>> sourceIm = Vectors(source.Imaginary);
        Span<Vector<double>> targetRe = Vectors(target.Real);
        Span<Vector<double>> targetIm = Vectors(target.Imaginary);
        var real = new Vector<double>(factor.Real);
        var imaginary = new Vector<double>(factor.Imaginary);
        for (int k = 0; k < sourceRe.Length; k++)
        {
            targetRe[k] += Vector.MultiplyAddEstimate(real, sourceRe[k], -imaginary * sourceIm[k]);
            targetIm[k] += Vector.MultiplyAddEstimate(real, sourceIm[k], imaginary * sourceRe[k]);
        }

        for (int k = sourceRe.Length * Vector<double>.Count; k < source.Real.Length; k++)
        {
            Complex product = factor * new Complex(source.Real[k], source.Imaginary[k]);
            target.Real[k] += product.Real;
            target.Imaginary[k] += product.Imaginary;
        }
    }

    /// <summary>matrix *= factor.</summary>
    public static void Scale(in ComplexMatrix matrix, Complex factor)
    {
        var entries = new ComplexSpan(matrix.Real, matrix.Imaginary);
        entries.Times(factor, entries);
    }
}
