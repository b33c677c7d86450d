using System.Globalization;

namespace QuantumRail.Tests;

public class SimulatorTests
{
    public static TheoryData<string> BestKnown => [.. File.ReadLines(Files.Case("best-known.csv")).Skip(1)];

    [Theory]
    [MemberData(nameof(BestKnown))]
    public void GivesTheIndependentlyComputedCosts(string row)
    {
        string[] cells = row.Split(',');
        var scenario = Scenario.Load(Files.Case($"{cells[0]}.json"));
        SimulationResult result = Simulator.Run(scenario, Scheme.Load(Files.Case($"{cells[0]}.scheme.json")));
        Assert.Equal(
            cells[1..].Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)),
            [result.Cost.Total, result.Cost.Delay, result.Cost.TrackChanges, result.Cost.PlatformOverflow]
        );
        Assert.Equal(0, result.Conflicts);
        Assert.InRange(LowerBound.Of(scenario), 0.4 * result.Cost.Total, result.Cost.Total);
    }

    [Fact]
    public void ThePublishedSchemeCosts50InTravelOrderAnd52ReadLiterally()
    {
        var published = Scheme.Load(Files.Case("case-study-travel-order.scheme.json"));
        Assert.Equal(50, Simulator.Run(Scenario.Load(Files.Case("case-study-travel-order.json")), published).Cost.Total);
        Assert.Equal(52, Simulator.Run(Scenario.CaseStudy, published).Cost.Total);
    }

    [Fact]
    public void AHeadwayHoldsAtBothEndsOfASection()
    {
        var scenario = Scenario.Parse(
            """
            {"format": 1, "stations": ["A", "B"], "tracks": 1, "headway": 2, "trains": [
              {"id": "slow", "from": "A", "to": "B", "run": 10}, {"id": "fast", "from": "A", "to": "B", "run": 4, "weight": 3},
              {"id": "last", "from": "A", "to": "B", "run": 9}]}
            """
        );
        SimulationResult result = Simulator.Run(
            scenario,
            new Scheme(["slow", "fast", "last"], scenario.Trains.ToDictionary(train => train.Id, _ => (int[])[1]))
        );
        Assert.Equal([(0, 10), (8, 12), (10, 19)], result.Timetable.Select(row => ((int)row.Departure, (int)row.Arrival)));
        Assert.Equal((34, 18), (result.Cost.Total, result.Cost.Delay));
    }

    [Theory]
    [InlineData("false", 0)]
    [InlineData("true", 2)]
    public void OppositeTrainsCompeteForPlatformsOnlyIfTheyAreShared(string shared, double overflow)
    {
        var scenario = Scenario.Parse(
            $$$"""
            {"format": 1, "stations": ["A", "B", "C"], "platforms": {"B": 1}, "sharedPlatforms": {{{shared}}}, "trains": [
              {"id": "up", "from": "A", "to": "C", "run": 5, "dwell": {"B": 3}}, {"id": "down", "from": "C", "to": "A", "run": 6, "dwell": {"B": 4}}]}
            """
        );
        Cost cost = Simulator
            .Run(scenario, new Scheme(["up", "down"], scenario.Trains.ToDictionary(train => train.Id, _ => (int[])[1, 1])))
            .Cost;
        Assert.Equal((overflow, 3 * overflow), (cost.PlatformOverflow, cost.Total));
    }

    [Fact]
    public void TimetablesHaveNoConflictAndCostWhatTheirRowsSay()
    {
        foreach (int seed in Enumerable.Range(0, 400))
        {
            Scenario scenario = Make.Scenario(seed);
            SimulationResult result = Simulator.Run(scenario, Make.Scheme(scenario, seed));
            var stops = result
                .Timetable.Zip(result.Timetable.Skip(1))
                .Where(pair => pair.First.Train == pair.Second.Train)
                .ToList();

            // All times are multiples of half a minute, so counting at the quarters integrates exactly.
            double overflow = Enumerable
                .Range(0, 2 * (int)result.Timetable.Max(row => row.Arrival) + 2)
                .Sum(tick =>
                    stops
                        .Where(stop => stop.First.Arrival < tick / 2.0 + 0.25 && tick / 2.0 + 0.25 < stop.Second.Departure)
                        .CountBy(stop => (stop.First.To, scenario.SharedPlatforms ? Direction.Up : stop.First.Direction))
                        .Sum(pool => 0.5 * Math.Max(0, pool.Value - scenario.Platforms[scenario.Stations.IndexOf(pool.Key.To)]))
                );
            double total =
                result.Timetable.Sum(row => row.Delay * scenario.Trains.Single(train => train.Id == row.Train).Weight)
                + scenario.Weights.TrackChange * stops.Count(stop => stop.First.Track != stop.Second.Track)
                + scenario.Weights.Platform * overflow;
            Assert.Equal((0, overflow, total), (result.Conflicts, result.Cost.PlatformOverflow, result.Cost.Total));
        }
    }

    [Theory]
    [InlineData(5, 10, null, 0)]
    [InlineData(4.9, 9.9, null, 1)]
    [InlineData(0, 5, null, 1)]
    [InlineData(2, 7, 2.0, 0)]
    [InlineData(1.9, 7, 2.0, 1)]
    [InlineData(2, 6.9, 2.0, 1)]
    [InlineData(2, 3, 2.0, 1)]
    public void TheConflictCheckJudgesASecondTrainBehindOneFrom0To5(
        double departure,
        double arrival,
        double? headway,
        int conflicts
    )
    {
        Scenario scenario = Scenario.CaseStudy;
        TimetableRow Row(int train, int track, double from, double until) =>
            new(scenario, scenario.Trains[train], 0, track, 0, from, until);
        Assert.Equal(conflicts, ConflictCheck.Count([Row(0, 1, 0, 5), Row(1, 1, departure, arrival), Row(2, 2, 0, 5)], headway));
    }

    [Fact]
    public void DrawsDependOnTheSeedAndNeverOnTheScheme()
    {
        Dictionary<(string, string), double> Runs(int scheme, long seed) =>
            Simulator
                .Run(
                    Scenario.CaseStudy,
                    Make.Scheme(Scenario.CaseStudy, scheme),
                    new Fluctuation
                    {
                        Rate = 0.2,
                        Draws = 1,
                        Seed = seed,
                    }
                )
                .Timetable.ToDictionary(row => (row.Train, row.From), row => Math.Round(row.Arrival - row.Departure, 9));
        Assert.Equal(Runs(1, 7), Runs(2, 7));
        Assert.NotEqual(Runs(1, 7), Runs(1, 8));
        Assert.Equal(40, Runs(1, 7).Values.Distinct().Count(run => run is >= 4 and <= 6));
    }

    [Fact]
    public void TheMeanUnderFluctuationMatchesTheIndependentFigure()
    {
        Cost cost = Simulator
            .Run(
                Scenario.CaseStudy,
                Scheme.Load(Files.Case("case-study.scheme.json")),
                new Fluctuation { Rate = 0.2, Draws = 4000 }
            )
            .Cost;
        Assert.Equal(20, cost.Fluctuation, 0.1);
        Assert.Equal(72.0, cost.Total, 0.3);
    }

    [Fact]
    public void TheLowerBoundIsTheOriginQueueOnTheCaseStudy() => Assert.Equal(40, LowerBound.Of(Scenario.CaseStudy));

    [Fact]
    public void NoSchemeBeatsTheLowerBound()
    {
        int tight = 0;
        foreach (int seed in Enumerable.Range(0, 300))
        {
            Scenario scenario = Make.Scenario(seed, mostTrains: 5, mostStations: 3, mostTracks: 2);
            var draws = new Fluctuation { Rate = seed % 2 * 0.3, Draws = 2 };
            var problem = new SchemeProblem(new LineModel(scenario), draws);
            var random = new SeededRandom(seed);
            double lowest = Enumerable.Range(0, 3000).Min(_ => problem.Evaluate(Array.ConvertAll(problem.Sizes, random.Next)));
            Assert.True(problem.Bound <= lowest + 1e-9, $"seed {seed}: bound {problem.Bound}, cost {lowest}");
            tight += lowest > 0 && LowerBound.IsMet(lowest, problem.Bound) ? 1 : 0;
        }

        Assert.InRange(tight, 30, 300);
    }
}
