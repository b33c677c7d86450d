using System.Globalization;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public class PublishedDataTests
{
    [DataFact]
    public void EachCorridorGivesExactlyItsTripsAndTheirJourneyTimes()
    {
        JsonArray corridors = JsonNode.Parse(File.ReadAllText(Data("gtfs/corridors.json")))!.AsArray();
        Assert.NotEmpty(corridors);
        foreach (JsonNode corridor in corridors.OfType<JsonNode>())
        {
            static TimeSpan Time(JsonNode? text) => ClockTime.Parse((string)text!)!.Value;
            var query = new GtfsQuery(
                (string)corridor["from_stop"]!,
                (string)corridor["to_name"]!,
                DateOnly.ParseExact((string)corridor["date"]!, "yyyyMMdd", CultureInfo.InvariantCulture)
            )
            {
                Window = (Time(corridor["window"]![0]), Time(corridor["window"]![1])),
            };
            ImportedScenario imported = GtfsImport.Load(Data($"gtfs/{corridor["feed"]}"), query);
            Assert.Equal((int)corridor["station_count"]!, imported.Scenario.Stations.Length);
            Assert.Equal(
                corridor["trips"]!
                    .AsArray()
                    .Select(trip =>
                        (
                            (string)trip!["short_name"]!,
                            (Time(trip["depart"]) - query.Window.Start).TotalMinutes,
                            (Time(trip["arrive"]) - Time(trip["depart"])).TotalMinutes
                        )
                    )
                    .Order(),
                imported
                    .Scenario.Trains.Select(train => (train.Id, train.Ready, Math.Round(train.Run.Sum() + train.Dwell.Sum(), 6)))
                    .Order()
            );
            bool branches = ((string)corridor["feed"]!).StartsWith("lirr", StringComparison.Ordinal);
            Assert.Equal(branches, imported.Notes.Any(note => note.Contains("`Routes`", StringComparison.Ordinal)));
            Assert.True(
                !branches
                    || GtfsImport.Load(Data($"gtfs/{corridor["feed"]}"), query with { Routes = ["1"] }).Scenario.Trains.Length
                        == 9
            );
        }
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

    /// <summary>On budgets of evaluations, not of time, so that the result does not depend on the machine.</summary>
    [DataFact]
    public void TheDefaultSearchReachesEveryPublishedValue() =>
        Assert.All(File.ReadLines(Data("qubo/best-known.csv")).Skip(1).Select(line => line.Split(',')), row =>
        {
            bool Reaches(int seed) =>
                Math.Abs(
                    double.Parse(row[3], CultureInfo.InvariantCulture)
                        - (double)
                            Shell.Json([
                                "qubo",
                                "solve",
                                Data($"qubo/{row[0]}"),
                                "--format",
                                row[1],
                                "--seed",
                                seed.Text(),
                                .. row[2] == "max" ? ["--maximize"] : (string[])[],
                            ])["energy"]!
                ) < 1e-5;

            // Three default runs are about as much search as one core does in ten seconds.
            Assert.Contains(Enumerable.Range(1, 3), Reaches);
        });

    private static string Data(string path) => Path.Combine(DataFactAttribute.Folder!, path);
}
