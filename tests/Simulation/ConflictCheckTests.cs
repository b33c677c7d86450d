namespace QuantumRail.Tests;

public class ConflictCheckTests
{
    private const double Slip = 0.01;

    private static readonly Scenario Line = Scenario.Parse(
        """
        {"format": 1, "stations": ["A", "B", "C", "D"], "tracks": [2, 1, 2], "trains": [
          {"id": "up", "from": "A", "to": "D", "run": [5, 4, 3], "dwell": {"B": 2}, "ready": 10},
          {"id": "down", "from": "C", "to": "A", "run": [4, 6], "dwell": {"B": 1}, "ready": 17}]}
        """
    );

    /// <summary>Every time is the earliest allowed. Both trains are between B and C at once, each on its own track 1.</summary>
    private static List<TimetableRow> ValidTimetable() =>
        [
            Row(Line, train: 0, leg: 0, 10, 15),
            Row(Line, train: 0, leg: 1, 17, 21),
            Row(Line, train: 0, leg: 2, 21, 24),
            Row(Line, train: 1, leg: 0, 17, 21),
            Row(Line, train: 1, leg: 1, 22, 28),
        ];

    /// <summary>A row on track 1 that claims to have no delay, whatever its times.</summary>
    private static TimetableRow Row(Scenario scenario, int train, int leg, double departure, double arrival) =>
        new(scenario, scenario.Trains[train], leg, track: 1, ready: departure, departure, arrival);

    private static Conflicts Count(Scenario scenario, IEnumerable<TimetableRow> rows) =>
        new ConflictCheck(scenario).Count(rows, [.. scenario.Trains.SelectMany(train => train.Run)]);

    private static Conflicts CountWithChange(int index, Func<TimetableRow, TimetableRow> change)
    {
        List<TimetableRow> rows = ValidTimetable();
        rows[index] = change(rows[index]);
        return Count(Line, rows);
    }

    /// <summary>The same run, begun just before the train is ready, in a row whose own ready time hides that.</summary>
    private static TimetableRow TooEarly(TimetableRow row)
    {
        double shift = row.Delay + Slip;
        return row with { Ready = row.Ready - Slip, Departure = row.Departure - shift, Arrival = row.Arrival - shift };
    }

    [Fact]
    public void AValidTimetablePassesInAnyOrder()
    {
        Assert.Equal(new Conflicts(), Count(Line, ValidTimetable()));
        Assert.Equal(new Conflicts(), Count(Line, Enumerable.Reverse(ValidTimetable())));
    }

