using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The files that describe a QAOA run.</summary>
public static class QaoaReport
{
    private static readonly (string Name, string Heading, Func<QaoaFigures, Figure> Draw)[] Figures =
    [
        ("energies", "Against uniform sampling", figures => figures.Energies()),
        ("landscape", "The landscape of one layer", figures => figures.Landscape()),
        ("qubo", "The problem", figures => figures.Matrix()),
    ];

    /// <summary>The document that <c>qaoa --json</c> prints.</summary>
    public static string ToJson(this QaoaResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.Of(result));
    }

    /// <summary>Writes the result, the HTML report and its figures, and returns their paths. The landscape takes up to 1,700 more circuits.</summary>
    /// <exception cref="InputException">The folder cannot be written, or holds a file of the same name that is not this library's.</exception>
    public static IReadOnlyList<string> WriteTo(this QaoaResult result, string folder, CancellationToken cancellation = default)
    {
        OutputFolder output = Open(folder);
        List<string> paths = [output.Write("qaoa.json", result.ToJson())];
        HtmlPage page = new HtmlPage("QAOA")
            .Text(QaoaSummary.Setting(result))
            .Table(QaoaSummary.Figures(result))
            .Heading("The likeliest strings")
            .Table(QaoaSummary.Top(result));
        foreach ((string name, string heading, Func<QaoaFigures, Figure> draw) in Figures)
        {
            Figure figure = draw(new QaoaFigures(result, cancellation));
            page.Heading(heading).Figure(name, figure);
            paths.Add(output.Write($"{name}.svg", SvgFigure.Draw(figure)));
        }

        return [output.Write(HtmlPage.FileName, page.Heading("The circuit").Circuit(result.Circuit).ToString()), .. paths];
    }

    internal static OutputFolder Open(string folder) =>
        new(folder, [HtmlPage.FileName, "qaoa.json", .. Figures.Select(figure => $"{figure.Name}.svg")]);
}
