using System.Text;

namespace QuantumRail.Tests;

public class ReaderTests
{
    private const string Line = """
        {"format": 1, "stations": ["A", "北京", "C"], "tracks": [2, 1], "trains": [
          {"id": "7", "from": "A", "to": "C", "run": 5, "dwell": {"北京": 2}},
          {"id": "8", "from": "C", "to": "北京", "run": [4]}]}
        """;

    private const string Plan = """{"format": 1, "order": ["7", "8"], "tracks": {"7": [2, 1], "8": [1]}}""";

    [Theory]
    [InlineData("\"to\": \"C\"", "\"to\": \"Cx\"", "trains[0].to: no station \"Cx\" on the line (did you mean \"C\"?)")]
    [InlineData("\"to\": \"C\"", "\"to\": \"A\"", "trains[0].to: train 7 starts and ends")]
    [InlineData("\"id\": \"8\"", "\"id\": 7", "trains[1].id: duplicate id \"7\"")]
    [InlineData("\"id\": \"8\"", "\"id\": \"a\\u001b\"", "trains[1].id: the text has a control character")]
    [InlineData("\"id\": \"8\"", "\"id\": \"\\ud800\"", "trains[1].id: a \\u escape")]
    [InlineData("\"run\": 5", "\"run\": -5", "trains[0].run: -5 is out of range")]
    [InlineData("\"run\": 5", "\"run\": 1e999", "trains[0].run: 1e999 is not a finite number")]
    [InlineData("\"run\": 5", "\"run\": \"NaN\"", "trains[0].run: expected a number")]
    [InlineData("\"run\": 5", "\"run\": NaN", "line 2")]
    [InlineData("\"run\": 5", "\"run\": [5]", "trains[0].run: 1 value, but train 7's route has 2 sections")]
    [InlineData("\"run\": 5", "\"run\": 5, \"run\": 6", "trains[0]: the key \"run\" appears twice")]
    [InlineData("\"run\": 5", "\"rnu\": 5", "trains[0]: unknown key \"rnu\" (did you mean \"run\"?)")]
    [InlineData("{\"北京\": 2}", "{\"Z\": 2}", "trains[0].dwell: no station \"Z\" on train 7's route")]
    [InlineData("{\"北京\": 2}", "{\"A\": 2}", "trains[0].dwell.A: train 7 starts here")]
    [InlineData("[2, 1]", "[2, 0]", "tracks[1]: 0 is out of range")]
    [InlineData("[2, 1]", "1.5", "tracks: 1.5 is not a whole number")]
    [InlineData("\"format\": 1", "\"format\": 2", "format: this release reads format 1")]
    [InlineData("\"format\": 1", "\"format\": 1, \"start\": \"8h\"", "start: \"8h\" is not a clock time")]
    [InlineData("[4]}]}", "[4", "cut off")]
    public void ABadScenarioIsRefusedWithThePlace(string good, string bad, string message) =>
        Check.Refused(() => Scenario.Parse(Line.Replace(good, bad), "line.json"), "line.json: ", message);

    [Fact]
    public void AScenarioNeedsTrains() =>
        Check.Refused(
            () => Scenario.Parse("""{"format": 1, "stations": ["A", "B"], "trains": []}"""),
            "trains: there are no trains"
        );

    [Theory]
    [InlineData("[2, 1]", "[2, 2]", "tracks.7[1]: track 2 is out of range: section 北京–C has 1 track")]
    [InlineData("[2, 1]", "[0, 1]", "tracks.7[0]: 0 is out of range")]
    [InlineData("[2, 1]", "[2]", "tracks.7: 1 track, but train 7's route has 2 sections")]
    [InlineData("[\"7\", \"8\"]", "[\"7\", \"7\"]", "order[1]: duplicate id")]
    [InlineData("[\"7\", \"8\"]", "[\"7\"]", "order: train 8 is missing")]
    [InlineData("[\"7\", \"8\"]", "[\"7\", \"88\"]", "order[1]: no train \"88\"")]
    [InlineData(", \"8\": [1]", "", "tracks: train 8 is missing")]
    public void ABadSchemeIsRefusedWithThePlace(string good, string bad, string message) =>
        Check.Refused(
            () => Simulator.Run(Scenario.Parse(Line), Scheme.Parse(Plan.Replace(good, bad), "plan.json")),
            "plan.json: ",
            message
        );

    [Fact]
    public void AFileOfAnotherKindIsCalledThat()
    {
        Check.Refused(() => Scenario.Parse(Plan), "the file is a scheme, and a scenario is needed here");
        Check.Refused(() => Scheme.Parse(Line), "the file is a scenario, and a scheme is needed here");
        Check.Refused(() => Qubo.Parse(Line), "the file is a scenario, and a QUBO is needed here", "qubo export");
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void AFileAsAnEditorSavesItReadsLikeTheCleanOne(string name, bool withByteOrderMark)
    {
        using var scratch = new Scratch();
        var encoding = Encoding.GetEncoding(name);
        string typed = Line.Replace("[4]}", "[4],}, // the last train\n")
            .Replace("\"7\"", "7")
            .Replace("\"to\": \"C\"", "\"to\": \" C \"")
            .ReplaceLineEndings("\r\n");
        if (withByteOrderMark)
        {
            typed = TextFile.ByteOrderMark + typed;
        }

        string path = scratch.Write("line.json", encoding.GetBytes(typed));
        Assert.Equal(Scenario.Parse(Line).ToJson(), Scenario.Load(path).ToJson());
    }

    [Fact]
    public void AWrittenScenarioReadsBackTheSame()
    {
        foreach (int seed in Enumerable.Range(0, 100))
        {
            Scenario scenario = Make.Scenario(seed);
            Scheme scheme = Make.Scheme(scenario, seed);

            Scenario scenarioReadBack = Scenario.Parse(scenario.ToJson());
            Scheme schemeReadBack = Scheme.Parse(scheme.ToJson());

            Assert.Equal(Simulator.Run(scenario, scheme).Cost, Simulator.Run(scenarioReadBack, schemeReadBack).Cost);
            Assert.Equal(scenario.Penalties, scenarioReadBack.Penalties);
        }
    }

    [Theory]
    [InlineData("\"terms\": [[0, 2, 1]]", "terms[0][1]: 2 is out of range")]
    [InlineData("\"terms\": [[0, 1]]", "terms[0]: a term is [i, j, weight]")]
    [InlineData("\"terms\": [], \"oneHot\": [[0, 1], [1]]", "oneHot[1]: variable 1 is already in oneHot[0]")]
    [InlineData("\"terms\": [], \"oneHot\": [[]]", "oneHot[0]: the group is empty")]
    [InlineData("\"terms\": [], \"names\": [\"a\"]", "names: 1 name for 2 variables")]
    public void ABadQuboIsRefusedWithThePlace(string rest, string message) =>
        Check.Refused(() => Qubo.Parse($$"""{"format": 1, "variables": 2, {{rest}}}""", "q.json"), "q.json: ", message);
}
