using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>A study as text, as JSON and as files.</summary>
public static class StudyReport
{
    /// <summary>What <c>experiment</c> prints: a complete study's main tables, or how far an incomplete one has come.</summary>
    public static string ToText(this StudyResult result, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(result);
        var page = new TextPage(options);
        foreach (StudyPart part in result.Parts.Where(part => part.Summary.Length > 0))
        {
            page.Paragraph(NameOf(part));
            page.Table(Headline(part));
            if (Findings(part) is [_, ..] findings)
            {
                page.Paragraph(findings);
            }
        }

        if (result.Resumed > 0)
        {
            page.Line($"{Spelling.Count(result.Resumed, "run")} came from an earlier start.");
        }

        if (!result.IsComplete)
        {
            page.Line($"{result.Done} of the study's {Spelling.Count(result.Total, "run")} are saved in {result.Folder}.");
        }

        return page.ToString();
    }

    /// <summary>The document that <c>experiment --json</c> prints: the version, settings, summary and every row.</summary>
    public static string ToJson(this StudyResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.OfStudy(result));
    }

    /// <summary>Creates the folder and checks that it can be written. Call it before a long study.</summary>
    /// <exception cref="InputException">The folder cannot be written.</exception>
    public static void PrepareFolder(string folder) => _ = new OutputFolder(folder);

    /// <summary>
    /// Writes a complete study's HTML report, its JSON, its rows and summaries as CSV, and its figures, and returns their paths.
    /// </summary>
    /// <exception cref="InputException">The study is incomplete, or its files cannot be written to the folder.</exception>
    public static IReadOnlyList<string> WriteTo(this StudyResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (!result.IsComplete)
        {
            throw new InputException(
                $"the study has only {result.Done} of its {Spelling.Count(result.Total, "run")}: finish it, or merge its shards"
            );
        }

        List<Section> sections = [.. result.Parts.Select(SectionOf)];
        List<(string Name, string Text)> files =
        [
            (HtmlPage.FileName, Html(result, sections)),
            ($"{Names<Experiment>.Of(result.Experiment)}.json", result.ToJson()),
        ];
        foreach (StudyPart part in result.Parts)
        {
            files.Add(($"{NameOf(part)}-runs.csv", Table.Of(part.Rows).ToCsv()));
            files.Add(($"{NameOf(part)}-summary.csv", Table.Of(part.Summary).ToCsv()));
        }

        foreach ((string name, Figure figure) in sections.SelectMany(section => section.Figures))
        {
            files.Add(($"{name}.svg", SvgFigure.Draw(figure)));
        }

        return FileSet.Write(folder, files, command: $"experiment {Names<Experiment>.Of(result.Experiment)}");
    }

    private static string Html(StudyResult result, List<Section> sections)
    {
        var page = new HtmlPage($"Experiment: {Names<Experiment>.Of(result.Experiment)}");
        page.Text(
            $"{Spelling.Count(result.Total, "run")}, by QuantumRail {result.Header["version"]}. "
                + "The seeds and settings are in the JSON file beside this report."
        );
        if (sections.Any(section => HasIntervals(section.Headline)))
        {
            page.Text(
                "A column ending in Ci is the half-width of a 95% interval. "
                    + "A difference is taken run by run, on the same seeds and draws."
            );
        }

        foreach (Section section in sections)
        {
            page.Heading(section.Name).Text(section.Findings);
            foreach ((string name, Figure figure) in section.Figures)
            {
                page.Figure(name, figure);
            }

            page.Table(section.Headline);
        }

        return page.ToString();
    }

    private static bool HasIntervals(Table table) => table.Columns.Any(name => name.EndsWith("Ci", StringComparison.Ordinal));

    private static string NameOf(StudyPart part) => Names<Experiment>.Of(part.Experiment);

    private static Section SectionOf(StudyPart part) =>
        new(NameOf(part), Findings(part), [.. StudyFigures.Of(part)], Headline(part));

    private static string[] Findings(StudyPart part) => [.. IExperiment.For(part.Experiment).Findings(part.Summary)];

    /// <summary>The summary's main columns, without those that are empty.</summary>
    private static Table Headline(StudyPart part)
    {
        bool HasValues(string column) => part.Summary.Any(row => row[column] != default);
        return Table.Of(part.Summary, IExperiment.For(part.Experiment).Headline.Where(HasValues));
    }

    /// <summary>What the HTML report shows of one experiment.</summary>
    private sealed record Section(string Name, string[] Findings, List<(string Name, Figure Figure)> Figures, Table Headline);
}
