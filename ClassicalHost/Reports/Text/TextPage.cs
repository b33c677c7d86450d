using System.Text;
using Spectre.Console;
using SpectreTable = Spectre.Console.Table;

namespace QuantumRail.Reports;

/// <summary>Paragraphs and tables for a terminal, as <see cref="HtmlPage"/> holds them for a browser.</summary>
internal sealed class TextPage(TextOptions? options)
{
    private readonly TextOptions options = options ?? new TextOptions();
    private readonly StringBuilder text = new();

    public void Line(string line) => text.Append(line).Append('\n');

    /// <summary>Adds lines, and a blank one after them.</summary>
    public void Paragraph(params IEnumerable<string> lines)
    {
        foreach (string line in lines)
        {
            Line(line);
        }

        Line("");
    }

    public void Table(Table table)
    {
        string[] paddedLines = Render(ToSpectre(table)).Split('\n');
        Paragraph(paddedLines.Select(line => line.TrimEnd()).Where(line => line.Length > 0));
    }

    public override string ToString() => text.ToString();

    /// <summary>Cells are given as <see cref="Text"/>, so that a user's "[red]" is never read as markup.</summary>
    private static SpectreTable ToSpectre(Table table)
    {
        SpectreTable grid = new SpectreTable().Border(TableBorder.Simple);
        foreach ((int column, string name) in table.Columns.Index())
        {
            var heading = new Text(name, new Style(decoration: Decoration.Bold));
            grid.AddColumn(new TableColumn(heading) { Alignment = table.IsNumeric(column) ? Justify.Right : Justify.Left });
        }

        foreach (IReadOnlyList<Cell> row in table.Rows)
        {
            grid.AddRow(row.Select(cell => new Text(cell.ToString())));
        }

        return grid;
    }

    private string Render(SpectreTable grid)
    {
        using var rendered = new StringWriter();
        var settings = new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(rendered),
            Ansi = options.Color ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = options.Color ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,

            // Spectre would otherwise turn colour on when it finds the environment variables of a CI service.
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        };
        IAnsiConsole console = AnsiConsole.Create(settings);
        console.Profile.Width = options.Width ?? TextOptions.MostColumns;
        console.Profile.Capabilities.Unicode = true;
        console.Write(grid);
        return rendered.ToString();
    }
}
