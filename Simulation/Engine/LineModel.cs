namespace QuantumRail.Simulation;

/// <summary>
/// A scenario flattened into arrays for fast simulation. The legs of all trains are numbered in one sequence. A slot is one
/// track of one section in one direction.
/// </summary>
internal sealed class LineModel
{
    public LineModel(Scenario scenario)
    {
        Scenario = scenario;
        Trains = scenario.Trains.Length;
        Legs = scenario.Trains.Sum(train => train.Legs);
        FirstLeg = new int[Trains + 1];
        (Section, TrackCount, FirstSlot) = (new int[Legs], new int[Legs], new int[Legs]);
        Run = [.. scenario.Trains.SelectMany(train => train.Run)];
        Dwell = [.. scenario.Trains.SelectMany(train => train.Dwell)];
        Ready = [.. scenario.Trains.Select(train => train.Ready)];
        Weight = [.. scenario.Trains.Select(train => train.Weight)];
        var slots = new Dictionary<(Direction, int), int>();
        foreach ((int index, Train train) in scenario.Trains.Index())
        {
            FirstLeg[index + 1] = FirstLeg[index] + train.Legs;
            for (int step = 0; step < train.Legs; step++)
            {
                int leg = FirstLeg[index] + step;
                Section[leg] = train.Section(step);
                TrackCount[leg] = scenario.Tracks[Section[leg]];
                if (slots.TryAdd((train.Direction, Section[leg]), Slots))
                {
                    Slots += TrackCount[leg];
                }

                FirstSlot[leg] = slots[(train.Direction, Section[leg])];
            }
        }
    }

    public Scenario Scenario { get; }

    public int Trains { get; }

    public int Legs { get; }

    public int Slots { get; }

    /// <summary>By train, with one more entry at the end: train t has legs FirstLeg[t] to FirstLeg[t + 1] − 1.</summary>
    public int[] FirstLeg { get; }

    /// <summary>By train.</summary>
    public double[] Ready { get; }

    /// <summary>By train.</summary>
    public double[] Weight { get; }

    /// <summary>By leg.</summary>
    public int[] Section { get; }

    /// <summary>By leg.</summary>
    public int[] TrackCount { get; }

    /// <summary>By leg: the slot of its track 0.</summary>
    public int[] FirstSlot { get; }

    /// <summary>By leg: the base running time.</summary>
    public double[] Run { get; }

    /// <summary>By leg: the dwell at its end.</summary>
    public double[] Dwell { get; }

    /// <summary>Each set of platform lines that can overflow, with the legs that end at it on the way to somewhere else.</summary>
    public IEnumerable<(int Lines, int[] Legs)> PlatformPools() =>
        Scenario
            .Trains.Index()
            .SelectMany(train =>
                Enumerable
                    .Range(0, train.Item.Legs - 1)
                    .Select(step =>
                        (
                            Leg: FirstLeg[train.Index] + step,
                            Station: train.Item.Station(step + 1),
                            Side: Scenario.SharedPlatforms ? Direction.Up : train.Item.Direction
                        )
                    )
            )
            .GroupBy(stop => (stop.Station, stop.Side), stop => stop.Leg)
            .Select(legs => (Lines: Scenario.Platforms[legs.Key.Station], Legs: legs.ToArray()))
            .Where(pool => pool.Legs.Length > pool.Lines);
}
