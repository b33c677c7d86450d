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
        ReadOnlySpan<Vector<double>> x = Vectors(left);
        ReadOnlySpan<Vector<double>> y = Vectors(right)[..x.Length];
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

    [MethodImpl(Jit.Hot)]
    public static void Add(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double constant, Span<double> sum)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left);
        ReadOnlySpan<Vector<double>> y = Vectors(right)[..x.Length];
        Span<Vector<double>> z = Vectors(sum)[..x.Length];
        var c = Vector.Create(constant);
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = x[i] + y[i] + c;
        }

        for (int i = x.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum[i] = left[i] + right[i] + constant;
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Multiply(ReadOnlySpan<double> left, double right, Span<double> product)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left);
        Span<Vector<double>> z = Vectors(product)[..x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = x[i] * right;
        }

        for (int i = x.Length * Vector<double>.Count; i < left.Length; i++)
        {
            product[i] = left[i] * right;
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Multiply(ReadOnlySpan<double> left, ReadOnlySpan<double> right, Span<double> product)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(left);
        ReadOnlySpan<Vector<double>> y = Vectors(right)[..x.Length];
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
        ReadOnlySpan<Vector<double>> x = Vectors(left);
        ReadOnlySpan<Vector<double>> y = Vectors(right)[..x.Length];

        // Two running sums, so that an addition need not wait for the one before it.
        Vector<double> even = Vector<double>.Zero;
        Vector<double> odd = Vector<double>.Zero;
        int paired = x.Length - x.Length % 2;
        for (int i = 0; i < paired; i += 2)
        {
            even += x[i] * y[i];
            odd += x[i + 1] * y[i + 1];
        }

        double sum = Vector.Sum(even + odd);
        for (int i = paired * Vector<double>.Count; i < left.Length; i++)
        {
            sum += left[i] * right[i];
        }

        return sum;
    }

    [MethodImpl(Jit.Hot)]
    public static void SinCos(ReadOnlySpan<double> angles, Span<double> sin, Span<double> cos)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(angles);
        Span<Vector<double>> sines = Vectors(sin);
        Span<Vector<double>> cosines = Vectors(cos);
        for (int i = 0; i < x.Length; i++)
        {
            (sines[i], cosines[i]) = Vector.SinCos(x[i]);
        }

        for (int i = x.Length * Vector<double>.Count; i < angles.Length; i++)
        {
            (sin[i], cos[i]) = Math.SinCos(angles[i]);
        }
    }

    /// <summary>The whole vectors at the start of a span. The few values after them are left to a scalar loop.</summary>
    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(Jit.Inline)]
    public static Span<Vector<double>> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);
}