    [Fact]
    public void ALongRunIsNoConflict() => Assert.Equal(new Conflicts(), CountWithChange(2, row => row with { Arrival = 30 }));

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void CatchesADepartureBeforeReady(int index) =>
        Assert.Equal(new Conflicts { EarlyDepartures = 1 }, CountWithChange(index, TooEarly));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(4)]
    public void CatchesAShortDwell(int index) =>
        Assert.Equal(new Conflicts { ShortDwells = 1 }, CountWithChange(index, TooEarly));

    [Theory]
    [InlineData(23.99)]
    [InlineData(20)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void CatchesARunThatIsShortOrHasNoTime(double arrival) =>
        Assert.Equal(new Conflicts { ShortRuns = 1 }, CountWithChange(2, row => row with { Arrival = arrival }));

    [Fact]
    public void RunsAreJudgedByTheDrawsRunningTimes()
    {
        var check = new ConflictCheck(Line);
        List<TimetableRow> rows = ValidTimetable();
        Assert.Equal(new Conflicts { ShortRuns = 1 }, check.Count(rows, [5, 4, 3, 4, 6.5]));

        rows[4] = rows[4] with { Arrival = 27.5 };
        Assert.Equal(new Conflicts(), check.Count(rows, [5, 4, 3, 4, 5.5]));
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(3, 2)]
    [InlineData(0, 5)]
    public void CatchesMissingLegsAndTrains(int first, int count)
    {
        List<TimetableRow> rows = ValidTimetable();
        rows.RemoveRange(first, count);
        Assert.Equal(new Conflicts { MissingLegs = count }, Count(Line, rows));
    }

    [Fact]
    public void CatchesARepeatedLeg() =>
        Assert.Equal(new Conflicts { StrayRows = 1 }, Count(Line, [.. ValidTimetable(), Row(Line, train: 0, leg: 1, 40, 44)]));

    [Theory]
    [InlineData("ghost", Direction.Down, "C", "B")]
    [InlineData("down", Direction.Up, "C", "B")]
    [InlineData("down", Direction.Down, "C", "A")]
    [InlineData("down", Direction.Down, "C", "D")]
    [InlineData("down", Direction.Down, "D", "C")]
    [InlineData("down", Direction.Down, "A", "B")]
    [InlineData("down", Direction.Down, "X", "B")]
    public void CatchesARowThatIsNoLegOfAKnownTrain(string train, Direction direction, string from, string to)
    {
        Conflicts found = CountWithChange(3, row => row with { Train = train, Direction = direction, From = from, To = to });
        Assert.Equal(new Conflicts { StrayRows = 1, MissingLegs = 1 }, found);
    }

    [Theory]
    [InlineData(0, 0, 1)]
    [InlineData(0, 2, 0)]
    [InlineData(0, 3, 1)]
    [InlineData(3, 2, 1)]
    [InlineData(4, 2, 0)]
    public void CatchesATrackThatItsSectionLacks(int index, int track, int unknown) =>
        Assert.Equal(new Conflicts { UnknownTracks = unknown }, CountWithChange(index, row => row with { Track = track }));

    [Theory]
    [InlineData(5, 10, "null", 0)]
    [InlineData(4.9, 9.9, "null", 1)]
    [InlineData(0, 5, "null", 1)]
    [InlineData(2, 7, "2", 0)]
    [InlineData(1.9, 7, "2", 1)]
    [InlineData(2, 6.9, "2", 1)]
    [InlineData(2, 3, "2", 1)]
    public void JudgesASecondTrainBehindOneFrom0To5(double departure, double arrival, string headway, int clashes)
    {
        var scenario = Scenario.Parse(
            $$"""
            {"format": 1, "stations": ["A", "B"], "tracks": 2, "headway": {{headway}}, "trains": [
              {"id": "first", "from": "A", "to": "B", "run": 1}, {"id": "second", "from": "A", "to": "B", "run": 1},
              {"id": "beside", "from": "A", "to": "B", "run": 1}]}
            """
        );
        TimetableRow[] rows =
        [
            Row(scenario, train: 0, leg: 0, 0, 5),
            Row(scenario, train: 1, leg: 0, departure, arrival),
            Row(scenario, train: 2, leg: 0, 0, 5) with { Track = 2 },
        ];
        Assert.Equal(new Conflicts { Clashes = clashes }, Count(scenario, rows));
    }

    [Fact]
    public void ASimulatedTimetablePassesAndAnyOneFaultInItIsCaught()
    {
        foreach (int seed in Enumerable.Range(0, 200))
        {
            Scenario scenario = Make.Scenario(seed);
            var fluctuation = new Fluctuation { Rate = 0.3, Draws = 1, Seed = seed };
            double[] runningTimes = fluctuation.RunningTimes(new LineModel(scenario), 0);
            TimetableRow[] rows = [.. Simulator.Run(scenario, Make.Scheme(scenario, seed), fluctuation).Timetable];
            var check = new ConflictCheck(scenario);
            for (int index = 0; index < rows.Length; index++)
            {
                foreach (TimetableRow[] fault in FaultyReplacements(rows[index]))
                {
                    Conflicts found = check.Count([.. rows[..index], .. fault, .. rows[(index + 1)..]], runningTimes);
                    Assert.True(found.Total > 0, $"seed {seed}: {rows[index]} became [{string.Join(", ", fault.ToList())}]");
                }
            }

            Assert.Equal(new Conflicts(), check.Count(rows, runningTimes));
        }
    }

    private static TimetableRow[][] FaultyReplacements(TimetableRow row) =>
        [
            [],
            [row, row],
            [TooEarly(row)],
            [row with { Arrival = row.Arrival - Slip }],
            [row with { Departure = double.NaN }],
            [row with { Train = "ghost" }],
            [row with { From = row.To, To = row.From }],
            [row with { Track = ScenarioReader.MostTracks }],
        ];
}
