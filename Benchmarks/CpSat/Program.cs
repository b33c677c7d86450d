using System.Globalization;
using QuantumRail;
using QuantumRail.CpSat;
using QuantumRail.Optimization;
using QuantumRail.Simulation;

if (args.Length < 2 || !double.TryParse(args[0], CultureInfo.InvariantCulture, out double seconds))
{
    Console.Error.WriteLine("Usage: SECONDS SCENARIO…");
    return 2;
}

// Each contestant has the whole time and all the cores, one after the other.
Console.WriteLine(
    "| scenario | solve | CP-SAT whole, light | whole, exact | by neighbourhoods, light | by neighbourhoods, exact |\n|---|---|---|---|---|---|"
);
foreach (string path in args[1..])
{
    var scenario = Scenario.Load(path);
    var line = new LineModel(scenario);
    Plan start = DispatchRules.Best(line, new Dispatcher(line, line.Run).Total);
    double Whole(bool exact)
    {
        var model = new ScheduleModel(start, 0, line.Trains, exact);
        model.Solve(seconds, Environment.ProcessorCount, 1);
        return model.BestCost;
    }

    double[] costs =
    [
        Scheduler.Solve(scenario, new SolveOptions { TimeLimit = TimeSpan.FromSeconds(seconds) }).Cost.Total,
        Whole(exact: false),
        Whole(exact: true),
        NeighbourhoodSearch.BestCost(start, seconds, exact: false),
        NeighbourhoodSearch.BestCost(start, seconds, exact: true),
    ];
    Console.WriteLine(
        $"| {Path.GetFileNameWithoutExtension(path)} | {string.Join(" | ", costs.Select(cost => cost.Rounded()))} |"
    );
}

return 0;
