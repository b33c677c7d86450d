using System.Diagnostics;
using System.Text.Json.Nodes;
using Spectre.Console;

namespace QuantumRail.Cli;

/// <summary>Where a command prints. Results go to standard output. Progress and notes go to standard error.</summary>
internal sealed class Terminal(TextWriter output, TextWriter error)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromMilliseconds(100);

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextProgress = ProgressInterval;
    private int progressLength;

    public TextWriter Output => output;

    /// <summary>The terminal's width, or null in a pipe, where nothing is wrapped.</summary>
    public int? Width { get; init; }

    public bool UsesColor { get; init; }

    public bool ShowsProgress { get; init; }

    public static string Wrote(IEnumerable<string> files) => $"Wrote:\n{string.Concat(files.Select(file => $"  {file}\n"))}";

    public void Write(string text)
    {
        ClearProgress();
        output.Write(text);
    }

    /// <summary>Prints lines, and a blank one after them.</summary>
    public void Paragraph(params IEnumerable<string> lines) => Write(string.Concat(lines.Select(line => line + "\n")) + "\n");

    public void Json(JsonObject document) => Write(JsonFile.Write(document));

    public void Note(string text)
    {
        ClearProgress();
        error.WriteLine(OptionNames.ToFlags(text));
    }

    public void Table(Reports.Table table)
    {
        // Cells are given as Text, which is never read as markup.
        var grid = new Table().Border(TableBorder.Simple);
        foreach ((int index, string name) in table.Columns.Index())
        {
            grid.AddColumn(
                new TableColumn(new Text(name, new Style(decoration: Decoration.Bold)))
                {
                    Alignment = table.IsNumeric(index) ? Justify.Right : Justify.Left,
                }
            );
        }

        foreach (IReadOnlyList<Cell> row in table.Rows)
        {
            grid.AddRow(row.Select(cell => new Text(cell.ToString())));
        }

        using var text = new StringWriter();
        IAnsiConsole console = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(text),
                Ansi = UsesColor ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = UsesColor ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        (console.Profile.Width, console.Profile.Capabilities.Unicode) = (Width ?? 1_000_000, true);
        console.Write(grid);
        Paragraph(text.ToString().Split('\n').Select(line => line.TrimEnd()).Where(line => line.Length > 0));
    }

    /// <summary>A receiver of progress that shows it on one line of a terminal, or null if there is none to show it on.</summary>
    public IProgress<T>? Progress<T>(Func<T, string> describe) =>
        ShowsProgress ? new Reporter<T>(value => ShowProgress(() => describe(value))) : null;

    private void ShowProgress(Func<string> describe)
    {
        lock (clock)
        {
            if (clock.Elapsed >= nextProgress)
            {
                nextProgress = clock.Elapsed + ProgressInterval;
                string line = $"{describe()} ({(int)clock.Elapsed.TotalSeconds} s; Ctrl-C stops early)".PadRight(progressLength);
                progressLength = line.Length;
                error.Write($"\r{line}");
            }
        }
    }

    private void ClearProgress()
    {
        lock (clock)
        {
            error.Write(progressLength > 0 ? $"\r{new string(' ', progressLength)}\r" : "");
            progressLength = 0;
        }
    }

    /// <summary>Unlike <see cref="System.Progress{T}"/>, it reports at once, so no line can arrive after the result.</summary>
    private sealed class Reporter<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
