using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace QuantumRail.Quantum;

/// <summary>
/// Eight complex numbers that are worked on as one. A processor with narrower registers takes each operation in two or four
/// parts, so the same numbers are added in the same order on all of them.
/// </summary>
internal readonly struct ComplexLanes(Vector512<double> real, Vector512<double> imaginary)
{
    public const int Count = 8;
    public const int Bytes = 2 * Count * sizeof(double);

    public readonly Vector512<double> Real = real;
    public readonly Vector512<double> Imaginary = imaginary;

    /// <summary>The product, lane by lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static ComplexLanes operator *(in ComplexLanes left, in ComplexLanes right) =>
        new(left.Real * right.Real - left.Imaginary * right.Imaginary, left.Real * right.Imaginary + left.Imaginary * right.Real);

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes operator +(in ComplexLanes left, in ComplexLanes right) =>
        new(left.Real + right.Real, left.Imaginary + right.Imaginary);

    /// <summary>this + factor·other.</summary>
    [MethodImpl(Jit.Inline)]
    public ComplexLanes PlusProduct(in Complex factor, in ComplexLanes other)
    {
        var a = Vector512.Create(factor.Real);
        var b = Vector512.Create(factor.Imaginary);
        Vector512<double> re = Vector512.MultiplyAddEstimate(a, other.Real, Real);
        Vector512<double> im = Vector512.MultiplyAddEstimate(a, other.Imaginary, Imaginary);
        return new ComplexLanes(SubtractProduct(re, b, other.Imaginary), Vector512.MultiplyAddEstimate(b, other.Real, im));
    }

    /// <summary>Re⟨left|right⟩.</summary>
    [MethodImpl(Jit.Hot)]
    public static double RealOverlap(ReadOnlySpan<ComplexLanes> left, ReadOnlySpan<ComplexLanes> right)
    {
        Vector512<double> ofRealParts = Vector512<double>.Zero;
        Vector512<double> ofImaginaryParts = Vector512<double>.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            ofRealParts = Vector512.MultiplyAddEstimate(left[i].Real, right[i].Real, ofRealParts);
            ofImaginaryParts = Vector512.MultiplyAddEstimate(left[i].Imaginary, right[i].Imaginary, ofImaginaryParts);
        }

        return Vector512.Sum(ofRealParts + ofImaginaryParts);
    }

    /// <summary>sum − a·b. The JIT does not find the one instruction for it by itself.</summary>
    [MethodImpl(Jit.Inline)]
    private static Vector512<double> SubtractProduct(Vector512<double> sum, Vector512<double> a, Vector512<double> b) =>
        Avx512F.IsSupported ? Avx512F.FusedMultiplyAddNegated(a, b, sum) : Vector512.MultiplyAddEstimate(-a, b, sum);
}
