namespace QuantumRail.Simulation;

/// <summary>An operation as a train performs it.</summary>
/// <param name="Index">Its index in the train.</param>
/// <param name="Operation">What it needs.</param>
/// <param name="Start">When it starts.</param>
/// <param name="End">When the next starts, or null for the exit.</param>
internal readonly record struct Visit(int Index, Operation Operation, long Start, long? End)
{
    public long Cost => Operation.CostAt(Start);

    /// <summary>By how much the start is past the earliest of the operation's thresholds.</summary>
    public long Delay
    {
        get
        {
            long start = Start;
            return Operation.Costs.Select(cost => start - cost.Threshold).Append(0).Max();
        }
    }
}

/// <summary>A solution that was found to keep every rule of its DISPLIB problem, and what it costs.</summary>
public sealed class DisplibSchedule : IResult
{
    internal DisplibSchedule(DisplibProblem problem, DisplibSolution solution, long cost)
    {
        Problem = problem;
        Solution = new DisplibSolution(solution.Events) { StatedCost = cost };
        Cost = cost;
        Notes = solution.StatedCost is { } stated && stated != cost
            ? [$"{solution.Source}: objective_value is {stated.Text()}, but the events cost {cost}."]
            : [];
        var eventsOfTrains = solution.Events.GroupBy(start => start.Train).OrderBy(train => train.Key);
        Routes = [.. eventsOfTrains.Select(train => Visits([.. train]))];
    }

    /// <summary>The problem.</summary>
    public DisplibProblem Problem { get; }

    /// <summary>The events, with their true objective value.</summary>
    public DisplibSolution Solution { get; }

    /// <summary>DISPLIB's objective.</summary>
    public long Cost { get; }

    /// <summary>What is amiss without breaking a rule: a stated objective value that is not the true one.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>What each train does, from its entry to its exit.</summary>
    internal IReadOnlyList<Visit[]> Routes { get; }

    /// <summary>The path of each train. An occupation lasts until the release time is over, and for ever at an exit.</summary>
    internal TrainPath[] Paths()
    {
        static IEnumerable<Occupation> Occupations(Visit visit) =>
            visit.Operation.Resources.Select(use =>
                new Occupation(use.Resource, visit.Start, visit.End + use.ReleaseTime ?? double.PositiveInfinity)
            );

        TrainPath PathOf(Visit[] route, int train) =>
            new(train, route.Sum(visit => visit.Cost), [.. route.SelectMany(Occupations)]);
        return [.. Routes.Select(PathOf)];
    }

    private Visit[] Visits(DisplibEvent[] events)
    {
        Operation[] graph = Problem.Graphs[events[0].Train];
        long? EndOf(int at) => at + 1 < events.Length ? events[at + 1].Time : null;
        return [.. events.Select((start, at) => new Visit(start.Operation, graph[start.Operation], start.Time, EndOf(at)))];
    }
}
