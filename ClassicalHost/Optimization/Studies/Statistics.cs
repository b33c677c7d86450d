using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace QuantumRail.Optimization;

/// <summary>Summarises runs: means with 95% intervals, and differences between methods that saw the same seeds and draws.</summary>
internal static class Statistics
{
    /// <summary>The mean, and the half-width of Student's 95% interval, which one value does not have.</summary>
    public static (double Mean, double? Interval) Estimate(IEnumerable<double> sample)
    {
        double[] values = [.. sample];
        return (
            values.Average(),
            values.Length < 2
                ? null
                : StudentT.InvCDF(0, 1, values.Length - 1, 0.975) * values.StandardDeviation() / Math.Sqrt(values.Length)
        );
    }

    /// <summary>
    /// One row for each combination of the keys, with the mean of each measure as NAME and its interval as NAMECi. The last key names the
    /// method. Where the method has a baseline, the first measure is compared with the baseline's, run by run.
    /// </summary>
    public static IEnumerable<Row> Summarize(
        IReadOnlyList<Row> rows,
        string[] keys,
        string[] measures,
        Func<string, string?> baselineOf
    )
    {
        ILookup<string, Row> groups = rows.ToLookup(row => row.Key(keys));
        foreach (Row[] group in groups.Select(group => group.ToArray()))
        {
            var summary = new Row(group[0].Only(keys.Prepend("experiment"))) { ["runs"] = group.Length };
            foreach (string measure in measures)
            {
                (double mean, double? interval) = Estimate(group.Select(row => row.Number(measure)));
                (summary[measure], summary[measure + "Ci"]) = (mean, interval);
            }

            var baseline = new Row(group[0]) { [keys[^1]] = baselineOf(group[0][keys[^1]].Exact) };
            double[] differences =
            [
                .. group.Join(
                    groups[baseline.Key(keys)],
                    row => row["run"],
                    row => row["run"],
                    (own, other) => own.Number(measures[0]) - other.Number(measures[0])
                ),
            ];
            if (differences.Length > 0)
            {
                (double mean, double? interval) = Estimate(differences);
                (summary["baseline"], summary["difference"], summary["differenceCi"]) = (baseline[keys[^1]], mean, interval);
                summary["verdict"] =
                    interval is null ? null
                    : mean + interval < -1e-9 ? "better"
                    : mean - interval > 1e-9 ? "worse"
                    : "no clear difference";
            }

            yield return summary;
        }
    }
}
