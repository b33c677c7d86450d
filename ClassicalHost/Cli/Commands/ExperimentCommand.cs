using System.CommandLine;
using QuantumRail.Optimization;
using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

/// <summary>One experiment, as a subcommand with only the flags that it reads.</summary>
internal sealed class ExperimentCommand : ToolCommand
{
    private readonly Experiment experiment;
    private readonly Flag<StudyOptions>[] flags;

    private ExperimentCommand(Experiment experiment, Help help)
        : base(Choices.Name(experiment), help.Description, $"experiment {Choices.Name(experiment)} {help.Example}".TrimEnd())
    {
        this.experiment = experiment;
        flags = [.. help.Flags, .. StudyFlags.Common];
        AddScenario();
        AddFlag("--out", "DIR", $"Where to keep the study. The same command resumes it. [default: {UsualFolder}/{Name}]");
        AddFlags(flags);
        if (!flags.Any(flag => flag.Name == "--runs"))
        {
            // Scripts pass the same flags to every experiment.
            AddFlag("--runs", "N", "Has no effect here: this experiment repeats nothing.");
        }
    }

    /// <summary>The command <c>experiment</c>, with every experiment and <c>merge</c> under it.</summary>
    public static Command Group()
    {
        var group = new Command("experiment", "Run a study, with its tables and figures.");
        foreach (Experiment experiment in Enum.GetValues<Experiment>())
        {
            group.Add(new ExperimentCommand(experiment, HelpFor(experiment)));
        }

        group.Add(new MergeCommand());
        return group;
    }

    /// <summary>Writes a study's files if it is complete, and prints it.</summary>
    public static void WriteAndPrint(Call call, StudyResult result, string folder)
    {
        IReadOnlyList<string> files = [];
        if (result.IsComplete)
        {
            files = result.WriteTo(folder);
        }

        call.NoteEarlierFiles(folder, files);
        if (call.WantsJson)
        {
            call.Terminal.Write(result.ToJson());
            return;
        }

        string text = result.ToText(call.Terminal.TextOptions);
        if (result.IsComplete)
        {
            call.Terminal.Write(text);
            call.Terminal.ListFiles(files);
            return;
        }

        string nextStep = result.Interrupted ? "" : " Join the shards with `quantumrail experiment merge`.";
        call.Terminal.Write($"{text.TrimEnd()}{nextStep}\n");
    }

    public override void Run(Call call)
    {
        Scenario line = ProblemFlags.LoadRailway(call).Line
            ?? throw new InputException($"{call["SCENARIO"]?.InputPath()}: an experiment needs the scenario of a line");
        StudyOptions options = call.Apply(flags, new StudyOptions { Scenario = line });
        call.CheckFlags(use => Study.DeclareReads(experiment, use));
        string folder = call["--out"]?.Path() ?? Path.Combine(UsualFolder, Name);
        StudyReport.PrepareFolder(folder);
        var progress = call.Terminal.Progress<(int Done, int Due)>(runs => $"{runs.Done} of {runs.Due} runs");
        call.Terminal.HasWorkToSave = true;
        StudyResult result = Study.Run(experiment, folder, options, progress, call.Cancellation);
        WriteAndPrint(call, result, folder);
        if (result.Interrupted)
        {
            throw new NoResultException("Interrupted, so the study is unfinished. The same command resumes it.");
        }
    }

    private static Help HelpFor(Experiment experiment) =>
        experiment switch
        {
            Experiment.Paper => new(
                "The paper's four experiments: normal, dynamic, robustness and scale.",
                "--runs 2 --sizes 2,5",
                StudyFlags.Scaling
            ),
            Experiment.Normal => new("All algorithms on the base running times (paper 5.3).", "--runs 3", StudyFlags.Comparing),
            Experiment.Dynamic => new(
                "Their schemes under ±20% fluctuation (5.4).",
                "--runs 3 --algorithm sa,qsa",
                StudyFlags.Comparing
            ),
            Experiment.Robustness => new(
                "The same schemes at rates from 0 to 0.4 (5.5).",
                "--runs 3 --objective qubo",
                StudyFlags.Comparing
            ),
            Experiment.Scale => new("Generated scenarios of growing size (5.6).", "--runs 2 --sizes 2,5", StudyFlags.Scaling),
            Experiment.Landscape => new("The simulated cost of every ground state of the QUBO.", Example: "", Flags: []),
            Experiment.Ablation => new("QAOA refinement against its controls.", "--runs 2", StudyFlags.Comparing),
            Experiment.Convergence => new("The best cost against the number of evaluations.", "--runs 3", StudyFlags.Comparing),
            Experiment.Penalties => new(
                "Where ground states stop being valid as the penalties fall.",
                "examples/two-trains.json",
                Flags: []
            ),
            Experiment.Depth => new(
                "Circuit size and quality by layers, and the error rate up to which each pays on each device.",
                "--layers 1 --qubits 8 --noise 0.01 --shots 100",
                StudyFlags.Depth
            ),
            Experiment.Formulations => new(
                "Formulations and mixers by layers, against uniform sampling and annealing.",
                "examples/two-trains.json --layers 1 --runs 10",
                StudyFlags.Formulations
            ),
            Experiment.Backends => new(
                "Time, memory and error of each backend, by qubits and layers.",
                "examples/two-trains.json --layers 1",
                [StudyFlags.DoublingLayers]
            ),
        };

    /// <summary>What an experiment does, the arguments of a quick example, and its flags beside the common ones.</summary>
    private sealed record Help(string Description, string Example, IReadOnlyList<Flag<StudyOptions>> Flags);
}
