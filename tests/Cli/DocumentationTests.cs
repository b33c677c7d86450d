using System.Text.RegularExpressions;

namespace QuantumRail.Tests;

/// <summary>Runs what the docs and the help tell people to type, as a process of its own in a folder made by <c>init</c>.</summary>
public partial class DocumentationTests
{
    /// <summary>In a console block, each line after a command must be among its output. A diff block is an edit to the file that it names.</summary>
    [Theory]
    [InlineData("README.md")]
    [InlineData("docs/tutorial.md")]
    public void TheCommandsGiveTheFiguresThatThePageQuotes(string page)
    {
        using var scratch = new Scratch();
        Run("init", scratch);
        MatchCollection blocks = Block().Matches(File.ReadAllText(Path.Combine(Files.Root, page)));
        Assert.NotEmpty(blocks);
        foreach (Match block in blocks)
        {
            string[] lines = block.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries),
                output = [];
            if (block.Groups[1].Value == "diff")
            {
                (string path, string before) = (scratch[lines[0]["--- ".Length..]], lines[1][1..]);
                Assert.Contains(before, File.ReadAllText(path));
                File.WriteAllText(path, File.ReadAllText(path).Replace(before, lines[2][1..]));
                continue;
            }

            foreach (string line in lines)
            {
                if (Prompt().Match(line) is { Success: true } prompt)
                {
                    output = [.. Run(prompt.Groups[1].Value, scratch).Split('\n').Select(Squeezed)];
                }
                else
                {
                    Assert.Contains(Squeezed(line), output);
                }
            }
        }
    }

    [Fact]
    public void TheTutorialQuotesTheKernelsAsTheyAre()
    {
        string kernels = Squeezed(string.Concat(Kernels.BuiltIn.Files.Select(file => file.Text)));
        string[] quotes =
        [
            .. File.ReadAllText(Path.Combine(Files.Root, "docs/tutorial.md"))
                .Split("```qsharp\n")
                .Skip(1)
                .Select(rest => rest.Split("```")[0]),
        ];
        Assert.NotEmpty(quotes);
        Assert.All(quotes, quote => Assert.Contains(Squeezed(quote), kernels));
    }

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

    private static string Squeezed(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("```(console|diff)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^\$ (?:quantumrail|dotnet run -c Release --project ClassicalHost/Cli --) (.+)$")]
    private static partial Regex Prompt();
}
