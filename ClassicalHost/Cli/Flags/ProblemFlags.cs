using System.Globalization;
using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

/// <summary>How commands read their problem, and the flags that turn a railway problem into a QUBO.</summary>
internal static class ProblemFlags
{
    private const string Argument = "PROBLEM";

    /// <summary>A range is cut off here, past the last train of any problem, where it is refused.</summary>
    private const int LongestRange = 20_000;

    /// <summary>The choice of a formulation.</summary>
    public static readonly Flag<FormulateOptions>[] Formulation =
    [
        new("--formulation", "NAME",
            $"{string.Join(", ", Formulations.Names)}. The QUBO of a scenario. [default: {Formulations.Names[0]}]",
            (options, word) => options with { Formulation = word.Text }),
        new("--paths", "K", "paths: the most candidates for each train. [default: 6 from a rule, 5 from a search, 4 for DISPLIB]",
            (options, word) => options with { Settings = options.Settings with { Paths = word.Integer() } }),
        new("--penalty", "P", "paths: the energy of a conflict. [default: enough to make the ground state valid]",
            (options, word) => options with { Settings = options.Settings with { Penalty = word.Number() } }),
    ];

    /// <summary>The same, and the choice of trains.</summary>
    public static readonly Flag<FormulateOptions>[] Formulating =
    [
        .. Formulation,
        new("--direction", "NAME", $"{Choices.List<Direction>()}. [default: up, unless no train runs up]",
            (options, word) => options with { Direction = word.Choice<Direction>() }),
        new("--trains", "LIST", "DISPLIB: which trains, such as 0,3,7 or 2-5, or how many to choose. [default: 4]", WithTrains),
        new("--scheme", "FILE", "DISPLIB: the solution that the other trains keep. [default: from a short search]",
            (options, word) => options with { Scheme = word.File() }),
    ];

    /// <summary>For a command that takes a problem of any kind.</summary>
    public static void AddTo(ToolCommand command)
    {
        command.AddFile(Argument, "A QUBO, a scenario or a DISPLIB problem. Without one, the case study.", required: false);
        QuboFlags.AddReadingTo(command);
        command.AddFlags(Formulating);
    }

    public static OptimizationProblem Load(Call call)
    {
        OptimizationProblem problem = Load(call, Argument, file => OptimizationProblem.Read(file, QuboFlags.ReadOptions(call)));
        QuboFlags.NoteSense(call, problem.IsMaximized);
        return problem;
    }

    public static OptimizationProblem LoadRailway(Call call) => Load(call, "SCENARIO", OptimizationProblem.ReadRailway);

    public static OptimizationProblem LoadQubo(Call call) =>
        Load(call, "QUBO", file => OptimizationProblem.ReadQubo(file, QuboFlags.ReadOptions(call)));

    /// <summary>The problem as the QUBO that the flags ask for, and the declaration of those that were read.</summary>
    public static (Formulated Formulated, Action<OptionUse> Reads) Formulate(Call call, OptimizationProblem problem)
    {
        FormulateOptions options = call.Apply(Formulating, new FormulateOptions());
        return (problem.Formulate(options, call.Cancellation), use => problem.DeclareReads(options, use));
    }

    private static OptimizationProblem Load(Call call, string argument, Func<InputFile, OptimizationProblem> read)
    {
        OptimizationProblem problem = call.File(argument) is { } file ? read(file) : OptimizationProblem.Of(Scenario.CaseStudy);
        call.Note(problem.Notes);
        return problem;
    }

    /// <summary>A lone number is a count. One train is named as a range of one, such as 3-3.</summary>
    private static FormulateOptions WithTrains(FormulateOptions options, Word trains) =>
        int.TryParse(trains.Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int count)
            ? options with { TrainCount = count }
            : options with { Trains = [.. trains.Split(',').SelectMany(Range).Take(LongestRange)] };

    private static IEnumerable<int> Range(Word item)
    {
        Word[] ends = item.Split('-');
        if (ends.Length > 2 || ends.Any(end => end.Text.Length == 0) || ends[0].Integer() > ends[^1].Integer())
        {
            throw item.IsNot("a train such as 3, or a range such as 2-5");
        }

        int first = ends[0].Integer();
        return Enumerable.Range(first, 1 + Math.Min(ends[^1].Integer() - first, LongestRange));
    }
}
