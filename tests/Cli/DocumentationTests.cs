using System.CommandLine;
using System.Diagnostics;
using System.Text.RegularExpressions;
using QuantumRail.Cli;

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
        var start = new ProcessStartInfo(
            Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet",
            [typeof(Tool).Assembly.Location, .. parts[0].Split(' ')]
        )
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = System.Text.Encoding.UTF8,
        };
        using Process process = Process.Start(start)!;
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, $"{command}: {error.Result}");
        return parts is [_, string file] && scratch.Write(file, output) is not null ? error.Result : output;
    }

    private static string Squeezed(string text) =>
        string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex("```(console|diff)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"^\$ (?:quantumrail|dotnet run -c Release --project ClassicalHost/Cli --) (.+)$")]
    private static partial Regex Prompt();
}

public class HelpTests
{
    [Fact]
    public void EveryCommandsHelpHasExamplesThatWork()
    {
        using var scratch = new Scratch();
        DocumentationTests.Run("init", scratch);
        foreach (string[] path in Leaves(Tool.Commands(), []))
        {
            string[] examples =
            [
                .. Shell
                    .Run([.. path, "--help"])
                    .Succeeded()
                    .Split("Examples")[1]
                    .Split("  quantumrail ")
                    .Skip(1)
                    .Select(line => line.Trim()),
            ];
            Assert.Contains(examples, example => example.StartsWith(string.Join(' ', path), StringComparison.Ordinal));
            Assert.All(examples, example => Assert.NotEmpty(DocumentationTests.Run(example, scratch)));
        }
    }

    private static IEnumerable<string[]> Leaves(Command command, string[] path) =>
        command is ToolCommand ? [path] : command.Subcommands.SelectMany(inner => Leaves(inner, [.. path, inner.Name]));
}
