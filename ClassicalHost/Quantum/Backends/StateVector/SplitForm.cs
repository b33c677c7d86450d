using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// How a tile's positions are cut into three parts, lowest first. No term of a quadratic form touches all three, so over the
/// tile the form is the sum of three small tables, one for each two parts.
/// </summary>
internal sealed record TileShape(int[] Wires, int[] OuterWires)
{
    /// <summary>The two lower parts each fill at least one register of any width.</summary>
    public const int FewestBits = 6;

    /// <summary>The most entries that one part has.</summary>
    public const int LargestPart = 64;

    public int Bits => Wires.Length;

    public int LowBits => Math.Clamp(Bits / 3, 3, 5);

    public int MiddleBits => Math.Clamp((Bits - LowBits + 1) / 2, 3, 5);

    public int TopBits => Bits - LowBits - MiddleBits;

    /// <summary>Passes that reach no higher than this run together on one block after another, within the level 1 cache.</summary>
    public int BlockBits => Math.Max(LowBits + MiddleBits, Math.Min(Bits, 9));

    public ReadOnlySpan<int> Low => Wires.AsSpan(0, LowBits);

    public ReadOnlySpan<int> Middle => Wires.AsSpan(LowBits, MiddleBits);

    public ReadOnlySpan<int> Top => Wires.AsSpan(LowBits + MiddleBits);
}

/// <summary>
/// A quadratic form over a tile: MiddleLow[m, l] + TopLow[t, l] + TopMiddle[t, m], plus a linear function that depends on
/// the wires outside the tile.
/// </summary>
internal sealed class SplitForm(QuadraticForm form, TileShape shape)
{
    public double[] MiddleLow { get; } = Table(form, shape.Middle, shape.Low, withRows: true, withColumns: true);

    public double[] TopLow { get; } = Table(form, shape.Top, shape.Low, withRows: true, withColumns: false);

    public double[] TopMiddle { get; } = Table(form, shape.Top, shape.Middle, withRows: false, withColumns: false);

    /// <summary>Fills in the subset sums of some weights: entry k has those whose bits are set in k.</summary>
    public static void SubsetSums(ReadOnlySpan<double> weights, double constant, Span<double> sums)
    {
        sums[0] = constant;
        for (int k = 1; k < 1 << weights.Length; k++)
        {
            sums[k] = sums[k & (k - 1)] + weights[BitOperations.TrailingZeroCount(k)];
        }
    }

    /// <summary>Writes the field that the outer wires put on each position, and returns their own value.</summary>
    public double OuterFields(long outerBits, Span<double> fields)
    {
        Span<int> ones = stackalloc int[shape.OuterWires.Length];
        for (int k = 0; k < ones.Length; k++)
        {
            ones[k] = (outerBits >> shape.OuterWires[k] & 1) == 1 ? shape.OuterWires[k] : -1;
        }

        for (int position = 0; position < shape.Bits; position++)
        {
            fields[position] = form.Coupling(shape.Wires[position], ones);
        }

        return form.Value(ones);
    }

    /// <summary>The couplings between two parts, with or without each part's own terms. Each row is an earlier one plus a line.</summary>
    private static double[] Table(
        QuadraticForm form,
        ReadOnlySpan<int> rows,
        ReadOnlySpan<int> columns,
        bool withRows,
        bool withColumns
    )
    {
        int width = 1 << columns.Length;
        var table = new double[width << rows.Length];
        Span<double> weights = stackalloc double[columns.Length],
            line = stackalloc double[width],
            own = stackalloc double[1 << rows.Length];
        if (withColumns)
        {
            OwnTerms(form, columns, table);
        }

        for (int bit = 0; bit < rows.Length; bit++)
        {
            for (int k = 0; k < columns.Length; k++)
            {
                weights[k] = form[rows[bit], columns[k]];
            }

            SubsetSums(weights, 0, line);
            for (int row = 0; row < 1 << bit; row++)
            {
                SpanMath.Add(line, table.AsSpan(row * width), table.AsSpan((row + (1 << bit)) * width));
            }
        }

        if (withRows)
        {
            OwnTerms(form, rows, own);
            for (int row = 1; row < own.Length; row++)
            {
                SpanMath.Add(table.AsSpan(row * width, width), own[row], table.AsSpan(row * width));
            }
        }

        return table;
    }

    private static void OwnTerms(QuadraticForm form, ReadOnlySpan<int> wires, Span<double> values)
    {
        values[0] = 0;
        for (int k = 1; k < 1 << wires.Length; k++)
        {
            int wire = wires[BitOperations.TrailingZeroCount(k)];
            values[k] = values[k & (k - 1)];
            for (int rest = k; rest != 0; rest &= rest - 1)
            {
                values[k] += form[wire, wires[BitOperations.TrailingZeroCount(rest)]];
            }
        }
    }
}
