using System.Globalization;
using QuantumRail.Optimization;
using QuantumRail.Simulation;

namespace QuantumRail.CpSat;

/// <summary>
/// Prints a Markdown table of `solve` against each way of using CP-SAT. Every run has the whole time and all the cores, and
/// starts from the same dispatching rule.
/// </summary>
internal static class Comparison
{
    /// <summary>Gives all cores to the solver's own neighbourhood search, and leaves out the linear relaxation.</summary>
    private const string LnsOnly = "use_lns_only:true linearization_level:0";

    private const string Defaults = "";

    private static readonly int[] Seeds = [1, 2, 3];

    private static readonly Setting[] Settings =
    [
        new("defaults, light", run => SolveWhole(run, ModelForm.Light, Defaults)),
        new("defaults, exact", run => SolveWhole(run, ModelForm.Exact, Defaults)),
        new("LNS only, light", run => SolveWhole(run, ModelForm.Light, LnsOnly)),
        new("LNS only, exact", run => SolveWhole(run, ModelForm.Exact, LnsOnly)),
        new("neighbourhoods, light", run => SolveByNeighbourhoods(run, ModelForm.Light)),
        new("neighbourhoods, exact", run => SolveByNeighbourhoods(run, ModelForm.Exact)),
    ];

    public static void PrintHeader()
    {
        string[] titles = ["scenario", "start", "`solve`", .. Settings.Select(setting => setting.Name), "CP-SAT's best (mean)"];
        Console.WriteLine($"Costs for seeds {string.Join(" / ", Seeds)}, on {Environment.ProcessorCount} cores.");
        Console.WriteLine();
        PrintCells(titles);
        PrintCells(titles.Select(_ => "---"));
    }

    public static void PrintRow(string name, Scenario scenario, double seconds)
    {
        var line = new LineModel(scenario);
        var simulator = new Dispatcher(line, line.Run);
        Plan start = DispatchRules.Best(line, simulator.Total);
        CheckHints(start);

        Run[] runs = Array.ConvertAll(Seeds, seed => new Run(start, seconds, seed));
        List<string> cells = [name, Format(simulator.Total(start)), Format(Array.ConvertAll(runs, SolveWithScheduler))];
        var means = new List<(string Name, double Cost)>();
        foreach (Setting setting in Settings)
        {
            double[] costs = Array.ConvertAll(runs, run => setting.BestCost(run));
            cells.Add(Format(costs));
            means.Add((setting.Name, costs.Average()));
        }

        (string bestName, double bestCost) = means.MinBy(mean => mean.Cost);
        cells.Add($"{bestName} ({Format(bestCost)})");
        PrintCells(cells);
    }

    /// <summary>Checks the whole model, and a neighbourhood that has fixed trains on both sides.</summary>
    private static void CheckHints(Plan start)
    {
        int trains = start.Order.Length;
        foreach (ModelForm form in Enum.GetValues<ModelForm>())
        {
            new ScheduleModel(start, 0, trains, form).CheckHint();
            new ScheduleModel(start, trains / 3, Math.Max(1, trains / 3), form).CheckHint();
        }
    }

    private static double SolveWithScheduler(Run run)
    {
        var options = new SolveOptions { TimeLimit = TimeSpan.FromSeconds(run.Seconds), Seed = run.Seed };
        return Scheduler.Solve(run.Start.Model.Scenario, options).Cost.Total;
    }

    private static double SolveWhole(Run run, ModelForm form, string parameters)
    {
        var model = new ScheduleModel(run.Start, 0, run.Start.Order.Length, form);
        return model.Solve(run.Seconds, run.Seed, parameters).Cost;
    }

    private static double SolveByNeighbourhoods(Run run, ModelForm form) =>
        new NeighbourhoodSearch(run.Start, form).BestCost(run.Seconds, run.Seed);

    private static string Format(params double[] costs) =>
        string.Join(" / ", costs.Select(cost => cost.ToString("0.##", CultureInfo.InvariantCulture)));

    private static void PrintCells(IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    private sealed record Run(Plan Start, double Seconds, int Seed);

    private sealed record Setting(string Name, Func<Run, double> BestCost);
}
