using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Applies a whole run of diagonal gates. The phase table is kept in factors (see <see cref="SplitForm"/>), so an amplitude
/// costs three complex products, no sine, and no memory of its own.
/// </summary>
internal sealed unsafe class PhasePass<T> : Pass
    where T : struct, ILanes<T>
{
    private const int Part = TileShape.LargestPart;

    private readonly TileShape shape;
    private readonly SplitForm form;
    private readonly double sign;
    private readonly double scale;
    private readonly (Complex Zero, Complex One)[]? start;
    private readonly double[] middleLow;
    private readonly double[] topLow;
    private readonly double[] topMiddle;

    /// <param name="stage">The gates and the scale.</param>
    /// <param name="shape">The tile.</param>
    /// <param name="inverse">Whether to undo the gates.</param>
    /// <param name="start">If given, the pass writes this product state, with the phases on it, and reads nothing.</param>
    public PhasePass(Stage stage, TileShape shape, bool inverse, (Complex Zero, Complex One)[]? start)
    {
        (this.shape, this.start, sign, scale) = (shape, start, inverse ? -1 : 1, stage.Scale);
        form = new SplitForm(stage.Diagonal.Phase, shape);
        (middleLow, topLow, topMiddle) = (Exponentials(form.MiddleLow), Exponentials(form.TopLow), Exponentials(form.TopMiddle));
    }

    public override int Reach => 0;

    /// <summary>The tile's linear factors over the low, middle and top parts, each as real parts and then imaginary parts.</summary>
    public override int Workspace => 6 * Part;

    [MethodImpl(Jit.Hot)]
    public override void Prepare(in Tile tile, double* workspace)
    {
        Span<double> fields = stackalloc double[shape.Bits];
        Complex outer = Complex.FromPolarCoordinates(scale, sign * form.OuterFields(tile.OuterBits, fields));
        foreach (int wire in start is null ? [] : shape.OuterWires)
        {
            outer *= (tile.OuterBits >> wire & 1) == 1 ? start![wire].One : start![wire].Zero;
        }

        Expand(fields, 0, shape.LowBits, Complex.One, workspace);
        Expand(fields, shape.LowBits, shape.MiddleBits, Complex.One, workspace + 2 * Part);
        Expand(fields, shape.LowBits + shape.MiddleBits, shape.TopBits, outer, workspace + 4 * Part);
    }

    [MethodImpl(Jit.Hot)]
    [SkipLocalsInit]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        nint lows = 1 << shape.LowBits,
            middles = 1 << shape.MiddleBits,
            slab = lows * middles;
        double* space = stackalloc double[4 * Part + 8];
        double* byLow = (double*)(((nint)space + 63) & ~63),
            byMiddle = byLow + 2 * Part;
        fixed (
            double* inner = middleLow,
                lowTable = topLow,
                middleTable = topMiddle
        )
        {
            for (nint top = start / slab; top < (start + length) / slab; top++)
            {
                var factor = new Value(T.Splat(workspace[4 * Part + top]), T.Splat(workspace[5 * Part + top]));
                for (nint i = 0; i < lows; i += 1 << T.Bits)
                {
                    (Value.Load(lowTable + top * lows + i, topLow.Length / 2) * Value.Load(workspace + i, Part) * factor).Store(
                        byLow + i,
                        Part
                    );
                }

                for (nint i = 0; i < middles; i += 1 << T.Bits)
                {
                    (
                        Value.Load(middleTable + top * middles + i, topMiddle.Length / 2)
                        * Value.Load(workspace + 2 * Part + i, Part)
                    ).Store(byMiddle + i, Part);
                }

                ApplySlab(tile.Re + top * slab, (nint)(tile.Im - tile.Re), tile.Twin, inner, byLow, lows, middles);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void ApplySlab(double* state, nint imaginary, nint twin, double* inner, double* byLow, nint lows, nint middles)
    {
        (nint slab, bool overwrite) = (lows * middles, start is not null);
        for (nint low = 0; low < lows; low += 1 << T.Bits)
        {
            Value ofLow = Value.Load(byLow + low, Part);
            for (nint middle = 0, i = low; middle < middles; middle++, i += lows)
            {
                Value phase =
                    Value.Load(inner + i, slab)
                    * (ofLow * new Value(T.Splat(byLow[2 * Part + middle]), T.Splat(byLow[3 * Part + middle])));
                if (overwrite)
                {
                    phase.Store(state + i, imaginary);
                    continue;
                }

                (phase * Value.Load(state + i, imaginary)).Store(state + i, imaginary);
                if (twin != 0)
                {
                    (phase * Value.Load(state + twin + i, imaginary)).Store(state + twin + i, imaginary);
                }
            }
        }
    }

    /// <summary>The tensor product of the factors of some positions, by doubling.</summary>
    [MethodImpl(Jit.Hot)]
    private void Expand(ReadOnlySpan<double> fields, int first, int count, Complex constant, double* table)
    {
        (table[0], table[Part]) = (constant.Real, constant.Imaginary);
        for (int bit = 0; bit < count; bit++)
        {
            (Complex zero, Complex one) = start?[shape.Wires[first + bit]] ?? (Complex.One, Complex.One);
            one *= Complex.FromPolarCoordinates(1, sign * fields[first + bit]);
            for (int k = 0, size = 1 << bit; k < size; k++)
            {
                Complex lower = new Complex(table[k], table[Part + k]) * zero,
                    upper = new Complex(table[k], table[Part + k]) * one;
                (table[k], table[Part + k], table[size + k], table[Part + size + k]) = (
                    lower.Real,
                    lower.Imaginary,
                    upper.Real,
                    upper.Imaginary
                );
            }
        }
    }

    /// <summary>exp(±i·angle) for each entry: the real parts and then the imaginary parts.</summary>
    private double[] Exponentials(double[] angles)
    {
        double[] table = GC.AllocateUninitializedArray<double>(2 * angles.Length);
        Span<double> sines = table.AsSpan(angles.Length);
        SpanMath.SinCos(angles, sines, table);
        for (int i = 0; sign < 0 && i < sines.Length; i++)
        {
            sines[i] = -sines[i];
        }

        return table;
    }

    /// <summary>A register of complex numbers. In memory the imaginary parts lie at some distance after the real parts.</summary>
    private readonly struct Value(T re, T im)
    {
        private readonly T re = re;
        private readonly T im = im;

        [MethodImpl(Jit.Inline)]
        public static Value operator *(Value a, Value b) =>
            new(T.SubtractProduct(a.re * b.re, a.im, b.im), T.AddProduct(a.re * b.im, a.im, b.re));

        [MethodImpl(Jit.Inline)]
        public static Value Load(double* source, nint imaginary) => new(T.Load(source), T.Load(source + imaginary));

        [MethodImpl(Jit.Inline)]
        public void Store(double* target, nint imaginary)
        {
            T.Store(re, target);
            T.Store(im, target + imaginary);
        }
    }
}
