namespace QuantumRail.Quantum;

/// <summary>
/// All couplings between one site, the hub, and the sites to its right. Once the hub's value is known they are a sum of terms on
/// single sites. So as a matrix product operator the star need only carry that value along, and only up to its class: values are
/// of one class at a site if no coupling from there on tells them apart.
/// </summary>
/// <param name="Hub">The hub's site.</param>
/// <param name="Steps">One for each site after the hub, up to the last that it is coupled to.</param>
internal sealed record Star(int Hub, Star.Step[] Steps)
{
    public int LastSite => Hub + Steps.Length;

    /// <param name="hub">The hub's site.</param>
    /// <param name="tables">For each site that is coupled to it, the weights by the hub's value and that site's.</param>
    public static Star Of(int hub, Dictionary<int, double[][]> tables)
    {
        int values = tables.Values.First().Length;
        var steps = new Step[tables.Keys.Max() - hub];

        // From the far end towards the hub, each coupling splits the classes further.
        int[] classOf = new int[values];
        var classesByStep = new int[steps.Length][];
        for (int step = steps.Length - 1; step >= 0; step--)
        {
            classOf = tables.TryGetValue(hub + 1 + step, out double[][]? table) ? Split(classOf, table) : classOf;
            classesByStep[step] = classOf;
        }

        int[] before = [.. Enumerable.Range(0, values)];
        for (int step = 0; step < steps.Length; step++)
        {
            steps[step] = StepOf(before, classesByStep[step], tables.GetValueOrDefault(hub + 1 + step));
            before = classesByStep[step];
        }

        return new Star(hub, steps);
    }

    /// <summary>Two values stay in one class if their rows are equal. Classes are numbered as they first occur.</summary>
    private static int[] Split(int[] classOf, double[][] table)
    {
        var split = new int[classOf.Length];
        int classes = 0;
        for (int value = 0; value < split.Length; value++)
        {
            int first = 0;
            while (classOf[first] != classOf[value] || !table[first].AsSpan().SequenceEqual(table[value]))
            {
                first++;
            }

            split[value] = first == value ? classes : split[first];
            classes = Math.Max(classes, split[value] + 1);
        }

        return split;
    }

    private static Step StepOf(int[] before, int[] classOf, double[][]? table)
    {
        var merged = new int[before.Max() + 1];
        var weights = new double[classOf.Max() + 1][];
        for (int value = 0; value < classOf.Length; value++)
        {
            merged[before[value]] = classOf[value];
            weights[classOf[value]] = table?[value] ?? [];
        }

        return new Step(merged, weights.Length, table is null ? null : weights);
    }

    /// <summary>What the star does at one site.</summary>
    /// <param name="ClassOf">The class here of each class of the step before, or at first of each of the hub's values.</param>
    /// <param name="Classes">How many classes there are here.</param>
    /// <param name="Weights">By class and by this site's value. Null if the star only passes through.</param>
    public sealed record Step(int[] ClassOf, int Classes, double[][]? Weights);
}
