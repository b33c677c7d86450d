using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QAOA run as text, as JSON and as files.</summary>
public static partial class QaoaReport
{
    internal const string JsonFileName = "qaoa.json";

    private const string Energies = "energies";
    private const string Landscape = "landscape";
    private const string LandscapeData = "landscape.csv";
    private const string Weights = "qubo";
    private const string Command = "qaoa";

    /// <summary>What <c>qaoa</c> prints: the circuit and its angles, its figures, and the likeliest strings.</summary>
    public static string ToText(this QaoaResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var page = new TextPage(options);
        page.Paragraph(QaoaSummary.Setting(result));
        page.Table(QaoaSummary.Figures(result));
        foreach ((_, Table table) in QaoaSummary.Tables(result))
        {
            page.Table(table);
        }

        return page.ToString();
    }

    /// <summary>The document that <c>qaoa --json</c> prints.</summary>
    public static string ToJson(this QaoaResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(QaoaJson.OfQaoa(result));
    }

    /// <summary>Creates the folder and checks that <see cref="WriteTo"/> can use it. Call it before a long run.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static void PrepareFolder(string folder) => Open(folder);

    internal static IReadOnlyList<string> Write(QaoaResult result, string folder)
    {
        OutputFolder output = Open(folder);
        string jsonPath = output.Write(JsonFileName, result.ToJson());
        var page = new IllustratedPage(output, "QAOA");
        AddRun(page, result);
        return page.Write([jsonPath]);
    }

    /// <summary>The setting and the figures of a run, its likeliest strings, the charts, and the circuit.</summary>
    internal static void AddRun(IllustratedPage page, QaoaResult result)
    {
        page.Html.Text(QaoaSummary.Setting(result)).Table(QaoaSummary.Figures(result));
        foreach ((string heading, Table table) in QaoaSummary.Tables(result))
        {
            page.Html.Heading(heading).Table(table);
        }

        if (page.Section("Against uniform sampling", result.Figures?.Energies) is { } energies)
        {
            page.Figure(Energies, EnergiesFigure.Of(energies, result));
        }

        if (page.Section("The landscape of one layer", result.Figures?.Landscape) is { } landscape)
        {
            page.Figure(Landscape, AngleLandscapeFigure.Of(landscape, result.Circuit));
            page.Csv(LandscapeData, AngleLandscapeFigure.Data(landscape));
        }

        page.Html.Heading("The problem");
        page.Figure(Weights, WeightsFigure.Of(result.Circuit.Qubo));
        CircuitReport.AddTo(page, result.Circuit);
    }

    /// <summary>The folder of any kind of run, which may write further files.</summary>
    internal static OutputFolder Open(string folder, params IEnumerable<string> further) =>
        new(folder, [HtmlPage.FileName, JsonFileName, IllustratedPage.FileOf(Weights), .. further]) { Command = Command };
}
