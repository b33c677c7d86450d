using System.Globalization;
using Google.OrTools.Sat;
using QuantumRail.Simulation;

namespace QuantumRail.CpSat;

/// <summary>
/// The scheduling problem as a CP-SAT model around a given plan. The trains at some positions are free to take any order among those positions
/// and any tracks. The others keep both, and only their times can move. With all positions free it is the whole problem.
/// </summary>
internal sealed class ScheduleModel : CpSolverSolutionCallback
{
    /// <summary>Costs are rounded to this many parts of a unit.</summary>
    private const int CostScale = 10;

    private readonly CpModel model = new();
    private readonly LinearExprBuilder cost = LinearExpr.NewBuilder();
    private readonly LineModel line;
    private readonly Plan start;
    private readonly Dispatcher simulator;
    private readonly int ticks;
    private readonly long horizon;
    private readonly int[] trainOf;
    private readonly int[] positionOf;
    private readonly bool[] isFree;
    private readonly IntVar[] ranks;
    private readonly IntVar[] departures;
    private readonly LinearExpr[] readies;
    private readonly ILiteral[][] tracks;
    private readonly Dictionary<(int, int), ILiteral> before = [];

    /// <param name="start">The plan to start from, which is also the hint.</param>
    /// <param name="first">The first free position.</param>
    /// <param name="count">How many positions are free.</param>
    /// <param name="exact">
    /// Whether to model platform overflow, and with it the rule that a train leaves as soon as it can. Without the rule, the solver would hold
    /// trains back to save platforms. Without both, the model is much lighter, and overflow is left to the simulator.
    /// </param>
    public ScheduleModel(Plan start, int first, int count, bool exact)
    {
        (this.start, line, simulator) = (start, start.Model, new Dispatcher(start.Model, start.Model.Run));
        (Best, BestCost) = (start, simulator.Total(start));
        double[] times = [.. line.Run, .. line.Dwell, .. line.Ready, line.Scenario.Headway ?? 0];
        ticks = ((int[])[1, 2, 4, 10, 60]).FirstOrDefault(
            parts => times.All(time => Math.Abs(time * parts - Math.Round(time * parts)) < 1e-9),
            600
        );
        TimetableRow[] timetable = simulator.Describe(start).Timetable;
        horizon = Ticks(1.3 * timetable.Max(row => row.Arrival));
        trainOf = [.. line.Scenario.Trains.SelectMany((train, index) => Enumerable.Repeat(index, train.Legs))];
        positionOf = [.. line.Ready.Select((_, train) => Array.IndexOf(start.Order, train))];
        isFree = Array.ConvertAll(positionOf, position => position >= first && position < first + count);
        long[] planned =
        [
            .. timetable
                .OrderBy(row => line.Scenario.Trains.Select(train => train.Id).ToList().IndexOf(row.Train))
                .Select(row => Ticks(row.Departure)),
        ];

        // Nothing that is free can delay a train of higher priority.
        ranks =
        [
            .. positionOf.Select(
                (position, train) => isFree[train] ? Variable(first, first + count - 1, position) : model.NewConstant(position)
            ),
        ];
        departures =
        [
            .. planned.Select(
                (time, leg) => positionOf[trainOf[leg]] < first ? model.NewConstant(time) : Variable(0, horizon, time)
            ),
        ];
        tracks =
        [
            .. line.TrackCount.Select(
                (choices, leg) =>
                    Enumerable
                        .Range(0, choices)
                        .Select(track => Literal(start.Tracks[leg] == track, isFree[trainOf[leg]] && choices > 1))
                        .ToArray()
            ),
        ];
        readies =
        [
            .. trainOf.Select(
                (train, leg) =>
                    leg == line.FirstLeg[train]
                        ? LinearExpr.Constant(Ticks(line.Ready[train]))
                        : Arrival(leg - 1) + Ticks(line.Dwell[leg - 1])
            ),
        ];
        AddTrains();
        foreach (
            IGrouping<int, int> section in Enumerable
                .Range(0, line.Legs)
                .OrderBy(leg => positionOf[trainOf[leg]])
                .GroupBy(leg => line.FirstSlot[leg])
        )
        {
            AddSection([.. section], first, exact);
        }

        foreach ((int lines, int[] legs) in exact ? line.PlatformPools() : [])
        {
            AddPlatforms(lines, legs);
        }

        model.Minimize(cost);
    }

