using System.Collections.Immutable;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// The paper's QUBO (Eq. 6 to 10) for the trains of one direction. With n trains in file order, variable i·n + p says that
/// train i leaves in position p. The track variables follow: train by train, section by section in travel order, track by track.
/// </summary>
public sealed class RailwayQubo
{
    private readonly LineModel model;
    private readonly int[] firstTrackVariable;

    /// <summary>Builds the QUBO.</summary>
    /// <exception cref="InputException">No train runs in that direction, or the QUBO is past the limit on terms.</exception>
    public RailwayQubo(Scenario scenario, Direction direction)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        model = new LineModel(scenario.Only(Require.Defined(direction, "direction")));
        int n = model.Trains;
        if (n == 0)
        {
            throw new InputException($"no train of this scenario runs {Names<Direction>.Of(direction)}");
        }

        RequireSize(n);
        firstTrackVariable = new int[model.Legs];
        int variables = n * n;
        for (int leg = 0; leg < model.Legs; variables += model.TrackCount[leg++])
        {
            firstTrackVariable[leg] = variables;
        }

        int[][] rows = [.. Enumerable.Range(0, n).Select(train => Enumerable.Range(train * n, n).ToArray())];
        int[][] columns = [.. Enumerable.Range(0, n).Select(position => Array.ConvertAll(rows, row => row[position]))];
        int[][] legs = [.. firstTrackVariable.Select((first, leg) => Enumerable.Range(first, model.TrackCount[leg]).ToArray())];
        Penalties lambda = scenario.Penalties;
        IEnumerable<Term> terms = rows.Concat(columns)
            .SelectMany(set => Qubo.ExactlyOnePenalty(set, lambda.Order)) // Eq. 6
            .Concat(legs.SelectMany(set => Qubo.ExactlyOnePenalty(set, lambda.Track))) // Eq. 7
            .Concat(Switches(legs, lambda.Switch)) // Eq. 8
            .Concat(Congestion(legs, lambda.Congestion)); // Eq. 9
        Qubo = new Qubo(variables, terms, 2 * n * lambda.Order + model.Legs * lambda.Track, [.. rows, .. legs])
        {
            Names = [.. VariableNames()],
            ExactlyOne = [.. columns.Select(column => column.ToImmutableArray())],
        };
    }

    /// <summary>The QUBO, offset included. Its one-hot groups are each train's positions, and its tracks in each section.</summary>
    public Qubo Qubo { get; }

    /// <summary>The bit string of a scheme. Trains of the other direction are ignored.</summary>
    /// <exception cref="InputException">The scheme does not fit this direction's trains.</exception>
    public string Encode(Scheme scheme)
    {
        ArgumentNullException.ThrowIfNull(scheme);
        var plan = Plan.Of(model, scheme.For(model.Scenario));
        var bits = new bool[Qubo.Variables];
        foreach ((int group, int value) in Genes(plan).Index())
        {
            bits[Qubo.OneHot[group][value]] = true;
        }

        return BitString.Of(bits);
    }

    /// <summary>The scheme that a bit string stands for. An invalid string is first repaired, as by <see cref="Repair"/>.</summary>
    /// <exception cref="InputException">The string does not have one bit for each variable.</exception>
    public Scheme Decode(string bits)
    {
        bool[] parsed = BitString.Parse(bits, Qubo.Variables, "bits");
        int[] genes = [.. Qubo.OneHot.Select(group => group.IndexOf(group.FirstOrDefault(variable => parsed[variable], -1)))];
        for (int leg = 0, train = 0; leg < model.Legs; leg++)
        {
            train += leg == model.FirstLeg[train + 1] ? 1 : 0;
            int before = leg == model.FirstLeg[train] ? 0 : Math.Min(genes[model.Trains + leg - 1], model.TrackCount[leg] - 1);
            ref int track = ref genes[model.Trains + leg];
            track = track < 0 || parsed[firstTrackVariable[leg] + before] ? before : track;
        }

        return ToPlan(genes).ToScheme();
    }

    /// <summary>
    /// A valid string near the given one, and the same if that is valid. Trains go in order of their first position, ties in file
    /// order, and those with none go last. With no track or several, a train stays on the one before if it can.
    /// </summary>
    /// <exception cref="InputException">The string does not have one bit for each variable.</exception>
    public string Repair(string bits) => Encode(Decode(bits));

    /// <summary>Refuses more trains than the QUBO can hold: Eq. 6 alone has about n³ terms.</summary>
    internal static void RequireSize(int n)
    {
        if (Math.Pow(n, 3) > Qubo.MostTerms)
        {
            throw new InputException(
                $"the QUBO of {n} trains has about {Spelling.Count((long)n * n * n, "term")}, and the limit is {Spelling.Count(Qubo.MostTerms, "term")}. "
                    + "The simulation objective has no such limit."
            );
        }
    }

    /// <summary>For each one-hot group, the member that is 1.</summary>
    internal static int[] Genes(Plan plan)
    {
        int[] genes = [.. plan.Order, .. plan.Tracks];
        foreach ((int position, int train) in plan.Order.Index())
        {
            genes[train] = position;
        }

        return genes;
    }

    /// <summary>The plan for some genes, in which trains may share a position or, at −1, have none.</summary>
    internal Plan ToPlan(int[] genes)
    {
        var plan = new Plan(model);
        plan.Order.OrderBy(train => (uint)genes[train]).ToArray().CopyTo(plan.Order, 0);
        genes.AsSpan(model.Trains).CopyTo(plan.Tracks);
        return plan;
    }

    private IEnumerable<Term> Switches(int[][] legs, double weight) =>
        from train in Enumerable.Range(0, model.Trains)
        from leg in Enumerable.Range(model.FirstLeg[train], model.FirstLeg[train + 1] - model.FirstLeg[train] - 1)
        from here in legs[leg].Index()
        from next in legs[leg + 1].Index()
        where here.Index != next.Index
        select new Term(here.Item, next.Item, weight);

    /// <summary>Trains compete for a departure track only if they start into the same section.</summary>
    private IEnumerable<Term> Congestion(int[][] legs, double weight) =>
        from one in model.FirstLeg[..^1]
        from other in model.FirstLeg[..^1]
        where one < other && model.Section[one] == model.Section[other]
        from track in legs[one].Zip(legs[other])
        select new Term(track.First, track.Second, weight);

    private IEnumerable<string> VariableNames()
    {
        Scenario scenario = model.Scenario;
        return scenario
            .Trains.SelectMany(train => Enumerable.Range(1, model.Trains).Select(position => $"{train.Id} position {position}"))
            .Concat(
                from train in scenario.Trains
                from leg in Enumerable.Range(0, train.Legs)
                from track in Enumerable.Range(1, scenario.Tracks[train.Section(leg)])
                select $"{train.Id} {scenario.Stations[train.Station(leg)]}–{scenario.Stations[train.Station(leg + 1)]} track {track}"
            );
    }
}
