using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>The rows of a study. A cell is a <see cref="string"/>, a <see cref="double"/> or null.</summary>
public sealed class StudyResult
{
    internal StudyResult(JsonObject study, SortedDictionary<int, Row[]> runs, int total)
    {
        (Header, Done, Total) = (study, runs.Count, total);
        Experiment = Names<Experiment>.Parse((string)study["experiment"]!, "experiment");
        Parts =
        [
            .. IExperiment
                .Parts(Experiment)
                .Select(part =>
                {
                    Row[] rows =
                    [
                        .. runs.Values.SelectMany(run => run).Where(row => row["experiment"].Text == Names<Experiment>.Of(part)),
                    ];
                    return new StudyPart(part, rows, IsComplete ? [.. IExperiment.For(part).Summarize(rows)] : []);
                }),
        ];
    }

    /// <summary>What was run.</summary>
    public Experiment Experiment { get; }

    /// <summary>Whether every run is here. It is false for one shard of several, and after cancellation.</summary>
    public bool IsComplete => Done == Total;

    /// <summary>Every measurement, by column name. Only the <c>seconds</c> column differs between two runs of a study.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Rows => Published(Parts.SelectMany(part => part.Rows));

    /// <summary>Means with 95% intervals, and paired comparisons. It is empty unless the study is complete.</summary>
    public IReadOnlyList<IReadOnlyDictionary<string, object?>> Summary => Published(Parts.SelectMany(part => part.Summary));

    /// <summary>The experiment, the version and the settings.</summary>
    internal JsonObject Header { get; }

    internal IReadOnlyList<StudyPart> Parts { get; }

    internal int Done { get; }

    internal int Total { get; }

    /// <summary>How many runs were found already done.</summary>
    internal int Resumed { get; init; }

    private static IReadOnlyDictionary<string, object?>[] Published(IEnumerable<Row> rows) =>
        [
            .. rows.Select(row =>
                row.Columns.ToDictionary(column => column, column => row[column].Text ?? (object?)row[column].Number)
            ),
        ];
}

internal sealed record StudyPart(Experiment Experiment, Row[] Rows, Row[] Summary);
