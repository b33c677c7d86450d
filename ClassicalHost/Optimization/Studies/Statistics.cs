using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace QuantumRail.Optimization;

/// <summary>Means with 95% intervals, and paired differences between methods that saw the same seeds and draws.</summary>
internal static class Statistics
{
    /// <summary>A two-sided 95% interval leaves 2.5% above it.</summary>
    private const double UpperQuantile = 0.975;

    /// <summary>The normal distribution's value at that quantile.</summary>
    private const double NormalQuantile = 1.96;

    /// <summary>A difference smaller than this is rounding error.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>The half-width of Wald's 95% interval for a frequency, or null if it is unknown or exact.</summary>
    public static double? FrequencyInterval(double? frequency, int? shots)
    {
        if (frequency is not { } p || shots is not { } n)
        {
            return null;
        }

        return NormalQuantile * Math.Sqrt(p * (1 - p) / n);
    }

    /// <summary>A row for each combination of the keys, with each measure's mean as NAME and its interval as NAMECi.</summary>
    /// <param name="rows">One row for each run of each combination.</param>
    /// <param name="keys">The columns to group by. The last one names the method.</param>
    /// <param name="measures">The columns to average. The first is also compared with the baseline's, run by run.</param>
    /// <param name="baselineOf">The method that a method is compared with, or null for none.</param>
    public static IEnumerable<Row> Summarize(
        IReadOnlyList<Row> rows,
        string[] keys,
        string[] measures,
        Func<string, string?> baselineOf
    )
    {
        string methodColumn = keys[^1];
        ILookup<string, Row> groups = rows.ToLookup(row => row.Key(keys));
        foreach (IGrouping<string, Row> group in groups)
        {
            Row summary = Average([.. group], keys, measures);
            if (baselineOf(summary[methodColumn].Exact) is { } baseline)
            {
                string baselineKey = new Row(summary) { [methodColumn] = baseline }.Key(keys);
                double[] differences = PairedDifferences(group, groups[baselineKey], measures[0]);
                AddComparison(summary, baseline, differences);
            }

            yield return summary;
        }
    }

    private static Row Average(Row[] runs, string[] keys, string[] measures)
    {
        Row summary = runs[0].Only(["experiment", .. keys]);
        summary["runs"] = runs.Length;
        foreach (string measure in measures)
        {
            (double mean, double? interval) = Estimate([.. runs.Select(row => row.Number(measure))]);
            summary[measure] = mean;
            summary[measure + "Ci"] = interval;
        }

        return summary;
    }

    /// <summary>The mean, and the half-width of Student's 95% interval, which one value does not have.</summary>
    private static (double Mean, double? Interval) Estimate(double[] values)
    {
        if (values.Length < 2)
        {
            return (values.Average(), null);
        }

        double quantile = StudentT.InvCDF(location: 0, scale: 1, freedom: values.Length - 1, UpperQuantile);
        return (values.Average(), quantile * values.StandardDeviation() / Math.Sqrt(values.Length));
    }

    private static double[] PairedDifferences(IEnumerable<Row> runs, IEnumerable<Row> baselineRuns, string measure) =>
        [
            .. from own in runs
            join baseline in baselineRuns on own["run"] equals baseline["run"]
            select own.Number(measure) - baseline.Number(measure),
        ];

    private static void AddComparison(Row summary, string baseline, double[] differences)
    {
        bool baselineWasRun = differences.Length > 0;
        if (!baselineWasRun)
        {
            return;
        }

        (double mean, double? interval) = Estimate(differences);
        summary["baseline"] = baseline;
        summary["difference"] = mean;
        summary["differenceCi"] = interval;
        summary["verdict"] = Verdict(mean, interval);
    }

    private static string? Verdict(double difference, double? interval)
    {
        if (interval is null)
        {
            return null;
        }

        if (difference + interval < -Tolerance)
        {
            return "better";
        }

        return difference - interval > Tolerance ? "worse" : "no clear difference";
    }
}
