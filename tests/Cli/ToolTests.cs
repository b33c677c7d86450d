using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace QuantumRail.Tests;

public class ToolTests
{
    private static readonly string TwoTrains = Files.Example("two-trains.qubo.json");

    [Fact]
    public void SolvePrintsItsStagesAndWritesFilesThatSimulateReads()
    {
        using var scratch = new Scratch();
        string output = Shell.Run("solve", "--out", scratch.Folder).Succeeded();
        Assert.All(
            (string[])
                [
                    "08:05–08:0",
                    "Cost 40. Lower bound 40, so this scheme is optimal.",
                    "Front stage (qpso)",
                    "Q# circuits on statevector",
                    scratch["diagram.svg"],
                ],
            piece => Assert.Contains(piece, output)
        );
        Assert.DoesNotContain('\u001b', output);
        Assert.Equal(41, File.ReadAllLines(scratch["timetable.csv"]).Length);
        Assert.All((string[])["scheme.json", "result.json"], file =>
            Assert.Equal(40, (double)Shell.Json("simulate", "--scheme", scratch[file])["cost"]!["total"]!)
        );
    }

    [UnixTheory]
    [InlineData("qubo convert - --to json", """{"format": 1, "variables": 1, "terms": [], "names": ["北京"]}""", "北京")]
    [InlineData("qubo convert - --to coo", "1,3\n3,-2\n", "0 1 6")]
    [InlineData("import table -", "21, 北京-天津, 5\n", "天津")]
    [InlineData("qubo export -", """{"format": 1, "stations": ["Ä", "B"], "trains": [{"id": 1, "from": "Ä", "to": "B", "run": 1}]}""", "Ä")]
    public void AFileCanComeThroughAPipe(string command, string input, string expected)
    {
        using var scratch = new Scratch();
        Assert.Contains(expected, Shell.Spawn(scratch, command.Split(' '), input).Succeeded());
    }

