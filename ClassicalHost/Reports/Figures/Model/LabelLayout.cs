namespace QuantumRail.Reports;

/// <summary>Keeps labels from covering each other. Lengths are in pixels.</summary>
internal static class LabelLayout
{
    /// <summary>From the middle of one label to the middle of the next.</summary>
    public const double Spacing = Label.FontSize + 1;

    /// <summary>A label that is any further from its point no longer seems to belong to it.</summary>
    private const double FarthestMove = 5 * Spacing;

    /// <summary>In characters. A longer list of names ends in an ellipsis.</summary>
    private const int LongestList = 24;

    /// <summary>
    /// Moves the labels of each row apart, in their order. If a row is too crowded for that, neighbours share a label instead.
    /// </summary>
    public static List<Label> Arrange(IEnumerable<Label> labels, Axis across, double plotWidth)
    {
        double start = across.Range?.Start ?? 0;
        double unitsPerPixel = across.UnitsPerPixel(plotWidth);
        double PlaceOf(Label label) => (label.X - start) / unitsPerPixel + label.Shift;

        var arranged = new List<Label>();
        foreach (IEnumerable<Label> unsorted in labels.GroupBy(label => (label.Y, label.IsAbove)))
        {
            Label[] row = [.. unsorted.OrderBy(PlaceOf)];
            arranged.AddRange(ArrangeRow(row, [.. row.Select(PlaceOf)], plotWidth));
        }

        return arranged;
    }

    private static List<Label> ArrangeRow(Label[] row, double[] wanted, double plotWidth)
    {
        double[] places = Spread(wanted, plotWidth);
        double[] moves = [.. places.Select((place, k) => place - wanted[k])];
        if (moves.Any(move => Math.Abs(move) > FarthestMove))
        {
            return JoinNeighbours(row, wanted);
        }

        return [.. row.Select((label, k) => label with { Shift = label.Shift + moves[k] })];
    }

    /// <summary>Pushing right and pushing left each keep the spacing. So does their mean, which centres each crowd.</summary>
    private static double[] Spread(double[] wanted, double plotWidth)
    {
        double[] pushedRight = PushRight(wanted, leftEdge: 0);
        double[] pushedLeft = PushLeft(wanted, rightEdge: plotWidth);
        double[] centred = [.. pushedRight.Zip(pushedLeft, (right, left) => (right + left) / 2)];
        return PushLeft(PushRight(centred, leftEdge: 0), rightEdge: plotWidth);
    }

    private static double[] PushRight(double[] places, double leftEdge)
    {
        var pushed = new double[places.Length];
        double firstFree = leftEdge + Spacing / 2;
        for (int k = 0; k < places.Length; k++)
        {
            pushed[k] = Math.Max(places[k], firstFree);
            firstFree = pushed[k] + Spacing;
        }

        return pushed;
    }

    private static double[] PushLeft(double[] places, double rightEdge)
    {
        var pushed = new double[places.Length];
        double lastFree = rightEdge - Spacing / 2;
        for (int k = places.Length - 1; k >= 0; k--)
        {
            pushed[k] = Math.Min(places[k], lastFree);
            lastFree = pushed[k] - Spacing;
        }

        return pushed;
    }

    private static List<Label> JoinNeighbours(Label[] row, double[] places)
    {
        var joined = new List<Label>();
        double firstFree = double.NegativeInfinity;
        for (int k = 0; k < row.Length; k++)
        {
            if (places[k] >= firstFree)
            {
                joined.Add(row[k]);
                firstFree = places[k] + Spacing;
            }
            else
            {
                joined[^1] = joined[^1] with { Text = AddToList(joined[^1].Text, row[k].Text) };
            }
        }

        return joined;
    }

    private static string AddToList(string list, string name)
    {
        if (list.EndsWith('…'))
        {
            return list;
        }

        return list.Length + name.Length > LongestList ? $"{list}, …" : $"{list}, {name}";
    }
}
