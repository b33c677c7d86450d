using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public class ImportTests
{
    private static readonly string[] Table = ["import", "table", Files.Example("branch-line.csv")];

    private static readonly string[] Feed =
    [
        "import", "gtfs", Files.Example("gtfs"), "--from", "Summit", "--to", "Harbour", "--date", "2026-03-02",
        "--both-directions",
    ];

    private static readonly Dictionary<string, JsonNode> Oddities = ReadOddities();

    public static TheoryData<string> OddFiles => [.. Oddities.Keys];

    [Theory]
    [MemberData(nameof(OddFiles))]
    public void AFileWithAnOddityOfRealOnesGivesTheRightAnswer(string file)
    {
        JsonNode expected = Oddities[file];
        string[] words = [.. expected["run"]!.AsArray().GetValues<string>()];
        var result = Shell.Run([.. words.Select(word => word == file ? Files.Case($"imports/{file}") : word)]);
        if (expected["refusesNaming"] is { } cause)
        {
            Assert.Contains((string)cause!, result.Refused());
            return;
        }

        var scenario = Scenario.Parse(result.Succeeded());
        if (expected["notes"] is { } note)
        {
            Assert.Contains((string)note!, result.Error);
            return;
        }

        Assert.All(expected["want"]!.AsObject(), wanted => CheckValue(scenario, wanted.Key, wanted.Value!));
    }

    [Theory]
    [InlineData("--json", false, false)]
    [InlineData("--overtaking", true, false)]
    [InlineData("--shared-tracks", true, true)]
    public void BothImportersSetTheRulesOfTheLine(string flag, bool overtaking, bool shared) =>
        Assert.All([Table, Feed], (string[] command) =>
        {
            Scenario scenario = Import([.. command, flag]);
            Assert.Equal(overtaking, scenario.Overtaking);
            Assert.All(scenario.SharedTracks, isShared => Assert.Equal(shared, isShared));
        });

    [Fact]
    public void BothDirectionsTakesTheTrainsFromTheDestination() =>
        Assert.All(Import(Feed).Trains, train => Assert.Equal(Direction.Down, train.Direction));

    private static Scenario Import(string[] arguments) => Scenario.Parse(Shell.Run(arguments).Succeeded());

    private static Dictionary<string, JsonNode> ReadOddities()
    {
        JsonArray cases = JsonNode.Parse(File.ReadAllText(Files.Case("imports/expected.json")))!.AsArray();
        return cases.ToDictionary(oddity => (string)oddity!["run"]![2]!, oddity => oddity!);
    }

    internal static void CheckValue(Scenario scenario, string key, JsonNode wanted)
    {
        double[] ready = [.. scenario.Trains.Select(train => train.Ready).Order()];
        switch (key)
        {
            case "stations":
                Assert.Equal(wanted.AsArray().GetValues<string>(), scenario.Stations);
                break;
            case "weight":
                Assert.Equal(wanted.AsArray().GetValues<double>(), scenario.Trains.Select(train => train.Weight));
                break;
            case "ready":
                Assert.Equal(wanted.AsArray().GetValues<double>(), ready.Select(time => time - ready[0]));
                break;
            default:
                Assert.Equal("leastRun", key);
                Assert.InRange(scenario.Trains.SelectMany(train => train.Run).Min(), (double)wanted, double.MaxValue);
                break;
        }
    }
}
