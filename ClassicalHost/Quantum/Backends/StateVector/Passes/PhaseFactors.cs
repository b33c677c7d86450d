using System.Numerics;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// What a stage's diagonal run multiplies each amplitude by, as a product of six small tables: the exponentials of the three
/// tables of a <see cref="SplitForm"/>, and of its linear function over each of the tile's three parts. Each table holds its real
/// parts, and then its imaginary parts.
/// </summary>
internal sealed class PhaseFactors
{
    /// <summary>Where the imaginary parts start in the table of one part.</summary>
    public const int PartImaginaryOffset = TileShape.LargestPart;

    /// <summary>The doubles in the table of one part.</summary>
    public const int PartLength = 2 * TileShape.LargestPart;

    private readonly SplitForm form;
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
        MiddleLow = Exponentials(form.MiddleLow, inverse);
        TopLow = Exponentials(form.TopLow, inverse);
        TopMiddle = Exponentials(form.TopMiddle, inverse);
    }

    public TileShape Shape { get; }

    public bool IncludesStart => start is not null;

    public double[] MiddleLow { get; }

    public double[] TopLow { get; }

    public double[] TopMiddle { get; }

    /// <summary>Writes the three tables that differ from tile to tile. The top one takes the constant factors.</summary>
    [MethodImpl(Jit.Hot)]
    public void WriteLinearFactors(long outerBits, Span<double> low, Span<double> middle, Span<double> top)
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
    }

    /// <summary>exp(i·phase) for each entry, or exp(−i·phase) for the inverse.</summary>
    private static double[] Exponentials(double[] phases, bool inverse)
    {
        double[] table = GC.AllocateUninitializedArray<double>(2 * phases.Length);
        Span<double> cosines = table.AsSpan(0, phases.Length);
        Span<double> sines = table.AsSpan(phases.Length);
        SpanMath.SinCos(phases, sines, cosines);
        if (inverse)
        {
            for (int i = 0; i < sines.Length; i++)
            {
                sines[i] = -sines[i];
            }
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
