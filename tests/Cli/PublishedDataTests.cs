using System.Globalization;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public class PublishedDataTests
{
    // Budgets of evaluations, not of time, so that the result does not depend on the machine. A step on a railway QUBO is a
    // chain of moves, which does more and takes longer than a step on the others.
    private const int RailwayEvaluations = 2_000_000;
    private const int OtherEvaluations = 20_000_000;

    [DataFact]
    public void EachCorridorGivesExactlyItsTripsAndTheirJourneyTimes()
    {
        JsonArray corridors = JsonNode.Parse(File.ReadAllText(Data("gtfs/corridors.json")))!.AsArray();
        Assert.NotEmpty(corridors);
        Assert.All(corridors, corridor => CheckCorridor(corridor!));
    }

    [DataFact]
    public void CaltrainAfterABlockageBeatsTimetableOrder()
    {
        var query = new GtfsQuery("70261", "70011", new DateOnly(2017, 7, 25))
        {
            Window = (TimeSpan.FromHours(6), TimeSpan.FromHours(8)),
            HoldUntil = TimeSpan.FromHours(7.5),
        };
        SolveResult result = Scheduler.Solve(GtfsImport.Load(Data("gtfs/caltrain-2017"), query).Scenario);
        Assert.Equal(0, result.Conflicts);
        Assert.True(result.Cost.Total < result.FirstComeFirstServed.Total);
    }

    [DataFact]
    public void TheDefaultSearchReachesEveryPublishedValueFromOneSeed()
    {
        string[] rows = File.ReadAllLines(Data("qubo/best-known.csv"))[1..];
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            string[] cells = row.Split(',');
            double published = double.Parse(cells[3], CultureInfo.InvariantCulture);
            double found = Solve(file: cells[0], format: cells[1], maximize: cells[2] == "max");
            Assert.Equal(published, found, 1e-5);
        });
    }

    private static double Solve(string file, string format, bool maximize)
    {
        bool isRailway = Path.GetDirectoryName(file) is "baltimore" or "hobo";
        int evaluations = isRailway ? RailwayEvaluations : OtherEvaluations;
        List<string> arguments = ["qubo", "solve", Data($"qubo/{file}"), "--format", format];
        arguments.AddRange("--seed", "1", "--evaluations", evaluations.Text());
        if (maximize)
        {
            arguments.Add("--maximize");
        }

        return (double)Shell.Json([.. arguments])["energy"]!;
    }

    private static void CheckCorridor(JsonNode corridor)
    {
        string feed = (string)corridor["feed"]!;
        string folder = Data($"gtfs/{feed}");
        GtfsQuery query = QueryOf(corridor);
        ImportedScenario imported = GtfsImport.Load(folder, query);

        IEnumerable<Journey> published = corridor["trips"]!.AsArray().Select(trip => JourneyOf(trip!, query.Window.Start));
        IEnumerable<Journey> found = imported.Scenario.Trains.Select(JourneyOf);
        Assert.Equal((int)corridor["station_count"]!, imported.Scenario.Stations.Length);
        Assert.Equal(Sorted(published), Sorted(found));

        // Only the Long Island Rail Road's corridor is shared by several routes.
        bool hasBranches = feed.StartsWith("lirr", StringComparison.Ordinal);
        Assert.Equal(hasBranches, imported.Notes.Any(note => note.Contains("`Routes`", StringComparison.Ordinal)));
        if (hasBranches)
        {
            ImportedScenario oneRoute = GtfsImport.Load(folder, query with { Routes = ["1"] });
            Assert.Equal(9, oneRoute.Scenario.Trains.Length);
        }
    }

    private static GtfsQuery QueryOf(JsonNode corridor)
    {
        var date = DateOnly.ParseExact((string)corridor["date"]!, "yyyyMMdd", CultureInfo.InvariantCulture);
        JsonNode window = corridor["window"]!;
        return new GtfsQuery((string)corridor["from_stop"]!, (string)corridor["to_name"]!, date)
        {
            Window = (Time(window[0]), Time(window[1])),
        };
    }

    private static Journey JourneyOf(JsonNode trip, TimeSpan windowStart)
    {
        TimeSpan departure = Time(trip["depart"]);
        TimeSpan arrival = Time(trip["arrive"]);
        string train = (string)trip["short_name"]!;
        return new Journey(train, (departure - windowStart).TotalMinutes, (arrival - departure).TotalMinutes);
    }

    private static Journey JourneyOf(Train train) =>
        new(train.Id, train.Ready, Math.Round(train.Run.Sum() + train.Dwell.Sum(), 6));

    private static IEnumerable<Journey> Sorted(IEnumerable<Journey> journeys) =>
        journeys.OrderBy(journey => journey.Train, StringComparer.Ordinal).ThenBy(journey => journey.Ready);

    private static TimeSpan Time(JsonNode? text) => ClockTime.Parse((string)text!)!.Value;

    private static string Data(string path) => Path.Combine(DataFactAttribute.Folder!, path);

    /// <summary>When a train is ready and how long it travels, in minutes.</summary>
    private sealed record Journey(string Train, double Ready, double Duration);
}
