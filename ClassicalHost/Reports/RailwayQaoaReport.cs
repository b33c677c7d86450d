using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>A QAOA run on a scenario as text, as JSON and as files: all that <see cref="QaoaReport"/> has, and the schedule.</summary>
public static class RailwayQaoaReport
{
    /// <summary>What <c>qaoa</c> prints for a scenario.</summary>
    public static string ToText(this RailwayQaoaResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Qaoa.ToText(options) + $"{Introduction(result)}\n\n" + result.Simulation?.ToText(options);
    }

    /// <summary>The document that <c>qaoa --json</c> prints for a scenario.</summary>
    public static string ToJson(this RailwayQaoaResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.OfRailwayQaoa(result));
    }

    /// <summary>Writes the result, the HTML report and its figures, and returns their paths.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static IReadOnlyList<string> WriteTo(this RailwayQaoaResult result, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Qaoa.WriteTo(folder, cancellation);
    }

    private static string Introduction(RailwayQaoaResult result) =>
        result.Simulation is { } best
            ? $"The best of {Spelling.Count(result.Samples, "sample")} costs {best.Cost.Total.Rounded()} on the simulator."
            : $"There is no schedule, as the {result.Qaoa.Backend} backend gives no samples.";
}
