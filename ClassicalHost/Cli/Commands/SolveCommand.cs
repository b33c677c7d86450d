using System.Diagnostics;
using System.Globalization;
using QuantumRail.Optimization;
using QuantumRail.Reports;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

internal sealed class SolveCommand : ToolCommand
{
    /// <summary>Roughly what the report and the files take to write, for each train on each section.</summary>
    private static readonly TimeSpan WritingTimePerLeg = TimeSpan.FromMilliseconds(0.1);

    private static readonly SolveOptions Usual = new();

    private static readonly Flag<SolveOptions>[] CostFlags =
    [
        new("--objective", "NAME", $"{Choices.List<Objective>()}. What to minimise. [default: {Choices.Name(Usual.Objective)}]",
            (options, word) => options with { Objective = word.Choice<Objective>() }),
        new("--fluctuation", "R", "Cost the result with running times varying by ±R. [default: 0, or 0.2 if robust]",
            (options, word) => options with { Fluctuation = word.Number() }),
        new("--draws", "N", "Draws of fluctuation to cost it on. [default: up to 1000]",
            (options, word) => options with { Draws = word.Integer() }),
    ];

    public SolveCommand()
        : base(
            "solve",
            "Find the order and the tracks of a scenario's trains.",
            "solve",
            "solve --algorithm qga-qaoa --objective qubo --seed 7",
            "solve --algorithm qga-qaoa --objective qubo --formulation paths"
        )
    {
        AddScenario();
        AddFlag("--out", "DIR", $"Where to write the results. [default: {UsualFolder}]");
        AddFlag("--scheme", "FILE", "Skip the front stage, and refine this scheme.");
        AddFlags(CostFlags);
        FormulationFlags.AddTo(this);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        SolveOptions options = call.Apply(CostFlags, SearchFlags.Apply(call, Usual));
        options = WithFormulation(call, options);
        Scenario scenario = call.LoadScenario();
        Scheme? start = LoadStart(call, scenario);
        options = LeaveTimeForWriting(options, scenario);
        string folder = call["--out"]?.Path() ?? UsualFolder;
        SolveReport.PrepareFolder(folder);

        var clock = Stopwatch.StartNew();
        SolveResult result = start is null
            ? Scheduler.Solve(scenario, options, SearchFlags.Progress(call), call.Cancellation)
            : Scheduler.Refine(scenario, start, options, SearchFlags.Progress(call), call.Cancellation);
        clock.Stop();

        IReadOnlyList<string> files = result.WriteTo(folder);
        if (call.WantsJson)
        {
            call.Note(result.Refinement.Notes);
            call.Terminal.Write(result.WriteJson);
            return;
        }

        call.Terminal.Write(result.ToText(call.Terminal.TextOptions));
        call.Terminal.Write(string.Create(CultureInfo.InvariantCulture, $"Took {clock.Elapsed.TotalSeconds:0.#} s. "));
        call.Terminal.ListFiles(files);
    }

    private static SolveOptions WithFormulation(Call call, SolveOptions options)
    {
        IFormulation formulation = FormulationFlags.Formulation(call);
        if (options.Objective == Objective.Qubo)
        {
            return options with { Formulation = formulation };
        }

        call.Forbid(FormulationFlags.Names, $"this needs --objective {Choices.Name(Objective.Qubo)}");
        return options;
    }

    /// <summary>The scheme to refine, or null if the front stage is to find one.</summary>
    private static Scheme? LoadStart(Call call, Scenario scenario)
    {
        if (call["--scheme"] is not { } file)
        {
            return null;
        }

        Scheme start = Scheme.Load(file.InputPath());
        string[] frontStageFlags = [.. FrontStageFlags.All.Select(flag => flag.Name), "--algorithm"];
        call.Forbid(frontStageFlags, "no front stage runs when --scheme is given");

        // The simulator refuses a scheme that does not fit the scenario, before any folder is made for the results.
        Simulator.Run(scenario, start);
        return start;
    }

    /// <summary>A time limit is for the whole command, and drawing a large timetable takes a while.</summary>
    private static SolveOptions LeaveTimeForWriting(SolveOptions options, Scenario scenario)
    {
        TimeSpan writing = scenario.Trains.Sum(train => train.Run.Length) * WritingTimePerLeg;
        TimeSpan shortestSearch = writing + TimeSpan.FromSeconds(1);
        if (options.TimeLimit is { } limit && limit - writing > shortestSearch)
        {
            return options with { TimeLimit = limit - writing };
        }

        return options;
    }
}
