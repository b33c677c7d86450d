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
        SimulationResult result = Simulator.Run(scenario, InFileOrderOnTrack1(scenario));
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
              {"id": "up", "from": "A", "to": "C", "run": 5, "dwell": {"B": 3}},
              {"id": "down", "from": "C", "to": "A", "run": 6, "dwell": {"B": 4}}]}
            """
        );
        Cost cost = Simulator.Run(scenario, InFileOrderOnTrack1(scenario)).Cost;
        Assert.Equal((overflow, 3 * overflow), (cost.PlatformOverflow, cost.Total));
    }

    [Fact]
    public void TimetablesHaveNoConflictAndCostWhatTheirRowsSay()
    {
        foreach (int seed in Enumerable.Range(0, 400))
        {
            Scenario scenario = Make.Scenario(seed);
            SimulationResult result = Simulator.Run(scenario, Make.Scheme(scenario, seed));
            List<Stop> stops = Stops(result.Timetable);
            var weightOf = scenario.Trains.ToDictionary(train => train.Id, train => train.Weight);
            double delayCost = result.Timetable.Sum(row => row.Delay * weightOf[row.Train]);
            int trackChanges = stops.Count(stop => stop.Arriving.Track != stop.Leaving.Track);
            double overflow = OverflowByCounting(scenario, stops, result.Timetable.Max(row => row.Arrival));
            double total = delayCost + scenario.Weights.TrackChange * trackChanges + scenario.Weights.Platform * overflow;

            Assert.Equal(0, result.Conflicts);
            Assert.Equal(trackChanges, result.Cost.TrackChanges);
            Assert.Equal(overflow, result.Cost.PlatformOverflow);
            Assert.Equal(total, result.Cost.Total);
        }
    }

    [Fact]
    public void DrawsDependOnTheSeedAndNeverOnTheScheme()
    {
        static Dictionary<(string, string), double> RunningTimes(int schemeSeed, long drawSeed)
        {
            Scheme scheme = Make.Scheme(Scenario.CaseStudy, schemeSeed);
            var fluctuation = new Fluctuation { Rate = 0.2, Draws = 1, Seed = drawSeed };
            SimulationResult result = Simulator.Run(Scenario.CaseStudy, scheme, fluctuation);
            return result.Timetable.ToDictionary(row => (row.Train, row.From), row => Math.Round(row.Arrival - row.Departure, 9));
        }

        Assert.Equal(RunningTimes(1, 7), RunningTimes(2, 7));
        Assert.NotEqual(RunningTimes(1, 7), RunningTimes(1, 8));
        Assert.Equal(40, RunningTimes(1, 7).Values.Distinct().Count(run => run is >= 4 and <= 6));
    }

    [Fact]
    public void TheMeanUnderFluctuationMatchesTheIndependentFigure()
    {
        var scheme = Scheme.Load(Files.Case("case-study.scheme.json"));
        SimulationResult result = Simulator.Run(Scenario.CaseStudy, scheme, new Fluctuation { Rate = 0.2, Draws = 4000 });
        Assert.Equal(20, result.Cost.Fluctuation, 0.1);
        Assert.Equal(72.0, result.Cost.Total, 0.3);
        Assert.Equal(0, result.Conflicts);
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
            if (lowest > 0 && LowerBound.IsMet(lowest, problem.Bound))
            {
                tight++;
            }
        }

        // A bound of 0 would pass the check above, so it must also be met often.
        Assert.InRange(tight, 30, 300);
    }

    private static Scheme InFileOrderOnTrack1(Scenario scenario) => new Plan(new LineModel(scenario)).ToScheme();

    private static List<Stop> Stops(IReadOnlyList<TimetableRow> timetable)
    {
        IEnumerable<Stop> neighbours = timetable.Zip(timetable.Skip(1), (arriving, leaving) => new Stop(arriving, leaving));
        return [.. neighbours.Where(stop => stop.Arriving.Train == stop.Leaving.Train)];
    }

    /// <summary>All times are multiples of half a minute, so a count in the middle of each half integrates exactly.</summary>
    private static double OverflowByCounting(Scenario scenario, List<Stop> stops, double end)
    {
        const double Step = 0.5;
        double overflow = 0;
        for (double time = Step / 2; time < end; time += Step)
        {
            List<Stop> standing = stops.FindAll(stop => stop.Arriving.Arrival < time && time < stop.Leaving.Departure);
            foreach (((string station, _), int trains) in standing.CountBy(stop => PoolOf(scenario, stop)))
            {
                int lines = scenario.Platforms[scenario.Stations.IndexOf(station)];
                overflow += Step * Math.Max(0, trains - lines);
            }
        }

        return overflow;
    }

    private static (string Station, Direction? Direction) PoolOf(Scenario scenario, Stop stop) =>
        (stop.Arriving.To, scenario.SharedPlatforms ? null : stop.Arriving.Direction);

    private sealed record Stop(TimetableRow Arriving, TimetableRow Leaving);
}
