using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// A quadratic form over a tile, as three small tables in place of one of the tile's size. No term touches all of the tile's
/// top, middle and low parts, so where those have the values t, m and l the form is MiddleLow[m, l] + TopLow[t, l] +
/// TopMiddle[t, m], plus a linear function that depends on the wires outside the tile.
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

        // The terms within one part must go into just one of the two tables that cover it.
        MiddleLow = NewTable(middle, low);
        WriteTermsWithin(low, MiddleLow);
        FillRowsWithCouplings(middle, low, MiddleLow);
        AddTermsWithinRows(middle, MiddleLow);

        TopLow = NewTable(top, low);
        FillRowsWithCouplings(top, low, TopLow);
        AddTermsWithinRows(top, TopLow);

        TopMiddle = NewTable(top, middle);
        FillRowsWithCouplings(top, middle, TopMiddle);
    }

    /// <summary>A row for each value of the middle part, and a column for each value of the low part.</summary>
    public double[] MiddleLow { get; }

    /// <summary>A row for each value of the top part, and a column for each value of the low part.</summary>
    public double[] TopLow { get; }

    /// <summary>A row for each value of the top part, and a column for each value of the middle part.</summary>
    public double[] TopMiddle { get; }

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

    private static int WithoutLowestBit(int bits) => bits & (bits - 1);

    private static double[] NewTable(ReadOnlySpan<int> rowWires, ReadOnlySpan<int> columnWires) =>
        new double[1 << (rowWires.Length + columnWires.Length)];

    /// <summary>
    /// Makes each row the first row plus the terms that join a row wire to a column wire. The table grows by doubling: setting
    /// one more row wire adds the same linear function of the columns to every row so far.
    /// </summary>
    private void FillRowsWithCouplings(ReadOnlySpan<int> rowWires, ReadOnlySpan<int> columnWires, Span<double> table)
    {
        int width = 1 << columnWires.Length;
        Span<double> weights = stackalloc double[columnWires.Length];
        Span<double> couplings = stackalloc double[width];
        for (int bit = 0; bit < rowWires.Length; bit++)
        {
            for (int k = 0; k < columnWires.Length; k++)
            {
                weights[k] = form[rowWires[bit], columnWires[k]];
            }

            SubsetSums(weights, 0, couplings);
            int rowsSoFar = 1 << bit;
            for (int row = 0; row < rowsSoFar; row++)
            {
                SpanMath.Add(couplings, table.Slice(row * width, width), table.Slice((rowsSoFar + row) * width, width));
            }
        }
    }

    private void AddTermsWithinRows(ReadOnlySpan<int> rowWires, Span<double> table)
    {
        int width = table.Length >> rowWires.Length;
        Span<double> valueOfRow = stackalloc double[1 << rowWires.Length];
        WriteTermsWithin(rowWires, valueOfRow);
        for (int row = 1; row < valueOfRow.Length; row++)
        {
            Span<double> entries = table.Slice(row * width, width);
            SpanMath.Add(entries, valueOfRow[row], entries);
        }
    }

    /// <summary>Tabulates the terms that lie within some wires, for each subset of them that is 1.</summary>
    private void WriteTermsWithin(ReadOnlySpan<int> wires, Span<double> values)
    {
        values[0] = 0;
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
    }
}
