namespace QuantumRail.Optimization;

/// <summary>
/// The error rate at which a layer loses as much as it gains. Shots are too few to show that crossing directly, so one curve is
/// fitted to all noisy runs on a device: the lead of the optimum's chance over uniform sampling decays as exp(−κ·rate·CX).
/// </summary>
internal static class BreakEven
{
    /// <summary>
    /// κ is tried in steps of this size. It would be 2 if every error, on either qubit of a gate, ruined its shot.
    /// </summary>
    private const double DecayStep = 0.005;

    private const int DecaySteps = 800;

    /// <summary>
    /// Takes the rows of one circuit family on one device, and gives those without noise their break-even rate.
    /// </summary>
    public static IEnumerable<Row> AddTo(Row[] series)
    {
        var ideal = series.Where(row => row.Number("noise") == 0).ToDictionary(row => row.Number("layers"));
        Row[] noisy = [.. series.Where(row => row.Number("noise") > 0 && ideal.ContainsKey(row.Number("layers")))];
        if (noisy.Length == 0)
        {
            return series;
        }

        double Miss(Row row, double kappa) =>
            Lead(row) - Lead(ideal[row.Number("layers")]) * Math.Exp(-kappa * row.Number("noise") * row.Number("cxGates"));
        double FitError(double kappa) => Math.Sqrt(noisy.Average(row => Math.Pow(Miss(row, kappa), 2)));
        double decay = Enumerable.Range(1, DecaySteps).Select(step => step * DecayStep).MinBy(FitError);
        var fit = new Row { ["decay"] = decay, ["fitError"] = FitError(decay) };

        Row WithRate(Row row) =>
            row.Number("noise") == 0 && ideal.GetValueOrDefault(row.Number("layers") - 1) is { } shallower
                ? new Row(row, new Row { ["breakEvenNoise"] = Rate(shallower, row, decay) }, fit)
                : row;
        return series.Select(WithRate);
    }

    private static double Lead(Row row) => row.Number("optimumProbability") - row.Number("uniformProbability");

    /// <summary>
    /// Zero if the layer does not pay even without noise, and null if no rate makes the shallower circuit better.
    /// </summary>
    private static double? Rate(Row shallower, Row deeper, double decay)
    {
        double moreGates = deeper.Number("cxGates") - shallower.Number("cxGates");
        if (Lead(deeper) <= Lead(shallower))
        {
            return 0;
        }

        return Lead(shallower) > 0 && moreGates > 0 ? Math.Log(Lead(deeper) / Lead(shallower)) / (decay * moreGates) : null;
    }
}