    /// <summary>The cheapest plan seen, by our simulator. A later one of equal cost replaces it.</summary>
    public Plan Best { get; private set; }

    public double BestCost { get; private set; }

    /// <summary>Solves, and says whether the optimum of the model was proved.</summary>
    public bool Solve(double seconds, int workers, int seed)
    {
        // On few cores, giving them all to the solver's own neighbourhood search, without the linear relaxation, measured best.
        string tuning = workers > 1 ? "use_lns_only:true linearization_level:0" : "";
        using var solver = new CpSolver
        {
            StringParameters = string.Create(
                CultureInfo.InvariantCulture,
                $"max_time_in_seconds:{seconds} num_workers:{workers} random_seed:{seed} {tuning}"
            ),
        };
        return solver.Solve(model, this) == CpSolverStatus.Optimal;
    }

    public override void OnSolutionCallback()
    {
        var plan = new Plan(line);
        plan.Order.OrderBy(train => Value(ranks[train])).ToArray().CopyTo(plan.Order, 0);
        tracks.Select(choices => Array.FindIndex(choices, BooleanValue)).ToArray().CopyTo(plan.Tracks, 0);
        (Best, BestCost) = simulator.Total(plan) is var total && total <= BestCost ? (plan, total) : (Best, BestCost);
    }

    private long Ticks(double minutes) => (long)Math.Round(minutes * ticks);

    private LinearExpr Arrival(int leg) => departures[leg] + Ticks(line.Run[leg]);

    private void Charge(LinearExpr amount, double price) => cost.AddTerm(amount, (long)Math.Round(price * CostScale));

    private IntVar Variable(long least, long most, long hint)
    {
        IntVar variable = model.NewIntVar(least, most, "");
        model.AddHint(variable, hint);
        return variable;
    }

    /// <summary>A hinted variable if it is open, and otherwise a constant.</summary>
    private ILiteral Literal(bool value, bool open)
    {
        if (!open)
        {
            return value ? model.TrueLiteral() : model.FalseLiteral();
        }

        BoolVar variable = model.NewBoolVar("");
        model.AddHint(variable, value);
        return variable;
    }

    private void AddTrains()
    {
        for (int leg = 0; leg < line.Legs; leg++)
        {
            model.AddExactlyOne(tracks[leg]);
            model.Add(departures[leg] >= readies[leg]);
            Charge(departures[leg] - readies[leg], line.Weight[trainOf[leg]]);
            if (leg > line.FirstLeg[trainOf[leg]] && isFree[trainOf[leg]])
            {
                Charge(SameTrack(leg - 1, leg).NotAsExpr(), line.Scenario.Weights.TrackChange * ticks);
            }
        }

        int[] free = [.. start.Order.Where(train => isFree[train])];
        foreach ((int one, int other) in free.SelectMany((one, index) => free.Skip(index + 1).Select(other => (one, other))))
        {
            ILiteral ahead = Literal(true, open: true);
            model.Add(ranks[one] < ranks[other]).OnlyEnforceIf(ahead);
            model.Add(ranks[one] > ranks[other]).OnlyEnforceIf(ahead.Not());
            (before[(one, other)], before[(other, one)]) = (ahead, ahead.Not());
        }
    }

    private ILiteral SameTrack(int one, int other)
    {
        if (!isFree[trainOf[one]] || !isFree[trainOf[other]])
        {
            return isFree[trainOf[one]] ? tracks[one][start.Tracks[other]] : tracks[other][start.Tracks[one]];
        }

        ILiteral same = Literal(start.Tracks[one] == start.Tracks[other], open: true);
        foreach ((int track, ILiteral here) in tracks[one].Index())
        {
            ILiteral there = track < tracks[other].Length ? tracks[other][track] : model.FalseLiteral();
            model.AddBoolOr([here.Not(), there.Not(), same]);
            model.AddBoolOr([here.Not(), there, same.Not()]);
        }

        return same;
    }

