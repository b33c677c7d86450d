using System.Text.RegularExpressions;

namespace QuantumRail.Tests;

/// <summary>Runs what the docs and the help tell people to type, as its own process in a folder made by <c>init</c>.</summary>
public partial class DocumentationTests
{
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    [InlineData("docs/qaoa.md")]
    [InlineData("docs/displib.md")]
    public void TheCommandsGiveTheFiguresThatThePageQuotes(string page)
    {
        using var scratch = new Scratch();
        Run("init", scratch);
        MatchCollection blocks = Block().Matches(File.ReadAllText(Path.Combine(Files.Root, page)));
        Assert.NotEmpty(blocks);
        foreach (Match block in blocks)
        {
            string[] lines = block.Groups["text"].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries);
            if (block.Groups["language"].Value == "diff")
            {
                ApplyDiff(lines, scratch);
            }
            else
            {
                CheckConsole(lines, scratch);
            }
        }
    }

    [Fact]
    public void TheReadmeCountsTheDisplibRecordsAsTheirTableDoes()
    {
        static double? Gap(string[] row) => Spelling.Number(row[3]) - Spelling.Number(row[2]);
        IEnumerable<string> lines = File.ReadLines(Path.Combine(Files.Root, "Benchmarks/Displib/results.csv")).Skip(1);
        double?[] gaps = [.. lines.Select(line => line.Split(',')).Select(Gap)];
        string claim = $"{gaps.Count(gap => gap == 0)} DISPLIB records matched and {gaps.Count(gap => gap < 0)} beaten";
        Assert.Contains($"{claim}**, of {gaps.Length}", File.ReadAllText(Path.Combine(Files.Root, "README.md")));
    }

    [Fact]
    public void TheTutorialQuotesTheKernelsAsTheyAre()
    {
        string kernels = Squeezed(string.Concat(Kernels.BuiltIn.Files.Select(file => file.Text)));
        MatchCollection quotes = QSharpBlock().Matches(File.ReadAllText(Path.Combine(Files.Root, "docs/tutorial.md")));
        Assert.NotEmpty(quotes);
        Assert.All(quotes, quote => Assert.Contains(Squeezed(quote.Groups["text"].Value), kernels));
    }

    /// <summary>Runs a command that must succeed, perhaps with "> file" after it, and returns what the user would see.</summary>
    internal static string Run(string command, Scratch scratch)
    {
        string[] parts = command.Split(" > ");
        Shell run = Shell.Spawn(scratch, parts[0].Split(' '));
        if (parts is not [_, string file])
        {
            return run.Succeeded();
        }

        scratch.Write(file, run.Succeeded());
        return run.Error;
    }

    /// <summary>A diff block has three lines: "--- file", "-text" and "+replacement".</summary>
    private static void ApplyDiff(string[] lines, Scratch scratch)
    {
        string path = scratch[lines[0]["--- ".Length..]];
        string removed = lines[1]["-".Length..];
        string added = lines[2]["+".Length..];
        string text = File.ReadAllText(path);
        Assert.Contains(removed, text);
        File.WriteAllText(path, text.Replace(removed, added));
    }

    /// <summary>Runs each command of a console block. Each line after a command must be among its output.</summary>
    private static void CheckConsole(string[] lines, Scratch scratch)
    {
        string[] output = [];
        foreach (string line in lines)
        {
            Match prompt = Prompt().Match(line);
            if (prompt.Success)
            {
                string printed = Run(prompt.Groups["command"].Value, scratch);
                output = [.. printed.Split('\n').Select(Squeezed)];
            }
            else
            {
                Assert.Contains(Squeezed(line), output);
            }
        }
    }

    /// <summary>The text with one space between words, and none at the ends.</summary>
    private static string Squeezed(string text) => WhiteSpace().Replace(text, " ").Trim();

    [GeneratedRegex(@"\s+")]
    private static partial Regex WhiteSpace();

    [GeneratedRegex("```(?<language>console|diff)\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex("```qsharp\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex QSharpBlock();

    [GeneratedRegex(@"^\$ (?:quantumrail|dotnet run -c Release --project ClassicalHost/Cli --) (?<command>.+)$")]
    private static partial Regex Prompt();
}
