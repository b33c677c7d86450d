using System.Reflection;
using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>Runs experiments in parallel, saving each run as it ends, so that a study can be resumed or shared out.</summary>
public static class Study
{
    /// <summary>The release, and the commit if it is known.</summary>
    private static readonly string Version = typeof(Study)
        .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
        .InformationalVersion;

    /// <summary>Declares the options that an experiment reads.</summary>
    public static void DeclareReads(Experiment experiment, OptionUse use)
    {
        bool repeats = IExperiment.Parts(experiment).Any(part => IExperiment.For(part).Repeats);
        IEnumerable<string> options = OptionUse.AllOf<StudyOptions>().Except(repeats ? [] : [nameof(StudyOptions.Runs)]);
        use.Stage(repeats ? "an experiment" : "an experiment that repeats nothing", options);
    }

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
        Require.Defined(experiment, nameof(experiment));
        options ??= new StudyOptions();
        List<PlannedRun> plan = Plan(experiment, new Bench(options, cancellation));
        JsonObject study = Describe(experiment, options);

        using JournalWriter writer = JournalWriter.Open(folder, study, options.Shard, plan.Count);
        int[] due = [.. writer.Journal.Due];
        int[] unfinished = [.. due.Except(writer.Journal.Runs.Keys)];

        void RunAndSave(int run)
        {
            cancellation.ThrowIfCancellationRequested();
            Row[] rows = plan[run].Measure();

            // A search that is cancelled returns its best so far, which must not pass for a finished run.
            cancellation.ThrowIfCancellationRequested();
            int done = writer.Save(run, rows);
            progress?.Report((done, due.Length));
        }

        try
        {
            Workers.For(unfinished.Length, options.Threads, index => RunAndSave(unfinished[index]));
        }
        catch (OperationCanceledException)
        {
            // What has finished is saved, and the result says that it is incomplete.
        }

        return new StudyResult(study, writer.Journal.Runs, plan.Count)
        {
            Folder = folder,
            Interrupted = !due.All(writer.Journal.Runs.ContainsKey),
            Resumed = due.Length - unfinished.Length,
        };
    }

    /// <summary>Joins the shards of one study, from one folder or several.</summary>
    /// <exception cref="InputException">The shards are of different studies, or some are missing or unfinished.</exception>
    public static StudyResult Merge(params IEnumerable<string> folders)
    {
        ArgumentNullException.ThrowIfNull(folders);
        List<Journal> journals = [.. folders.SelectMany(Journal.ReadAll)];
        if (journals.Count == 0)
        {
            throw new InputException("there are no folders to merge");
        }

        return ShardMerger.Merge(journals);
    }

    private static List<PlannedRun> Plan(Experiment experiment, Bench bench)
    {
        List<PlannedRun> plan = [];
        foreach (Experiment part in IExperiment.Parts(experiment))
        {
            IExperiment runs = IExperiment.For(part);
            RequirePaperQubo(runs, bench.Options);
            plan.AddRange(runs.Plan(bench).Select(run => new PlannedRun(part, run)));
        }

        return plan;
    }

    /// <summary>Throws if the study needs the paper's QUBO, and that cannot express its scenario.</summary>
    private static void RequirePaperQubo(IExperiment experiment, StudyOptions options)
    {
        if (experiment.StudiesPaperQubo)
        {
            RailwayQubo.RequireExpressible(options.Scenario, "This experiment studies that QUBO: give it a line without.");
        }

        if (options.Objectives.Contains(Objective.Qubo))
        {
            RailwayQubo.RequireExpressible(options.Scenario, "Use `Objectives = simulation`.");
        }
    }

    /// <summary>Everything that decides the rows. Runs are resumed or merged only if they agree in all of it.</summary>
    private static JsonObject Describe(Experiment experiment, StudyOptions options) =>
        new()
        {
            ["experiment"] = Names<Experiment>.Of(experiment),
            ["version"] = Version,
            ["build"] = BuildFingerprint.Current,
            ["settings"] = options.ToJson(),
        };

    private sealed record PlannedRun(Experiment Experiment, Func<Row[]> Run)
    {
        /// <summary>The run's rows, each headed by the name of its experiment.</summary>
        public Row[] Measure()
        {
            var heading = new Row { ["experiment"] = Names<Experiment>.Of(Experiment) };
            return [.. Run().Select(row => new Row(heading, row))];
        }
    }
}
