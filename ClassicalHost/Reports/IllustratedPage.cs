using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>An HTML report whose figures are also written beside it, as SVG files.</summary>
internal sealed class IllustratedPage(OutputFolder output, string title)
{
    private readonly List<string> figurePaths = [];

    public HtmlPage Html { get; } = new(title);

    public static string FileOf(string figure) => $"{figure}.svg";

    public void Figure(string name, Figure figure)
    {
        Html.Figure(name, figure);
        Svg(name, SvgFigure.Draw(figure));
    }

    /// <summary>Writes a drawing that is not on the page.</summary>
    public void Svg(string name, string svg) => WriteBeside(FileOf(name), writer => writer.Write(svg));

    /// <summary>Writes the numbers behind a figure.</summary>
    public void Csv(string file, Table table) => WriteBeside(file, table.WriteCsv);

    /// <summary>Starts the section of a figure, and returns its data. If that was refused, the section says why.</summary>
    public T? Section<T>(string heading, FigureData<T>? figure)
        where T : class
    {
        if (figure?.Refusal is { } refusal)
        {
            Html.Heading(heading).Text($"This figure is left out: {refusal.TrimEnd('.')}.");
        }
        else if (figure?.Data is not null)
        {
            Html.Heading(heading);
        }

        return figure?.Data;
    }

    /// <summary>Writes the page, the run's last file. Returns its path, the others, and those of its figures.</summary>
    public List<string> Write(IEnumerable<string> otherPaths)
    {
        string pagePath = output.Write(HtmlPage.FileName, Html.ToString());
        List<string> paths = [pagePath, .. otherPaths, .. figurePaths];
        output.RemoveEarlierRuns(paths);
        return paths;
    }

    private void WriteBeside(string file, Action<TextWriter> write)
    {
        if (output.WriteUnlessTaken(file, write) is { } path)
        {
            figurePaths.Add(path);
        }
    }
}
