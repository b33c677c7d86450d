namespace QuantumRail.Reports;

/// <summary>A column of a study's rows, and the axis that it is plotted along.</summary>
internal sealed record PlottedColumn(string Name, Axis Axis)
{
    public static PlottedColumn MeanCost { get; } = new("cost", new Axis("mean cost, with 95% interval"));

    /// <summary>The column that holds the half-width of this one's 95% interval, in a summary that has one.</summary>
    public string IntervalName => Name + "Ci";
}
