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
        foreach ((string name, _) in WorkingCommands())
        {
            string[] examples = ExamplesIn(Shell.Run([.. name.Split(' '), "--help"]).Succeeded());
            Assert.Contains(examples, example => example.StartsWith(name, StringComparison.Ordinal));
            Assert.All(examples, example => Assert.NotEmpty(DocumentationTests.Run(example, scratch)));
        }
    }

    /// <summary>Each command that does work, under the words that call it, such as "qubo solve".</summary>
    internal static IEnumerable<(string Name, Command Command)> WorkingCommands() => WorkingCommandsUnder(Tool.Commands(), "");

    private static IEnumerable<(string Name, Command Command)> WorkingCommandsUnder(Command command, string name)
    {
        if (command is ToolCommand)
        {
            return [(name, command)];
        }

        return command.Subcommands.SelectMany(inner => WorkingCommandsUnder(inner, $"{name} {inner.Name}".Trim()));
    }

    private static string[] ExamplesIn(string help)
    {
        string section = help.Split("Examples")[1];
        return section.Split("  quantumrail ", StringSplitOptions.TrimEntries)[1..];
    }
}
