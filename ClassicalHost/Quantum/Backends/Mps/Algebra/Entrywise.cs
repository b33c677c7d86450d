using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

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
    [MethodImpl(Jit.Hot)]
    public static void Scale(in ComplexMatrix matrix, Complex factor)
    {
        Span<Vector<double>> re = Vectors(matrix.Real);
        Span<Vector<double>> im = Vectors(matrix.Imaginary);
        for (int k = 0; k < re.Length; k++)
        {
            (re[k], im[k]) = (factor.Real * re[k] - factor.Imaginary * im[k], factor.Real * im[k] + factor.Imaginary * re[k]);
        }

        for (int k = re.Length * Vector<double>.Count; k < matrix.Real.Length; k++)
        {
            Complex product = factor * new Complex(matrix.Real[k], matrix.Imaginary[k]);
            matrix.Real[k] = product.Real;
            matrix.Imaginary[k] = product.Imaginary;
        }
    }

    /// <summary>As many whole vectors as there are. The rest is left to scalar code.</summary>
    [MethodImpl(Jit.Inline)]
    private static Span<Vector<double>> Vectors(Span<double> parts) => MemoryMarshal.Cast<double, Vector<double>>(parts);
}
