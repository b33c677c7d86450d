using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>A file's kind is told from its content, so neither a name nor a second reading is needed.</summary>
public class FileKindTests
{
    [Theory]
    [InlineData("circuit", "two-trains.json")]
    [InlineData("circuit", "two-trains.qubo.json")]
    [InlineData("circuit", "junction.displib.json")]
    [InlineData("circuit", "case-study.csv")]
    [InlineData("qubo export", "branch-line.csv")]
    [InlineData("qubo export", "junction.displib.json")]
    [InlineData("qubo export", "../tests/Cases/imports/elapsed.xlsx")]
    [InlineData("circuit", "../tests/Cases/imports/old-format.xls")]
    public void AFileWithNoExtensionReadsAsOneWithIt(string command, string example)
    {
        using var scratch = new Scratch();
        string bare = scratch.Write("problem", File.ReadAllBytes(Files.Example(example)));
        JsonNode Printed(string path) => Shell.Json([.. command.Split(' '), path]);
        Assert.Equal(Printed(Files.Example(example)).ToJsonString(), Printed(bare).ToJsonString());
    }

    [Theory]
    [InlineData("two-trains.json", "direction")]
    [InlineData("junction.displib.json", "window")]
    [InlineData("four-bits.qubo.json", "top")]
    public void QaoaTakesEveryKindOnStandardInput(string example, string key)
    {
        using var scratch = new Scratch();
        Shell run = Shell.Spawn(scratch, ["qaoa", "-", "--layers", "0", "--json"], File.ReadAllText(Files.Example(example)));
        Assert.NotNull(JsonNode.Parse(run.Succeeded())![key]);
    }

    [Fact]
    public void AStreamIsReadAsAFileIs()
    {
        using FileStream stream = File.OpenRead(Files.Example("case-study.csv"));
        var problem = OptimizationProblem.Read(InputFile.Read(stream, "trains"), new QuboReadOptions());
        Assert.Equal(10, problem.Line!.Trains.Length);

        var query = new GtfsQuery("Harbour", "Summit", new DateOnly(2026, 3, 2));
        ImportedScenario zipped = GtfsImport.Read(InputFile.Read(new MemoryStream(Make.Zip(Make.Feed())), "feed"), query);
        Assert.Equal(GtfsImport.Load(Files.Example("gtfs"), query).Scenario.ToJson(), zipped.Scenario.ToJson());
    }

    [Fact]
    public void ABrokenMatrixIsNotTakenForATableOfTrains()
    {
        using var scratch = new Scratch();
        string matrix = scratch.Write("q.csv", "1,1e-3,2\n0,1,2\n0,0,x\n");
        Assert.Contains("\"x\"", Shell.Run("qaoa", matrix).Refused());
    }

    [Fact]
    public void AWindowOfOneTrainWithOnePathRuns()
    {
        JsonNode result = Shell.Json("qaoa", Files.Example("junction.displib.json"), "--trains", "3-3", "--paths", "1");
        Assert.Equal(1, (int)result["qubits"]!);
        Assert.Equal((double)result["schedule"]!["cost"]!["total"]!, (double)result["expectation"]!, 1e-9);
    }

    [Fact]
    public void TheDefaultOnDisplibIsTheAlgorithmThatItNames()
    {
        using var scratch = new Scratch();
        string[] solve = ["solve", Files.Example("junction.displib.json"), "--out", scratch.Folder];
        JsonNode usual = Shell.Json(solve);
        Assert.Equal("sa-qaoa", (string)usual["algorithm"]!);
        Assert.Equal(usual.ToJsonString(), Shell.Json([.. solve, "--algorithm", "sa-qaoa"]).ToJsonString());
    }
}
