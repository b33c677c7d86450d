using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// What a stage's diagonal run multiplies each amplitude by, as a product of small tables: the exponentials of the tables of a
/// <see cref="SplitForm"/>, and of its linear function over each of the tile's three parts. Each table holds its real parts, and
/// then its imaginary parts.
/// </summary>
internal sealed class PhaseFactors
{
    /// <summary>Where the imaginary parts start in the table of one part.</summary>
    public const int PartImaginaryOffset = TileShape.LargestPart;

    /// <summary>The doubles in the table of one part.</summary>
    public const int PartLength = 2 * TileShape.LargestPart;

    private readonly SplitForm form;
    private readonly double[] withinLow;
    private readonly double[] withinMiddle;
    private readonly double[] withinTop;
    private readonly double sign;
    private readonly double scale;
    private readonly QubitState[]? start;

    /// <param name="stage">The gates and the scale.</param>
    /// <param name="shape">The wires of the tiles.</param>
    /// <param name="inverse">Whether to undo the gates.</param>
    /// <param name="start">If given, this product state is one more factor, so that the product is the state itself.</param>
    public PhaseFactors(Stage stage, TileShape shape, bool inverse, QubitState[]? start)
    {
        this.start = start;
        Shape = shape;
        sign = inverse ? -1 : 1;
        scale = stage.Scale;
        form = new SplitForm(stage.Diagonal.Phase, shape);
        withinLow = Exponentials(form.WithinLow, inverse);
        withinMiddle = Exponentials(form.WithinMiddle, inverse);
        withinTop = Exponentials(form.WithinTop, inverse);
        MiddleLow = ProductsOfRows(Exponentials(form.MiddleLow, inverse), shape.MiddleBits);
        TopLow = Exponentials(form.TopLow, inverse);
        TopMiddle = Exponentials(form.TopMiddle, inverse);
    }

    public TileShape Shape { get; }

    public bool IncludesStart => start is not null;

    /// <summary>A row for each value of the middle part, and a column for each value of the low part.</summary>
    public double[] MiddleLow { get; }

    /// <inheritdoc cref="SplitForm.TopLow"/>
    public double[] TopLow { get; }

    /// <inheritdoc cref="SplitForm.TopMiddle"/>
    public double[] TopMiddle { get; }

    /// <summary>Writes the factors that depend on one part alone, for one tile. The top part takes the constant ones.</summary>
    [MethodImpl(Jit.Hot)]
    public void WritePartFactors(long outerBits, Span<double> low, Span<double> middle, Span<double> top)
    {
        Span<double> phases = stackalloc double[Shape.Bits];
        double outerPhase = form.LinearPart(outerBits, phases);
        Complex constant = Complex.FromPolarCoordinates(scale, sign * outerPhase);
        if (start is not null)
        {
            foreach (int wire in Shape.OuterWires)
            {
                bool isOne = ((outerBits >> wire) & 1) == 1;
                constant *= isOne ? start[wire].One : start[wire].Zero;
            }
        }

        WriteTensorProduct(Shape.Wires.AsSpan(Shape.Low), phases[Shape.Low], Complex.One, low);
        WriteTensorProduct(Shape.Wires.AsSpan(Shape.Middle), phases[Shape.Middle], Complex.One, middle);
        WriteTensorProduct(Shape.Wires.AsSpan(Shape.Top), phases[Shape.Top], constant, top);
        MultiplyPart(low, withinLow);
        MultiplyPart(middle, withinMiddle);
        MultiplyPart(top, withinTop);
    }

    private static ComplexSpan AsComplex(double[] table) =>
        new(table.AsSpan(0, table.Length / 2), table.AsSpan(table.Length / 2));

    private static void MultiplyPart(Span<double> part, double[] factors)
    {
        int values = factors.Length / 2;
        new ComplexSpan(part[..values], part.Slice(PartImaginaryOffset, values)).MultiplyBy(AsComplex(factors));
    }

    /// <summary>A row for each subset of a table's rows, with their product. That takes far less time than a sine each.</summary>
    private static double[] ProductsOfRows(double[] table, int rows)
    {
        ComplexSpan factors = AsComplex(table);
        int width = factors.Length / rows;
        double[] result = GC.AllocateUninitializedArray<double>(2 * (width << rows));
        ComplexSpan products = AsComplex(result);
        products.Real[..width].Fill(1);
        products.Imaginary[..width].Clear();
        for (int subset = 1; subset < 1 << rows; subset++)
        {
            ComplexSpan ofLowestRow = factors.Slice(BitOperations.TrailingZeroCount(subset) * width, width);
            ComplexSpan ofOtherRows = products.Slice(SplitForm.WithoutLowestBit(subset) * width, width);
            ofLowestRow.Times(ofOtherRows, products.Slice(subset * width, width));
        }

        return result;
    }

    /// <summary>exp(i·phase) for each entry, or exp(−i·phase) for the inverse.</summary>
    private static double[] Exponentials(double[] phases, bool inverse)
    {
        double[] table = GC.AllocateUninitializedArray<double>(2 * phases.Length);
        Span<double> cosines = table.AsSpan(0, phases.Length);
        Span<double> sines = table.AsSpan(phases.Length);
        new ComplexSpan(cosines, sines).SetPhases(phases);
        if (inverse)
        {
            TensorPrimitives.Multiply(sines, -1, sines);
        }

        return table;
    }

    /// <summary>A constant times the tensor product of each wire's factors for 0 and 1. Each wire doubles the table.</summary>
    [MethodImpl(Jit.Hot)]
    private void WriteTensorProduct(ReadOnlySpan<int> wires, ReadOnlySpan<double> phases, Complex constant, Span<double> table)
    {
        Span<double> real = table[..PartImaginaryOffset];
        Span<double> imaginary = table[PartImaginaryOffset..PartLength];
        (real[0], imaginary[0]) = (constant.Real, constant.Imaginary);
        for (int bit = 0; bit < wires.Length; bit++)
        {
            Complex factorOfZero = start?[wires[bit]].Zero ?? Complex.One;
            Complex factorOfOne = start?[wires[bit]].One ?? Complex.One;
            factorOfOne *= Complex.FromPolarCoordinates(1, sign * phases[bit]);
            int entriesSoFar = 1 << bit;
            for (int k = 0; k < entriesSoFar; k++)
            {
                var entry = new Complex(real[k], imaginary[k]);
                Complex withZero = entry * factorOfZero;
                Complex withOne = entry * factorOfOne;
                (real[k], imaginary[k]) = (withZero.Real, withZero.Imaginary);
                (real[entriesSoFar + k], imaginary[entriesSoFar + k]) = (withOne.Real, withOne.Imaginary);
            }
        }
    }
}
