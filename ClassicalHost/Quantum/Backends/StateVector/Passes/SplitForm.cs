using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// A quadratic form over a tile, as small tables in place of one of the tile's size. Each term lies within the tile's top, middle
/// or low part, or couples two of them. The terms that reach outside the tile add a linear function, which differs by tile.
/// </summary>
internal sealed class SplitForm
{
    /// <summary>An entry that <see cref="QuadraticForm"/> skips in a list of the wires that are 1.</summary>
    private const int NoWire = -1;

    private readonly QuadraticForm form;
    private readonly TileShape shape;

    public SplitForm(QuadraticForm form, TileShape shape)
    {
        this.form = form;
        this.shape = shape;
        ReadOnlySpan<int> low = shape.Wires.AsSpan(shape.Low);
        ReadOnlySpan<int> middle = shape.Wires.AsSpan(shape.Middle);
        ReadOnlySpan<int> top = shape.Wires.AsSpan(shape.Top);

        WithinLow = TabulateTermsWithin(low);
        WithinMiddle = TabulateTermsWithin(middle);
        WithinTop = TabulateTermsWithin(top);
        MiddleLow = TabulateCouplings(middle, low);
        TopLow = TabulateCouplings(top, low);
        TopMiddle = TabulateCouplings(top, middle);
    }

    /// <summary>An entry for each value of the low part.</summary>
    public double[] WithinLow { get; }

    /// <summary>An entry for each value of the middle part.</summary>
    public double[] WithinMiddle { get; }

    /// <summary>An entry for each value of the top part.</summary>
    public double[] WithinTop { get; }

    /// <summary>A row for each wire of the middle part, and a column for each value of the low part.</summary>
    public double[] MiddleLow { get; }

    /// <summary>A row for each wire of the top part, and a column for each value of the low part.</summary>
    public double[] TopLow { get; }

    /// <summary>A row for each wire of the top part, and a column for each value of the middle part.</summary>
    public double[] TopMiddle { get; }

    public static int WithoutLowestBit(int bits) => bits & (bits - 1);

    /// <summary>Tabulates a linear function: entry k is the constant plus the weights whose bits are set in k.</summary>
    public static void SubsetSums(ReadOnlySpan<double> weights, double constant, Span<double> sums)
    {
        sums[0] = constant;
        for (int subset = 1; subset < 1 << weights.Length; subset++)
        {
            sums[subset] = sums[WithoutLowestBit(subset)] + weights[BitOperations.TrailingZeroCount(subset)];
        }
    }

    /// <summary>The linear function of one tile: writes its weight at each position, and returns its constant.</summary>
    public double LinearPart(long outerBits, Span<double> weights)
    {
        Span<int> ones = stackalloc int[shape.OuterWires.Length];
        for (int k = 0; k < ones.Length; k++)
        {
            int wire = shape.OuterWires[k];
            bool isOne = ((outerBits >> wire) & 1) == 1;
            ones[k] = isOne ? wire : NoWire;
        }

        for (int position = 0; position < shape.Bits; position++)
        {
            weights[position] = form.Coupling(shape.Wires[position], ones);
        }

        return form.Value(ones);
    }

    /// <summary>A row for each row wire, with its couplings to each subset of the column wires.</summary>
    private double[] TabulateCouplings(ReadOnlySpan<int> rowWires, ReadOnlySpan<int> columnWires)
    {
        int width = 1 << columnWires.Length;
        var table = new double[rowWires.Length * width];
        Span<double> weights = stackalloc double[columnWires.Length];
        for (int row = 0; row < rowWires.Length; row++)
        {
            for (int k = 0; k < columnWires.Length; k++)
            {
                weights[k] = form[rowWires[row], columnWires[k]];
            }

            SubsetSums(weights, 0, table.AsSpan(row * width));
        }

        return table;
    }

    /// <summary>Tabulates the terms that lie within some wires, for each subset of them that is 1.</summary>
    private double[] TabulateTermsWithin(ReadOnlySpan<int> wires)
    {
        var values = new double[1 << wires.Length];
        for (int subset = 1; subset < 1 << wires.Length; subset++)
        {
            // The subset's lowest wire adds its own weight, and its coupling to each of the others.
            int lowestWire = wires[BitOperations.TrailingZeroCount(subset)];
            double value = values[WithoutLowestBit(subset)];
            for (int rest = subset; rest != 0; rest = WithoutLowestBit(rest))
            {
                value += form[lowestWire, wires[BitOperations.TrailingZeroCount(rest)]];
            }

            values[subset] = value;
        }

        return values;
    }
}
