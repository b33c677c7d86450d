using System.Text.Json.Nodes;
using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>The files that describe a study.</summary>
public static class StudyReport
{
    /// <summary>The document that <c>experiment --json</c> prints: the version, the settings, the summary and every row.</summary>
    public static string ToJson(this StudyResult result)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(
            new JsonObject([
                new("format", JsonFile.Format),
                .. result.Header.Select(member => KeyValuePair.Create(member.Key, member.Value?.DeepClone())),
                new("complete", result.IsComplete),
                new("summary", JsonFile.List(result.Parts.SelectMany(part => part.Summary), row => row.ToJson())),
                new("rows", JsonFile.List(result.Parts.SelectMany(part => part.Rows), row => row.ToJson())),
            ])
        );
    }

    /// <summary>Writes a complete study's HTML report, its JSON, its rows and summaries as CSV, and its figures, and returns their paths.</summary>
    /// <exception cref="InputException">The study is incomplete, or the folder cannot be written, or holds a file in the way.</exception>
    public static IReadOnlyList<string> WriteTo(this StudyResult result, string folder)
    {
        ArgumentNullException.ThrowIfNull(result);
        if (!result.IsComplete)
        {
            throw new InputException(
                $"the study has only {result.Done} of its {Spelling.Count(result.Total, "run")}: finish it, or merge its shards"
            );
        }

        HtmlPage page = new HtmlPage($"Experiment: {Names<Experiment>.Of(result.Experiment)}").Text(
            $"{Spelling.Count(result.Total, "run")}, by QuantumRail {result.Header["version"]}. The seeds and settings are in the JSON file beside this report."
        );
        var sections = result
            .Parts.Select(part => (part.Experiment, Figures: StudyFigures.Of(part).ToList(), Table: Headline(part)))
            .ToList();
        if (sections.SelectMany(section => section.Table.Columns).Any(name => name.EndsWith("Ci", StringComparison.Ordinal)))
        {
            page.Text(
                "A column ending in Ci is the half-width of a 95% interval. A difference is taken run by run, on the same seeds and draws."
            );
        }

        foreach ((Experiment experiment, var figures, Table table) in sections)
        {
            page.Heading(Names<Experiment>.Of(experiment));
            figures.ForEach(figure => page.Figure(figure.Name, figure.Figure));
            page.Table(table);
        }

        (string Name, string Text)[] files =
        [
            (HtmlPage.FileName, page.ToString()),
            ($"{Names<Experiment>.Of(result.Experiment)}.json", result.ToJson()),
            .. result.Parts.SelectMany(part =>
                new[]
                {
                    ($"{Names<Experiment>.Of(part.Experiment)}-runs.csv", Table.Of(part.Rows).ToCsv()),
                    ($"{Names<Experiment>.Of(part.Experiment)}-summary.csv", Table.Of(part.Summary).ToCsv()),
                }
            ),
            .. sections
                .SelectMany(section => section.Figures)
                .Select(figure => ($"{figure.Name}.svg", SvgFigure.Draw(figure.Figure))),
        ];
        var output = new OutputFolder(folder, files.Select(file => file.Name));
        return [.. files.Select(file => output.Write(file.Name, file.Text))];
    }

    /// <summary>The summary's main columns, without those that are empty.</summary>
    internal static Table Headline(StudyPart part) =>
        Table.Of(
            part.Summary,
            IExperiment.For(part.Experiment).Headline.Where(column => part.Summary.Any(row => row[column] != default))
        );
}
