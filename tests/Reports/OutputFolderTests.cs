using System.Xml.Linq;

namespace QuantumRail.Tests;

/// <summary>A folder of results shows one run, and a user's text stays text in it.</summary>
public sealed class OutputFolderTests : IDisposable
{
    private readonly Scratch scratch = new();

    private string[] Qaoa =>
        ["qaoa", Files.Example("four-bits.qubo.json"), "--gamma", "1", "--beta", "1", "--out", scratch["out"]];

    [Fact]
    public void ASecondRunRemovesWhatOnlyTheFirstWrote()
    {
        Shell.Run([.. Qaoa, "--layout", "line"]).Succeeded();
        Assert.True(File.Exists(scratch["out/device.svg"]));
        scratch.Write("out/notes.txt", "mine");

        Assert.Empty(Shell.Run(Qaoa).Error);
        Assert.False(File.Exists(scratch["out/device.svg"]));
        Assert.True(File.Exists(scratch["out/notes.txt"]));
    }

    [Theory]
    [InlineData("all")]
    [InlineData("line")]
    public void AFigureThatWasEditedIsKeptAndNamed(string layout)
    {
        Shell.Run([.. Qaoa, "--layout", "line"]).Succeeded();
        scratch.Write("out/device.svg", "edited");

        var second = Shell.Run([.. Qaoa, .. layout == "all" ? [] : new[] { "--layout", layout }]);
        Assert.DoesNotContain("device.svg", second.Succeeded());
        Assert.EndsWith("left alone: device.svg.", second.Error.TrimEnd());
        Assert.Equal("edited", File.ReadAllText(scratch["out/device.svg"]));
    }

    [Fact]
    public void AnInfeasibleProblemRemovesTheEarlierSolutionAndKeepsAnotherCommandsFiles()
    {
        const string Late = """
            {"trains": [[{"min_duration": 5, "successors": [1]}, {"start_ub": 1, "successors": []}]], "objective": []}
            """;
        string[] brief = ["--algorithm", "sa", "--evaluations", "20", "--out", scratch["out"]];
        Shell.Run(Qaoa).Succeeded();
        Assert.Contains("qaoa.json", Shell.Run(["solve", Files.Example("junction.displib.json"), .. brief]).Error);

        Assert.Equal(1, Shell.Run(["solve", scratch.Write("late.json", Late), .. brief]).Status);
        string[] left = [.. Directory.GetFiles(scratch["out"]).Select(path => Path.GetFileName(path)).Order()];
        Assert.Equal(["energies.svg", "landscape.csv", "landscape.svg", "qaoa.json", "qubo.svg"], left);
    }

    [Theory]
    [InlineData(@"a\uffff")]
    [InlineData(@"\ufffe\u0001")]
    [InlineData(@"x\ud83d\ude86\ud83d\ude86\ud83d\ude86\ud83d\ude86\ud83d\ude86\ud83d\ude86\ud83d\ude86\ud83d\ude86", 9)]
    public void AnyNameOfAResourceCanBeDrawn(string name, int repeats = 1)
    {
        string resource = string.Concat(Enumerable.Repeat(name, repeats));
        string problem = $$"""
            {"trains": [[{"min_duration": 5, "resources": [{"resource": "{{resource}}"}], "successors": [1]},
             {"successors": []}]], "objective": []}
            """;
        Shell.Run("solve", scratch.Write("p.json", problem), "--algorithm", "sa", "--out", scratch["out"]).Succeeded();
        Assert.NotNull(XDocument.Load(scratch["out/diagram.svg"]).Root);
    }

    [Theory]
    [InlineData("\t=1")]
    [InlineData("\r=1")]
    [InlineData(" \u200B+1")]
    [InlineData("＝1")]
    public void AFormulaIsGuardedBehindAnyBlanksAndInTitlesToo(string text) =>
        Assert.Equal(2, new Table([text], [[text]]).ToCsv().Count(character => character == '\''));

    public void Dispose() => scratch.Dispose();
}
