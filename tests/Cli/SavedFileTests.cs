using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>Files as other programs save them, through the tool.</summary>
public class SavedFileTests
{
    private static readonly Dictionary<string, JsonNode> Cases = JsonNode
        .Parse(File.ReadAllText(Files.Case("files/expected.json")))!
        .AsArray()
        .ToDictionary(known => (string)known!["run"]![2]!, known => known!);

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void EachGivesItsKnownValueOrIsNamedForWhatItIs(string file)
    {
        JsonNode known = Cases[file];
        IEnumerable<string> words = known["run"]!.AsArray().GetValues<string>();
        var run = Shell.Run([.. words.Select(word => word == file ? Files.Case($"files/{file}") : word), "--json"]);
        if (file is "graph.col" or "model.mps" or "model.coo.bz2")
        {
            Assert.Contains((string)(known["refusesNaming"] ?? known["orRefusesNaming"])!, run.Refused());
        }
        else if (known["want"]!["energy"] is { } energy)
        {
            Assert.Equal((double)energy, (double)JsonNode.Parse(run.Succeeded())!["energy"]!);
        }
        else
        {
            var scenario = Scenario.Parse(run.Succeeded());
            Assert.All(known["want"]!.AsObject(), wanted => ImportTests.CheckValue(scenario, wanted.Key, wanted.Value!));
        }
    }

    [Theory]
    [InlineData("csv", ",V1,V2\n1,5,6\n2,7,8\n3,9,4\n", "must be square")]
    [InlineData("gset", "source,target,weight\n0,1,2\n1,2,\n", "line 3: column 3")]
    public void WhatIsMissingFromATableIsNotMadeUp(string format, string text, string cause)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["table.csv"], text);
        Assert.Contains(cause, Shell.Run("qubo", "convert", scratch["table.csv"], "--format", format).Refused());
    }

    [Fact]
    public void TransfersWithoutTheirHeaderAreRefused()
    {
        using var scratch = new Scratch();
        foreach (string path in Directory.GetFiles(Files.Case("files/in-seat")))
        {
            string name = Path.GetFileName(path);
            File.WriteAllText(scratch[name], (name == "transfers.txt" ? "Our transfers\n" : "") + File.ReadAllText(path));
        }

        IEnumerable<string> words = Cases["in-seat"]["run"]!.AsArray().GetValues<string>();
        string error = Shell.Run([.. words.Select(word => word == "in-seat" ? scratch.Folder : word)]).Refused();
        Assert.Contains("transfers.txt: line 1: there is no column", error);
    }

    [Theory]
    [InlineData("qubo convert", "hidden-matrix.xlsx")]
    [InlineData("import table", "hidden-trains.xlsx")]
    [InlineData("qubo export", "hidden-trains.xlsx")]
    public void AHiddenSheetIsNamedAndCanBeChosen(string command, string file)
    {
        string[] words = [.. command.Split(' '), Files.Case($"files/{file}")];
        var usual = Shell.Run(words);
        var first = Shell.Run([.. words, "--sheet", "1"]);

        Assert.Matches("which is hidden, also has .* --sheet chooses one", usual.Error);
        Assert.Equal(usual.Succeeded(), Shell.Run([.. words, "--sheet", "2"]).Succeeded());
        Assert.NotEqual(usual.Output, first.Succeeded());
        Assert.Contains("is hidden, and is read", first.Error);
        Assert.StartsWith("--sheet: \"3\" is not one of", Shell.Run([.. words, "--sheet", "3"]).Refused());
    }

    [Fact]
    public void ASheetNeedsAWorkbook()
    {
        Assert.Contains("is no workbook", Shell.Run("qubo", "export", Files.Example("case-study.csv"), "--sheet", "1").Refused());
        Assert.Contains("no workbook is given", Shell.Run("qubo", "export", "--sheet", "1").Refused());
    }

    [Fact]
    public void HiddenRowsAreReadWithANote()
    {
        var workbook = new MadeUpWorkbook("train,route,run\nx,A-B,5\ny,A-B,6") { HiddenRow = 3 };
        ImportedScenario imported = workbook.Import();
        Assert.Equal(2, imported.Scenario.Trains.Length);
        Assert.Contains(imported.Notes, note => note.EndsWith("1 hidden row, from row 3.", StringComparison.Ordinal));
        Assert.DoesNotContain("hidden", string.Concat((workbook with { HiddenRow = 0 }).Import().Notes));
    }

    [Theory]
    [InlineData("BZh91AY&SY", "bzip2")]
    [InlineData("\u0080\u0004\u0095", "a Python pickle")]
    [InlineData("MATLAB 5.0 MAT-file", "a MATLAB file")]
    [InlineData("\u0089HDF\r\n", "an HDF5 file")]
    [InlineData("PK\u0003\u0004 stops.txt", "a zip archive")]
    [InlineData("\0\0\0\0\0\0\u0014\u00C0\0\0\0\0\0\0\u0008\u00C0", "a binary file")]
    public void EveryCommandNamesAFileThatIsNotText(string start, string kind)
    {
        using var scratch = new Scratch();
        string path = scratch.Write("data", System.Text.Encoding.Latin1.GetBytes(start));
        string[] commands = ["qubo solve", "qaoa", "qubo export", "import table", "circuit --layout", "simulate --scheme"];
        Assert.All(commands, command => Assert.Contains(kind, Shell.Run([.. command.Split(' '), path]).Refused()));
    }

    [Fact]
    public void AListOfEdgesGetsANoteWhoseFlagReadsItAsAGraph()
    {
        using var scratch = new Scratch();
        string square = scratch.Write("square.txt", "0 1 1\n1 2 2\n2 3 3\n3 0 4\n");
        var asTerms = Shell.Run("qubo", "convert", square);
        Assert.Contains("It is read as the terms of a QUBO (coo). If it lists edges, --format gset", asTerms.Error);
        Assert.Equal(10, (double)Shell.Json("qubo", "solve", square, "--format", "gset", "--algorithm", "sa")["energy"]!);
    }
}
