using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>The rows of a study. A cell is a <see cref="string"/>, a <see cref="double"/> or null.</summary>
public sealed class StudyResult
{
    internal StudyResult(JsonObject study, SortedDictionary<int, Row[]> runs, int total)
    {
        Header = study;
        Done = runs.Count;
        Total = total;
        Experiment = Names<Experiment>.Parse((string)study["experiment"]!, "experiment");
        Row[] rows = [.. runs.Values.SelectMany(run => run)];
        Parts = [.. IExperiment.Parts(Experiment).Select(part => Collect(part, rows))];
    }

    /// <summary>What was run.</summary>
    public Experiment Experiment { get; }

    /// <summary>Whether every run is here. It is false for one shard of several, and after cancellation.</summary>
    public bool IsComplete => Done == Total;

    /// <summary>Whether it was cancelled before all the runs of its shard were done.</summary>
    public bool Interrupted { get; internal init; }

    /// <summary>Every measurement, by column name. Only the <c>seconds</c> column differs between two runs of a study.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Rows => ToDictionaries(Parts.SelectMany(part => part.Rows));

    /// <summary>Means with 95% intervals, and paired comparisons. It is empty unless the study is complete.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Summary => ToDictionaries(Parts.SelectMany(part => part.Summary));

    /// <summary>The experiment, the version, the build and the settings.</summary>
    internal JsonObject Header { get; }

    internal IReadOnlyList<StudyPart> Parts { get; }

    /// <summary>How many runs are here.</summary>
    internal int Done { get; }

    /// <summary>How many runs the whole study has.</summary>
    internal int Total { get; }

    /// <summary>How many runs were found already done.</summary>
    internal int Resumed { get; init; }

    /// <summary>Where the runs are saved, or null if they were merged from shards.</summary>
    internal string? Folder { get; init; }

    private static IReadOnlyDictionary<string, object?>[] ToDictionaries(IEnumerable<Row> rows) =>
        [.. rows.Select(row => row.ToDictionary())];

    private StudyPart Collect(Experiment part, Row[] allRows)
    {
        string name = Names<Experiment>.Of(part);
        Row[] rows = Array.FindAll(allRows, row => row["experiment"].Text == name);
        if (!IsComplete)
        {
            return new StudyPart(part, rows, Summary: []);
        }

        return new StudyPart(part, rows, [.. IExperiment.For(part).Summarize(rows)]);
    }
}

/// <summary>The rows of one experiment. The paper's study has four such parts, and every other study has one.</summary>
internal sealed record StudyPart(Experiment Experiment, Row[] Rows, Row[] Summary);
