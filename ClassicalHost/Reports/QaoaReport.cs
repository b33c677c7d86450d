using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QAOA run as text, as JSON and as files.</summary>
public static class QaoaReport
{
    internal const string JsonFileName = "qaoa.json";

    private const string DeviceFigure = "device";

    private static readonly (string Name, string Heading, Func<QaoaFigures, Figure?> Draw)[] Figures =
    [
        ("energies", "Against uniform sampling", figures => figures.Energies()),
        ("landscape", "The landscape of one layer", figures => figures.Landscape()),
        ("qubo", "The problem", figures => figures.Matrix()),
    ];

    internal static IEnumerable<string> FileNames =>
        [
            HtmlPage.FileName,
            JsonFileName,
            .. Figures.Select(figure => IllustratedPage.FileOf(figure.Name)),
            IllustratedPage.FileOf(DeviceFigure),
        ];

    /// <summary>What <c>qaoa</c> prints: the circuit and its angles, its figures, and the likeliest strings.</summary>
    public static string ToText(this QaoaResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var page = new TextPage(options);
        page.Paragraph(QaoaSummary.Setting(result));
        page.Table(QaoaSummary.Figures(result));
        if (result.Top.Count > 0)
        {
            page.Table(QaoaSummary.Top(result));
        }

        return page.ToString();
    }

    /// <summary>The document that <c>qaoa --json</c> prints.</summary>
    public static string ToJson(this QaoaResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.OfQaoa(result));
    }

    /// <summary>Creates the folder and checks that <see cref="WriteTo"/> can use it. Call it before a long run.</summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static void PrepareFolder(string folder) => Open(folder);

    /// <summary>
    /// Writes the result, the HTML report and its figures, and returns their paths.
    /// The landscape takes up to 1,700 more circuits.
    /// </summary>
    /// <exception cref="InputException">The folder cannot be written, or a file of the user's is in the way.</exception>
    public static IReadOnlyList<string> WriteTo(this QaoaResult result, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(result);
        OutputFolder output = Open(folder);
        string jsonPath = output.Write(JsonFileName, result.ToJson());

        var page = new IllustratedPage(output, "QAOA");
        AddRun(page, result, cancellation);
        return page.Write([jsonPath]);
    }

    /// <summary>The setting and the figures of a run, its likeliest strings, the charts, and the circuit.</summary>
    internal static void AddRun(IllustratedPage page, QaoaResult result, CancellationToken cancellation)
    {
        page.Html.Text(QaoaSummary.Setting(result)).Table(QaoaSummary.Figures(result));
        if (result.Top.Count > 0)
        {
            page.Html.Heading("The likeliest strings").Table(QaoaSummary.Top(result));
        }

        foreach ((string name, string heading, Func<QaoaFigures, Figure?> draw) in Figures)
        {
            if (page.TrySection(heading, () => draw(new QaoaFigures(result, cancellation))) is { } figure)
            {
                page.Figure(name, figure);
            }
        }

        if (page.TrySection("The device", () => DeviceDrawing.Of(result.Circuit, cancellation)) is { } device)
        {
            page.Html.Drawing(device);
            page.Svg(DeviceFigure, device);
        }

        page.Html.Heading("The circuit").Circuit(result.Circuit);
    }

    private static OutputFolder Open(string folder) => new(folder, FileNames);
}
