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
    public void Svg(string name, string svg) => figurePaths.Add(output.Write(FileOf(name), svg));

    /// <summary>
    /// Starts a section whose figure takes more circuits. A backend may refuse those, for it need not give probabilities. Then
    /// the section says why it has no figure, and the result is null. If there is nothing to show, there is no section.
    /// </summary>
    public T? TrySection<T>(string heading, Func<T?> simulate)
        where T : class
    {
        try
        {
            T? content = simulate();
            if (content is not null)
            {
                Html.Heading(heading);
            }

            return content;
        }
        catch (InputException refusal)
        {
            Html.Heading(heading).Text($"This figure is left out: {refusal.Message.TrimEnd('.')}.");
            return null;
        }
    }

    /// <summary>Writes the page. Returns its path, those of the other files, and those of its figures.</summary>
    public List<string> Write(IEnumerable<string> otherPaths)
    {
        string pagePath = output.Write(HtmlPage.FileName, Html.ToString());
        return [pagePath, .. otherPaths, .. figurePaths];
    }
}
