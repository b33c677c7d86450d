using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Vectorised arithmetic on spans, over the length of the first. The order of summation depends on the length alone, not on
/// where a span lies in memory, so results repeat to the last bit.
/// </summary>
internal static class SpanMath
{
    [MethodImpl(Jit.Hot)]
    public static void Add(ReadOnlySpan<double> left, double right, Span<double> sum)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left);
        Span<Vector<double>> z = Vectors(sum)[..x.Length];
        var y = Vector.Create(right);
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = x[i] + y;
        }

        for (int i = x.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum[i] = left[i] + right;
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Add(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> sum)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left),
            y = Vectors(right)[..x.Length];
        Span<Vector<double>> z = Vectors(sum)[..x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = x[i] + y[i];
        }

        for (int i = x.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum[i] = left[i] + right[i];
        }
    }

    /// <summary>Writes a·b + sign·c·d.</summary>
    [MethodImpl(Jit.Hot)]
    public static void TwoProducts(
        ReadOnlySpan<double> a,
        ReadOnlySpan<double> b,
        ReadOnlySpan<double> c,
        ReadOnlySpan<double> d,
        Span<double> result,
        double sign = 1
    )
    {
        ReadOnlySpan<Vector<double>> va = Vectors(a),
            vb = Vectors(b)[..va.Length],
            vc = Vectors(c)[..va.Length],
            vd = Vectors(d)[..va.Length];
        Span<Vector<double>> z = Vectors(result)[..va.Length];
        for (int i = 0; i < va.Length; i++)
        {
            z[i] = va[i] * vb[i] + sign * vc[i] * vd[i];
        }

        for (int i = va.Length * Vector<double>.Count; i < a.Length; i++)
        {
            result[i] = a[i] * b[i] + sign * c[i] * d[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left),
            y = Vectors(right)[..x.Length];
        Span<Vector<double>> z = Vectors(product)[..x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = x[i] * y[i];
        }

        for (int i = x.Length * Vector<double>.Count; i < left.Length; i++)
        {
            product[i] = left[i] * right[i];
        }
    }

    [MethodImpl(Jit.Hot)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left),
            y = Vectors(right)[..x.Length];
        Vector<double> even = default,
            odd = default;
        int pair = 0;
        for (; pair + 1 < x.Length; pair += 2)
        {
            (even, odd) = (even + x[pair] * y[pair], odd + x[pair + 1] * y[pair + 1]);
        }

        double sum = Vector.Sum(even + odd);
        for (int i = pair * Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    public static void SinCos(ReadOnlySpan<double> angles, Span<double> sin, Span<double> cos)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(angles);
        Span<Vector<double>> s = Vectors(sin),
            c = Vectors(cos);
        for (int i = 0; i < x.Length; i++)
        {
            (s[i], c[i]) = Vector.SinCos(x[i]);
        }

        for (int i = x.Length * Vector<double>.Count; i < angles.Length; i++)
        {
            (sin[i], cos[i]) = Math.SinCos(angles[i]);
        }
    }

    private static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    private static Span<Vector<double>> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
