using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The files that describe a solved scenario.</summary>
public static class SolveReport
{
    private static readonly (string Name, Func<SolveResult, string> Text)[] Files =
    [
        ("scheme.json", result => result.Scheme.ToJson()),
        ("result.json", ToJson),
        ("timetable.csv", result => RailTables.Timetable(result.Scenario, result.Timetable).ToCsv()),
        ("diagram.svg", result => SvgFigure.Draw(TrainDiagram.Of(result.Scenario, result.Timetable))),
    ];

    /// <summary>The document that <c>solve --json</c> prints.</summary>
    public static string ToJson(this SolveResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.Of(result));
    }

    /// <summary>Writes the scheme, the result, the timetable and the figures into a folder, and returns their paths.</summary>
    /// <exception cref="InputException">The folder cannot be written, or holds a file of the same name that is not this library's.</exception>
    public static IReadOnlyList<string> WriteTo(this SolveResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        OutputFolder output = Open(folder);
        return [.. Files.Select(file => output.Write(file.Name, file.Text(result)))];
    }

    internal static OutputFolder Open(string folder) => new(folder, Files.Select(file => file.Name));
}
