using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>Complex numbers with their real and imaginary parts in separate spans, and vectorised arithmetic on them.</summary>
internal readonly ref struct ComplexSpan(Span<double> real, Span<double> imaginary)
{
    public Span<double> Real { get; } = real;

    public Span<double> Imaginary { get; } = imaginary;

    public int Length => Real.Length;

    public Complex this[int index]
    {
        get => new(Real[index], Imaginary[index]);
        set => (Real[index], Imaginary[index]) = (value.Real, value.Imaginary);
    }

    /// <summary>Some consecutive amplitudes of a state, in place.</summary>
    public static ComplexSpan Of(AmplitudeBuffer state, long start, int length) =>
        new(state.Real(start, length), state.Imaginary(start, length));

    /// <summary>The whole vectors at the start of a span. The few values after them are left to a scalar loop.</summary>
    [MethodImpl(Jit.Inline)]
    public static Span<Vector<double>> Vectors(Span<double> values) => MemoryMarshal.Cast<double, Vector<double>>(values);

    [MethodImpl(Jit.Inline)]
    public static ReadOnlySpan<Vector<double>> Vectors(ReadOnlySpan<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    public ComplexSpan Slice(int start, int length) => new(Real.Slice(start, length), Imaginary.Slice(start, length));

    /// <summary>Sets each number to exp(i·angle). The library's version takes longer to compile than it saves.</summary>
    [MethodImpl(Jit.Hot)]
    public void SetPhases(ReadOnlySpan<double> angles)
    {
        ReadOnlySpan<Vector<double>> x = Vectors(angles);
        Span<Vector<double>> sines = Vectors(Imaginary);
        Span<Vector<double>> cosines = Vectors(Real);
        for (int i = 0; i < x.Length; i++)
        {
            (sines[i], cosines[i]) = Vector.SinCos(x[i]);
        }

        for (int i = x.Length * Vector<double>.Count; i < angles.Length; i++)
        {
            (Imaginary[i], Real[i]) = Math.SinCos(angles[i]);
        }
    }

    [MethodImpl(Jit.Hot)]
    public void SquaredMagnitudes(Span<double> squares)
    {
        Span<Vector<double>> re = Vectors(Real);
        Span<Vector<double>> im = Vectors(Imaginary);
        Span<Vector<double>> result = Vectors(squares);
        for (int i = 0; i < re.Length; i++)
        {
            result[i] = re[i] * re[i] + im[i] * im[i];
        }

        for (int i = re.Length * Vector<double>.Count; i < Length; i++)
        {
            squares[i] = Real[i] * Real[i] + Imaginary[i] * Imaginary[i];
        }
    }

    /// <summary>Writes each number times its own real factor.</summary>
    public void Times(ReadOnlySpan<double> factors, ComplexSpan product)
    {
        TensorPrimitives.Multiply(Real, factors, product.Real);
        TensorPrimitives.Multiply(Imaginary, factors, product.Imaginary);
    }

    /// <summary>Writes each number times one factor. The product may be this span.</summary>
    [MethodImpl(Jit.Hot)]
    public void Times(Complex factor, ComplexSpan product)
    {
        Span<Vector<double>> re = Vectors(Real);
        Span<Vector<double>> im = Vectors(Imaginary);
        Span<Vector<double>> productRe = Vectors(product.Real);
        Span<Vector<double>> productIm = Vectors(product.Imaginary);
        var c = Vector.Create(factor.Real);
        var d = Vector.Create(factor.Imaginary);
        for (int i = 0; i < re.Length; i++)
        {
            (productRe[i], productIm[i]) = (re[i] * c - im[i] * d, re[i] * d + im[i] * c);
        }

        for (int i = re.Length * Vector<double>.Count; i < Length; i++)
        {
            product[i] = this[i] * factor;
        }
    }

    /// <summary>Multiplies each number, in place, by its own factor.</summary>
    public void MultiplyBy(ComplexSpan factors) => Times(factors, this);

    /// <summary>Writes each number times its own factor. The product may be this span.</summary>
    [MethodImpl(Jit.Hot)]
    public void Times(ComplexSpan factors, ComplexSpan product)
    {
        Span<Vector<double>> re = Vectors(Real);
        Span<Vector<double>> im = Vectors(Imaginary)[..re.Length];
        Span<Vector<double>> c = Vectors(factors.Real)[..re.Length];
        Span<Vector<double>> d = Vectors(factors.Imaginary)[..re.Length];
        Span<Vector<double>> productRe = Vectors(product.Real)[..re.Length];
        Span<Vector<double>> productIm = Vectors(product.Imaginary)[..re.Length];
        for (int i = 0; i < re.Length; i++)
        {
            (productRe[i], productIm[i]) = (re[i] * c[i] - im[i] * d[i], re[i] * d[i] + im[i] * c[i]);
        }

        for (int i = re.Length * Vector<double>.Count; i < Length; i++)
        {
            product[i] = this[i] * factors[i];
        }
    }

    /// <summary>⟨this|D|this⟩ for a real diagonal matrix D.</summary>
    [MethodImpl(Jit.Hot)]
    public double Expectation(ReadOnlySpan<double> diagonal)
    {
        Span<Vector<double>> re = Vectors(Real);
        Span<Vector<double>> im = Vectors(Imaginary)[..re.Length];
        ReadOnlySpan<Vector<double>> weights = Vectors(diagonal)[..re.Length];
        Vector<double> sums = Vector<double>.Zero;
        for (int i = 0; i < re.Length; i++)
        {
            sums += weights[i] * Vector.MultiplyAddEstimate(re[i], re[i], im[i] * im[i]);
        }

        double sum = Vector.Sum(sums);
        for (int i = re.Length * Vector<double>.Count; i < Length; i++)
        {
            sum += diagonal[i] * (Real[i] * Real[i] + Imaginary[i] * Imaginary[i]);
        }

        return sum;
    }

    /// <summary>Writes Im(conj(this)·other) for each number.</summary>
    public void ImaginaryProducts(ComplexSpan other, Span<double> products)
    {
        TensorPrimitives.Multiply(Imaginary, other.Real, products);
        TensorPrimitives.Negate(products, products);
        TensorPrimitives.MultiplyAdd(Real, other.Imaginary, products, products);
    }

    /// <summary>Im⟨this|D|other⟩ for a real diagonal matrix D.</summary>
    [MethodImpl(Jit.Hot)]
    public double ImaginaryOverlap(ReadOnlySpan<double> diagonal, ComplexSpan other)
    {
        Span<Vector<double>> re = Vectors(Real);
        Span<Vector<double>> im = Vectors(Imaginary);
        Span<Vector<double>> otherRe = Vectors(other.Real);
        Span<Vector<double>> otherIm = Vectors(other.Imaginary);
        ReadOnlySpan<Vector<double>> weights = Vectors(diagonal);
        Vector<double> sums = Vector<double>.Zero;
        for (int i = 0; i < re.Length; i++)
        {
            sums += weights[i] * (re[i] * otherIm[i] - im[i] * otherRe[i]);
        }

        double sum = Vector.Sum(sums);
        for (int i = re.Length * Vector<double>.Count; i < Length; i++)
        {
            sum += diagonal[i] * (Real[i] * other.Imaginary[i] - Imaginary[i] * other.Real[i]);
        }

        return sum;
    }
}
