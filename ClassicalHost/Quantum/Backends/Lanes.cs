using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace QuantumRail.Quantum;

/// <summary>
/// A SIMD register of doubles. The kernels are written once against this, and the JIT specialises them by width.
/// </summary>
internal unsafe interface ILanes<TSelf>
    where TSelf : struct, ILanes<TSelf>
{
    /// <summary>log2 of the number of lanes. That many of the lowest qubits vary within one register.</summary>
    static abstract int Bits { get; }

    static abstract TSelf operator +(TSelf left, TSelf right);

    static abstract TSelf operator *(TSelf left, TSelf right);

    static abstract TSelf Load(double* source);

    static abstract void Store(TSelf value, double* target);

    /// <summary>The same value in every lane.</summary>
    static abstract TSelf Splat(double value);

    /// <summary>sum + a·b, fused where the processor can.</summary>
    static abstract TSelf AddProduct(TSelf sum, TSelf a, TSelf b);

    /// <summary>sum − a·b, fused where the processor can.</summary>
    static abstract TSelf SubtractProduct(TSelf sum, TSelf a, TSelf b);

    /// <summary>Exchanges the lanes whose numbers differ in the given bit, which must be below <see cref="Bits"/>.</summary>
    static abstract TSelf Flip(TSelf value, int bit);

    /// <summary>The sum of the lanes.</summary>
    static abstract double Sum(TSelf value);
}

/// <summary>AVX-512.</summary>
internal readonly unsafe struct Lanes512(Vector512<double> lanes) : ILanes<Lanes512>
{
    private readonly Vector512<double> lanes = lanes;

    public static int Bits => 3;

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator +(Lanes512 left, Lanes512 right) => new(left.lanes + right.lanes);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 operator *(Lanes512 left, Lanes512 right) => new(left.lanes * right.lanes);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Load(double* source) => new(Vector512.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes512 value, double* target) => value.lanes.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Splat(double value) => new(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 AddProduct(Lanes512 sum, Lanes512 a, Lanes512 b) =>
        new(Vector512.MultiplyAddEstimate(a.lanes, b.lanes, sum.lanes));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 SubtractProduct(Lanes512 sum, Lanes512 a, Lanes512 b) =>
        Avx512F.IsSupported
            ? new(Avx512F.FusedMultiplyAddNegated(a.lanes, b.lanes, sum.lanes))
            : new(Vector512.MultiplyAddEstimate(-a.lanes, b.lanes, sum.lanes));

    [MethodImpl(Jit.Inline)]
    public static Lanes512 Flip(Lanes512 value, int bit)
    {
        Vector512<double> flipped = bit switch
        {
            0 => Vector512.Shuffle(value.lanes, Vector512.Create(1L, 0, 3, 2, 5, 4, 7, 6)),
            1 => Vector512.Shuffle(value.lanes, Vector512.Create(2L, 3, 0, 1, 6, 7, 4, 5)),
            _ => Vector512.Shuffle(value.lanes, Vector512.Create(4L, 5, 6, 7, 0, 1, 2, 3)),
        };
        return new(flipped);
    }

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes512 value) => Vector512.Sum(value.lanes);
}

/// <summary>AVX2.</summary>
internal readonly unsafe struct Lanes256(Vector256<double> lanes) : ILanes<Lanes256>
{
    private readonly Vector256<double> lanes = lanes;

    public static int Bits => 2;

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator +(Lanes256 left, Lanes256 right) => new(left.lanes + right.lanes);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 operator *(Lanes256 left, Lanes256 right) => new(left.lanes * right.lanes);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Load(double* source) => new(Vector256.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes256 value, double* target) => value.lanes.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Splat(double value) => new(Vector256.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 AddProduct(Lanes256 sum, Lanes256 a, Lanes256 b) =>
        new(Vector256.MultiplyAddEstimate(a.lanes, b.lanes, sum.lanes));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 SubtractProduct(Lanes256 sum, Lanes256 a, Lanes256 b) =>
        Fma.IsSupported
            ? new(Fma.MultiplyAddNegated(a.lanes, b.lanes, sum.lanes))
            : new(Vector256.MultiplyAddEstimate(-a.lanes, b.lanes, sum.lanes));

    [MethodImpl(Jit.Inline)]
    public static Lanes256 Flip(Lanes256 value, int bit) =>
        new(
            bit == 0
                ? Vector256.Shuffle(value.lanes, Vector256.Create(1L, 0, 3, 2))
                : Vector256.Shuffle(value.lanes, Vector256.Create(2L, 3, 0, 1))
        );

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes256 value) => Vector256.Sum(value.lanes);
}

/// <summary>The portable path: SSE2, NEON, or the runtime's software fallback.</summary>
internal readonly unsafe struct Lanes128(Vector128<double> lanes) : ILanes<Lanes128>
{
    private readonly Vector128<double> lanes = lanes;

    public static int Bits => 1;

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator +(Lanes128 left, Lanes128 right) => new(left.lanes + right.lanes);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 operator *(Lanes128 left, Lanes128 right) => new(left.lanes * right.lanes);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Load(double* source) => new(Vector128.Load(source));

    [MethodImpl(Jit.Inline)]
    public static void Store(Lanes128 value, double* target) => value.lanes.Store(target);

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Splat(double value) => new(Vector128.Create(value));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 AddProduct(Lanes128 sum, Lanes128 a, Lanes128 b) =>
        new(Vector128.MultiplyAddEstimate(a.lanes, b.lanes, sum.lanes));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 SubtractProduct(Lanes128 sum, Lanes128 a, Lanes128 b) =>
        Fma.IsSupported
            ? new(Fma.MultiplyAddNegated(a.lanes, b.lanes, sum.lanes))
            : new(Vector128.MultiplyAddEstimate(-a.lanes, b.lanes, sum.lanes));

    [MethodImpl(Jit.Inline)]
    public static Lanes128 Flip(Lanes128 value, int bit) => new(Vector128.Shuffle(value.lanes, Vector128.Create(1L, 0)));

    [MethodImpl(Jit.Inline)]
    public static double Sum(Lanes128 value) => Vector128.Sum(value.lanes);
}
