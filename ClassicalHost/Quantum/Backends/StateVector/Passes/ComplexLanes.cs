using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>A complex number in each lane. In memory the imaginary parts lie at some offset after the real parts.</summary>
internal readonly unsafe struct ComplexLanes<T>(T real, T imaginary)
    where T : struct, ILanes<T>
{
    private readonly T real = real;
    private readonly T imaginary = imaginary;

    public static ComplexLanes<T> One => new(T.Splat(1), default);

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> operator *(ComplexLanes<T> a, ComplexLanes<T> b) =>
        new(
            T.SubtractProduct(a.real * b.real, a.imaginary, b.imaginary),
            T.AddProduct(a.real * b.imaginary, a.imaginary, b.real)
        );

    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> Load(double* source, nint imaginaryOffset) =>
        new(T.Load(source), T.Load(source + imaginaryOffset));

    /// <summary>Loads one complex number into every lane.</summary>
    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> Splat(double* source, nint imaginaryOffset) =>
        new(T.Splat(source[0]), T.Splat(source[imaginaryOffset]));

    /// <summary>Im(conj(a)·b).</summary>
    [MethodImpl(Jit.Inline)]
    public static T ImaginaryOverlap(ComplexLanes<T> a, ComplexLanes<T> b) =>
        T.SubtractProduct(a.real * b.imaginary, a.imaginary, b.real);

    /// <summary>cos·a − i·sin·b.</summary>
    [MethodImpl(Jit.Inline)]
    public static ComplexLanes<T> Mix(T cos, ComplexLanes<T> a, T sin, ComplexLanes<T> b) =>
        new(T.AddProduct(cos * a.real, sin, b.imaginary), T.SubtractProduct(cos * a.imaginary, sin, b.real));

    /// <inheritdoc cref="ILanes{TSelf}.Flip"/>
    [MethodImpl(Jit.Inline)]
    public ComplexLanes<T> Flip(int bit) => new(T.Flip(real, bit), T.Flip(imaginary, bit));

    [MethodImpl(Jit.Inline)]
    public void Store(double* target, nint imaginaryOffset)
    {
        T.Store(real, target);
        T.Store(imaginary, target + imaginaryOffset);
    }
}
