using QuantumRail.Optimization;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

/// <summary>One experiment, as a subcommand with only the flags that it reads.</summary>
internal sealed class ExperimentCommand : ToolCommand
{
    private static readonly Flags<StudyOptions> Comparing = new()
    {
        {
            "--runs",
            "N",
            "Runs of each algorithm. [default: 100; scale 10, ablation 50, convergence 30]",
            (o, v) => o with { Runs = v.Integer() }
        },
        {
            "--algorithm",
            "A,B,…",
            "The algorithms. [default: all nine]",
            (o, v) => o with { Algorithms = [.. v.List(name => name.Choice<Algorithm>())] }
        },
        {
            "--objective",
            "A,B,…",
            "The objectives. [default: qubo,simulation]",
            (o, v) => o with { Objectives = [.. v.List(name => name.Choice<Objective>())] }
        },
        {
            "--evaluations",
            "N",
            "The front stage's budget for each direction. [default: 10000; ablation 200]",
            (o, v) => o with { Evaluations = v.Integer() }
        },
        {
            "--fluctuation",
            "R",
            "The rate for dynamic, scale and the robust objective. [default: 0.2]",
            (o, v) => o with { Fluctuation = v.Number() }
        },
        { "--draws", "N", "Draws on which each run is costed. [default: 20]", (o, v) => o with { Draws = v.Integer() } },
    };

    private static readonly Flags<StudyOptions> Scaling = new()
    {
        {
            "--sizes",
            "A,B,…",
            "Trains in each direction. [default: 2,5,10,20,35,50]",
            (o, v) => o with { Sizes = [.. v.List(size => size.Integer())] }
        },
    };

    private static readonly Flags<StudyOptions> Depth = new()
    {
        { "--layers", "P", "The most layers. [default: 8]", (o, v) => o with { Layers = v.Integer() } },
        {
            "--qubits",
            "N",
            "Cut the scenario down to at most this many qubits. [default: 16]",
            (o, v) => o with { Qubits = v.Integer() }
        },
        {
            "--noise",
            "A,B,…",
            "Rates of depolarising noise. [default: 0.002,0.01]",
            (o, v) => o with { Noise = [.. v.List(rate => rate.Number())] }
        },
        { "--shots", "N", "Shots of each noisy circuit. [default: 1000]", (o, v) => o with { Shots = v.Integer() } },
    };

    private static readonly Flags<StudyOptions> Common = new()
    {
        { "--seed", "N", "The seed of the first run. [default: 1]", (o, v) => o with { Seed = v.Seed() } },
        { "--threads", "N", "Runs at once. [default: one for each core]", (o, v) => o with { Threads = v.Integer() } },
        { "--shard", "K/N", "Run only part K of N, to be joined by `experiment merge`.", (o, v) => o with { Shard = Shard(v) } },
    };

    private readonly Experiment experiment;
    private readonly Flags<StudyOptions>[] flags;

    private ExperimentCommand(Experiment experiment, string description, string example, params Flags<StudyOptions>[] own)
        : base(
            Names<Experiment>.Of(experiment),
            description,
            $"experiment {Names<Experiment>.Of(experiment)} {example}".TrimEnd()
        )
    {
        (this.experiment, flags) = (experiment, [.. own, Common]);
        AddScenario();
        AddFlag(
            "--out",
            "DIR",
            $"Where to keep the study. The same command resumes it. [default: {SolveCommand.UsualFolder}/{Name}]"
        );
        Array.ForEach(flags, table => table.AddTo(this));
        if (!own.Contains(Comparing))
        {
            // Scripts pass the same flags to every experiment.
            AddFlag("--runs", "N", "Has no effect here: this experiment repeats nothing.");
        }
    }

    public static System.CommandLine.Command Group() =>
        new("experiment", "Run a study, with its tables and figures.")
        {
            new ExperimentCommand(
                Experiment.Paper,
                "The paper's four experiments: normal, dynamic, robustness and scale.",
                "--runs 2 --sizes 2,5",
                Comparing,
                Scaling
            ),
            new ExperimentCommand(
                Experiment.Normal,
                "All algorithms on the base running times (paper 5.3).",
                "--runs 3",
                Comparing
            ),
            new ExperimentCommand(
                Experiment.Dynamic,
                "Their schemes under ±20% fluctuation (5.4).",
                "--runs 3 --algorithm sa,qsa",
                Comparing
            ),
            new ExperimentCommand(
                Experiment.Robustness,
                "The same schemes at rates from 0 to 0.4 (5.5).",
                "--runs 3 --objective qubo",
                Comparing
            ),
            new ExperimentCommand(
                Experiment.Scale,
                "Generated scenarios of growing size (5.6).",
                "--runs 2 --sizes 2,5",
                Comparing,
                Scaling
            ),
            new ExperimentCommand(Experiment.Landscape, "The simulated cost of every ground state of the QUBO.", ""),
            new ExperimentCommand(Experiment.Ablation, "QAOA refinement against its controls.", "--runs 2", Comparing),
            new ExperimentCommand(
                Experiment.Convergence,
                "The best cost against the number of evaluations.",
                "--runs 3",
                Comparing
            ),
            new ExperimentCommand(
                Experiment.Penalties,
                "Where ground states stop being valid as the penalties fall.",
                "examples/two-trains.json"
            ),
            new ExperimentCommand(
                Experiment.Depth,
                "Circuit size and quality by layers, mixer, schedule and layout.",
                "--layers 1 --qubits 8 --noise 0.01 --shots 100",
                Depth
            ),
            new MergeCommand(),
        };

    /// <summary>Writes a complete study's files, and prints it.</summary>
    public static void Finish(Call call, StudyResult result, string folder)
    {
        IReadOnlyList<string> files = result.IsComplete ? result.WriteTo(folder) : [];
        if (call.WantsJson)
        {
            call.Terminal.Write(result.ToJson());
            return;
        }

        foreach (StudyPart part in result.Parts.Where(part => part.Summary.Length > 0))
        {
            call.Terminal.Paragraph(Names<Experiment>.Of(part.Experiment));
            call.Terminal.Table(StudyReport.Headline(part));
        }

        call.Terminal.Write(result.Resumed > 0 ? $"{Spelling.Count(result.Resumed, "run")} came from an earlier start.\n" : "");
        call.Terminal.Write(
            result.IsComplete
                ? Terminal.Wrote(files)
                : $"{result.Done} of the study's {Spelling.Count(result.Total, "run")} are saved in {folder}. "
                    + (
                        call.Cancellation.IsCancellationRequested
                            ? "The same command resumes it.\n"
                            : "Join the shards with `quantumrail experiment merge`.\n"
                    )
        );
    }

    public override void Run(Call call)
    {
        StudyOptions options = flags.Aggregate(new StudyOptions { Scenario = call.Scenario() }, (sofar, table) =>
            table.Read(call, sofar)
        );
        string folder = new OutputFolder(call["--out"]?.Path() ?? Path.Combine(SolveCommand.UsualFolder, Name)).Folder;
        IProgress<(int Done, int Due)>? progress = call.Terminal.Progress<(int Done, int Due)>(runs =>
            $"{runs.Done} of {runs.Due} runs"
        );
        Finish(call, Study.Run(experiment, folder, options, progress, call.Cancellation), folder);
    }

    private static (int, int) Shard(Typed word) =>
        word.Text.Split('/') is [string k, string n]
            ? ((word with { Text = k }).Integer(), (word with { Text = n }).Integer())
            : throw new InputException($"--shard: {Spelling.Quote(word.Text)} is not K/N, such as 2/8");
}
