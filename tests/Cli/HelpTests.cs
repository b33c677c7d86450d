using System.CommandLine;
using QuantumRail.Cli;

namespace QuantumRail.Tests;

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