    /// <param name="legs">The legs in one section and direction, in the start plan's order.</param>
    /// <param name="firstFree">The first free position.</param>
    /// <param name="exact">Whether a train must leave as soon as it can.</param>
    private void AddSection(int[] legs, int firstFree, bool exact)
    {
        long Gap(int first, int second) =>
            Ticks(
                line.Scenario.Headway is { } headway ? headway + Math.Max(0, line.Run[first] - line.Run[second]) : line.Run[first]
            );
        int[] free = Array.FindAll(legs, leg => isFree[trainOf[leg]]);
        var same = new Dictionary<(int, int), ILiteral>();
        foreach (int second in legs.Where(leg => positionOf[trainOf[leg]] >= firstFree))
        {
            // Of the fixed trains ahead, only the last on each track matters.
            IEnumerable<int> fixedAhead = legs.TakeWhile(leg => leg != second)
                .Except(free)
                .Reverse()
                .DistinctBy(leg => start.Tracks[leg])
                .Where(leg => isFree[trainOf[second]] || start.Tracks[leg] == start.Tracks[second])
                .ToArray();
            bool shielded = fixedAhead.Any(leg => positionOf[trainOf[leg]] > firstFree);
            List<(BoundedLinearExpression Tight, ILiteral[] Needs)> reasons = [(departures[second] <= readies[second], [])];
            foreach (int first in fixedAhead.Concat(free.Where(leg => leg != second && !shielded)))
            {
                same[(first, second)] = same.GetValueOrDefault((second, first)) ?? SameTrack(first, second);
                ILiteral[] ahead =
                [
                    same[(first, second)],
                    before.GetValueOrDefault((trainOf[first], trainOf[second])) ?? model.TrueLiteral(),
                ];
                model.Add(departures[second] >= departures[first] + Gap(first, second)).OnlyEnforceIf(ahead);
                reasons.Add((departures[second] <= departures[first] + Gap(first, second), ahead));
            }

            if (exact)
            {
                RequireOne(reasons);
            }
        }

        // Implied by the pairs, but it lets the solver reason about the queue as a whole.
        for (int track = 0; track < line.TrackCount[legs[0]]; track++)
        {
            model.AddNoOverlap(
                free.Select(leg =>
                    model.NewOptionalFixedSizeIntervalVar(
                        departures[leg],
                        Ticks(line.Scenario.Headway ?? line.Run[leg]),
                        tracks[leg][track],
                        ""
                    )
                )
            );
        }
    }

    /// <summary>A train leaves when it is ready, or else just as a train ahead of it clears its track.</summary>
    private void RequireOne(List<(BoundedLinearExpression Tight, ILiteral[] Needs)> reasons) =>
        model.AddBoolOr(
            reasons
                .Select(reason =>
                {
                    BoolVar holds = model.NewBoolVar("");
                    model.Add(reason.Tight).OnlyEnforceIf(holds);
                    model.AddBoolAnd(reason.Needs).OnlyEnforceIf(holds);
                    return holds;
                })
                .ToArray()
        );

    /// <summary>A train stands on an overflow line, at a price, until it takes one of the normal lines for the rest of its stop.</summary>
    private void AddPlatforms(int lines, int[] legs)
    {
        CumulativeConstraint normal = model.AddCumulative(lines);
        foreach (int leg in legs)
        {
            IntVar moves = model.NewIntVar(0, horizon, "");
            model.Add(moves >= Arrival(leg));
            normal.AddDemand(model.NewIntervalVar(moves, model.NewIntVar(0, horizon, ""), departures[leg + 1], ""), 1);
            Charge(moves - Arrival(leg), line.Scenario.Weights.Platform);
        }
    }
}
