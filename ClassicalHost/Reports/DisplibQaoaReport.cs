using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QAOA run on a window of a DISPLIB problem: all of <see cref="QaoaReport"/>, and the solution.</summary>
public static partial class DisplibQaoaReport
{
    /// <summary>Rows of resources need this many times the height of a line's stations.</summary>
    private const int TallerThanLine = 2;

    /// <summary>What <c>qaoa</c> prints for a DISPLIB problem.</summary>
    public static string ToText(this DisplibQaoaResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        return result.Qaoa.ToText(options) + $"{Introduction(result)}\n\n" + result.Schedule?.ToText(options);
    }

    /// <summary>The document that <c>qaoa --json</c> prints for a DISPLIB problem.</summary>
    public static string ToJson(this DisplibQaoaResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return DisplibJson.OfQaoa(result).ToString();
    }

    /// <summary>Creates the folder and checks that <see cref="WriteTo"/> can use it. Call it before a long run.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static void PrepareFolder(string folder) => Open(folder);

    internal static IReadOnlyList<string> Write(DisplibQaoaResult result, QaoaResult withFigures, string folder)
    {
        OutputFolder output = Open(folder);
        List<string> written = [output.Write(QaoaReport.JsonFileName, DisplibJson.OfQaoa(result).WriteTo)];

        DisplibWindow window = result.Window;
        var page = new IllustratedPage(output, $"QAOA: {DisplibSummary.Title(window.Problem)}");
        OccupationDiagram Diagram(int width, int height) => new(window.Problem, window.Paths, width, TallerThanLine * height);
        PathsSection.Add(page, withFigures, Diagram);
        page.Html.Heading("The best solution that was measured").Text(Introduction(result));
        if (result.Schedule is { } schedule)
        {
            written.AddRange(DisplibPage.WriteData(output, schedule));
            DisplibPage.AddSolution(page, schedule);
        }

        page.Html.Heading("The run");
        QaoaReport.AddRun(page, withFigures);
        return page.Write(written);
    }

    private static OutputFolder Open(string folder) => QaoaReport.Open(folder, DisplibPage.FileNames);

    private static string Introduction(DisplibQaoaResult result)
    {
        string window = $"The window has the trains {string.Join(", ", result.Window.Trains)}, and the others keep their paths.";
        string samples = Spelling.Count(result.Qaoa.Readout.Samples, "sample");
        return result.Schedule is { } best
            ? $"{window} {QaoaSummary.BestOfSamples(result.Qaoa, $"{best.Cost}")}"
            : $"{window} There is no solution among {samples} from the {result.Qaoa.Backend} backend.";
    }
}
