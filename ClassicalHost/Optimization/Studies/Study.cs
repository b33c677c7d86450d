using System.Reflection;
using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>Runs experiments in parallel, saving each run as it ends, so that a study can be resumed or spread over machines.</summary>
public static class Study
{
    /// <summary>The release, and the commit if it is known. Runs of different builds are never mixed.</summary>
    private static readonly string Version = typeof(Study)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;

    /// <summary>Runs whatever the folder does not already hold of this study. If cancelled, it returns the runs so far.</summary>
    /// <param name="experiment">What to run.</param>
    /// <param name="folder">Where the journal of finished runs is kept.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Told how many of this shard's runs are done, and how many it has.</param>
    /// <param name="cancellation">Stops after saving what has finished.</param>
    /// <exception cref="InputException">The settings do not fit the experiment, or the folder cannot be used.</exception>
    public static StudyResult Run(
        Experiment experiment,
        string folder,
        StudyOptions? options = null,
        IProgress<(int Done, int Due)>? progress = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new StudyOptions();
        var bench = new Bench(options, cancellation);
        List<(string Name, Func<Row[]> Run)> runs =
        [
            .. IExperiment
                .Parts(Require.Defined(experiment, "experiment"))
                .SelectMany(part => IExperiment.For(part).Plan(bench).Select(run => (Names<Experiment>.Of(part), run))),
        ];
        var study = new JsonObject
        {
            ["experiment"] = Names<Experiment>.Of(experiment),
            ["version"] = Version,
            ["settings"] = options.ToJson(),
        };
        using Journal.Writer writer = Journal.Open(folder, study, options.Shard, runs.Count);
        int[] due = [.. writer.Journal.Due],
            open = [.. due.Except(writer.Journal.Runs.Keys)];
        try
        {
            Workers.For(open.Length, options.Threads, next =>
            {
                cancellation.ThrowIfCancellationRequested();
                (string name, Func<Row[]> run) = runs[open[next]];
                Row[] rows = Array.ConvertAll(run(), row => new Row(new Row { ["experiment"] = name }, row));

                // A search that is cancelled returns its best so far, which must not pass for a finished run.
                cancellation.ThrowIfCancellationRequested();
                int done = writer.Save(open[next], rows);
                progress?.Report((done, due.Length));
            });
        }
        catch (OperationCanceledException)
        {
            // What has finished is saved, and the result says that it is incomplete.
        }

        return new StudyResult(study, writer.Journal.Runs, runs.Count) { Resumed = due.Length - open.Length };
    }

    /// <summary>Joins the shards of one study, from one folder or several.</summary>
    /// <exception cref="InputException">The shards are of different studies, or some are missing or unfinished.</exception>
    public static StudyResult Merge(params IEnumerable<string> folders)
    {
        ArgumentNullException.ThrowIfNull(folders);
        List<Journal> journals = [.. folders.SelectMany(Journal.ReadAll)];
        Journal first = journals.Count > 0 ? journals[0] : throw new InputException("there are no folders to merge");
        foreach (Journal other in journals)
        {
            if (Difference(first, other) is { } difference)
            {
                throw new InputException(
                    $"{first.Path} and {other.Path} are shards of different studies: they differ in {difference}"
                );
            }
        }

        var runs = new SortedDictionary<int, Row[]>(
            journals.SelectMany(journal => journal.Runs).DistinctBy(run => run.Key).ToDictionary()
        );
        string[] gaps =
        [
            .. Enumerable
                .Range(0, first.Total)
                .Where(run => !runs.ContainsKey(run))
                .CountBy(run => run % first.Shards + 1)
                .OrderBy(gap => gap.Key)
                .Select(gap =>
                    $"shard {gap.Key}/{first.Shards} "
                    + (
                        journals.Exists(journal => journal.Shard == gap.Key)
                            ? $"is unfinished, with {Spelling.Count(gap.Value, "run")} to go"
                            : "is missing"
                    )
                ),
        ];
        return gaps.Length == 0
            ? new StudyResult(first.Study, runs, first.Total)
            : throw new InputException($"cannot merge: {string.Join("; ", gaps)}");
    }

    private static string? Difference(Journal one, Journal other)
    {
        static IEnumerable<string> Keys(JsonObject a, JsonObject b) =>
            a.Concat(b).Select(member => member.Key).Where(key => !JsonNode.DeepEquals(a[key], b[key]));
        return Keys(one.Study, other.Study).FirstOrDefault() switch
        {
            "settings" => Keys(one.Study["settings"]!.AsObject(), other.Study["settings"]!.AsObject()).First(),
            null when (one.Shards, one.Total) != (other.Shards, other.Total) => "the number of shards",
            var key => key,
        };
    }
}