    [Theory]
    [InlineData("circuit", "case-study.json", "the file is a scenario, and a QUBO is needed here. `quantumrail qubo export`")]
    [InlineData("qubo export", "two-trains.qubo.json", "the file is a QUBO, and a scenario is needed here")]
    [InlineData("simulate --scheme", "case-study.json", "the file is a scenario, and a scheme is needed here")]
    public void TheWrongKindOfFileIsNamed(string command, string file, string message)
    {
        Shell run = Shell.Run([.. command.Split(' '), Files.Example(file)]);
        Assert.Equal(2, run.Status);
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void TheJsonKeysOfTheContractAreThere()
    {
        using var scratch = new Scratch();
        static void Has(JsonNode? node, params string[] keys) => Assert.All(keys, key => Assert.NotNull(node![key]));
        JsonNode solved = Shell.Json("solve", "--out", scratch.Folder),
            tuned = Shell.Json("qaoa", TwoTrains, "--layers", "1", "--top", "3");
        Has(solved, "format", "lowerBound", "scheme", "timetable");
        Has(solved["cost"], "total", "delay", "trackChanges", "fluctuation", "platformOverflow");
        Has(solved["refinement"], "circuits", "improvements");
        Has(
            Shell.Json("simulate", "--scheme", scratch["scheme.json"], "--fluctuation", "0.2", "--draws", "5"),
            "cost",
            "conflicts",
            "timetable"
        );
        Has(tuned, "expectation", "gamma", "beta");
        Has(tuned["top"]![2], "bits", "probability", "energy");
        Has(
            Shell.Json("circuit", TwoTrains, "--emit", "metrics"),
            "qubits",
            "depth",
            "twoQubitDepth",
            "twoQubitGates",
            "zzDepth"
        );
        Has(
            Shell.Json("experiment", "landscape", Files.Example("two-trains.json"), "--out", scratch["study"]),
            "rows",
            "settings",
            "version"
        );
    }

    [Fact]
    public void TheExampleQuboIsThatOfTheExampleScenario() =>
        Assert.Equal(File.ReadAllText(TwoTrains), Shell.Run("qubo", "export", Files.Example("two-trains.json")).Succeeded());

    [Theory]
    [InlineData("solv", "did you mean \"solve\"?")]
    [InlineData("experiment landscap", "did you mean \"landscape\"?")]
    [InlineData("qubo", "choose a command")]
    [InlineData("solve --algoritm ga", "did you mean \"--algorithm\"?")]
    [InlineData("solve --algorithm qpsoqaoa", "did you mean \"qpso-qaoa\"?")]
    [InlineData("solve --seed x", "--seed: \"x\" is not a whole number")]
    [InlineData("solve --seed", "--seed")]
    [InlineData("solve --time-limit NaN", "--time-limit")]
    [InlineData("solve --time-limit 0", "--time-limit")]
    [InlineData("solve --fluctuation 1.5", "--fluctuation must be from 0 to 1")]
    [InlineData("solve --fluctuation 0,2", "--fluctuation: \"0,2\"")]
    [InlineData("solve --kernels nowhere", "nowhere: no such folder")]
    [InlineData("solve nowhere.json", "nowhere.json: no such file")]
    [InlineData("simulate", "--scheme")]
    [InlineData("qaoa Q --gamma 0.1,0.2 --beta -0.3", "gamma has 2 angles and beta has 1")]
    [InlineData("qaoa Q --gamma 0.1 --beta 0.3 --layers 2", "--layers is 2")]
    [InlineData("qaoa Q --noise 0.1 --backend statevector", "only the qdk backend")]
    [InlineData("qaoa Q --backend subspace", "do not keep it one-hot")]
    [InlineData("qaoa Q --flip 0.2", "--mixer warm")]
    [InlineData("experiment normal --shard 4/3", "--shard K must be from 1 to 3")]
    public void AMistakeGetsOneClearLineAndStatus2(string command, string message)
    {
        var run = Shell.Run([.. command.Split(' ').Select(word => word == "Q" ? TwoTrains : word)]);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, Assert.Single(run.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public void OnlyTheToolsOwnFilesAreReplaced()
    {
        using var scratch = new Scratch();
        Shell Solve(string seed) => Shell.Run("solve", "--algorithm", "sa", "--seed", seed, "--out", scratch.Folder);
        Solve("1").Succeeded();
        Solve("2").Succeeded();
        string kept = File.ReadAllText(scratch["scheme.json"]);
        File.AppendAllText(scratch["timetable.csv"], "my notes");
        Shell refused = Solve("3");
        Assert.Equal(2, refused.Status);
        Assert.Contains(scratch["timetable.csv"], refused.Error);
        Assert.EndsWith("my notes", File.ReadAllText(scratch["timetable.csv"]));
        Assert.Equal(kept, File.ReadAllText(scratch["scheme.json"]));
    }

    [Fact]
    public void UsersTextStaysText()
    {
        using var scratch = new Scratch();
        string scenario = scratch.Write(
            "odd.json",
            """
            {"format": 1, "name": "</script>x^{2}", "stations": ["[red]北京", "a,\"b\""], "trains": [
              {"id": "=1+1", "from": "[red]北京", "to": "a,\"b\"", "run": 3}, {"id": "<b>&", "from": "a,\"b\"", "to": "[red]北京", "run": 9}]}
            """
        );
        string output = Shell.Run("solve", scenario, "--algorithm", "sa", "--out", scratch["out"]).Succeeded();
        Assert.Contains("[red]北京", output);
        Assert.Contains("\n'=1+1,up,[red]北京,\"a,\"\"b\"\"\",", File.ReadAllText(scratch["out/timetable.csv"]));
        string[] texts =
        [
            .. XDocument
                .Load(scratch["out/diagram.svg"])
                .Descendants()
                .Where(element => element.Name.LocalName == "text")
                .Select(element => element.Value.Replace("\u2060", "")),
        ];
        Assert.Superset(
            new HashSet<string> { "=1+1", "<b>&", "[red]北京", "</script>x^{2}: 2 trains, 2 stations" },
            texts.ToHashSet()
        );
        string qubo = scratch.Write("odd.qubo.json", Shell.Run("qubo", "export", scenario, "--direction", "down").Succeeded());
        Assert.Contains("<b>& position 1", XDocument.Parse(Shell.Run("circuit", qubo, "--emit", "svg").Succeeded()).Root!.Value);
    }
}
