using System.CommandLine;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

/// <summary>Puts the tool's flags and commands in place of the options and classes that the libraries' messages name.</summary>
internal static class FlagNames
{
    /// <summary>Translates a message that arose in the given command. A name that has no flag is left as it is.</summary>
    public static string ToFlags(string message, Command command) =>
        OptionNames.Reword(message, (option, value) => (WordsFor(option, command), value) switch
        {
            ({ } flag, not null) => $"{flag} {value}",
            (var words, _) => words,
        });

    public static string FlagOf(string option) => "--" + OptionNames.Of(option);

    private static string? WordsFor(string option, Command command) =>
        option switch
        {
            "folder" => HasFlag(command, "--out") ? "--out" : option,
            "QuboSolver" => "`qubo solve`",
            "Scheduler" => "`solve`",

            // The flag may be another command's: the notes on a table that `solve` reads name the flags of `import table`.
            _ => HasFlag(Tool.Commands(), FlagOf(option)) ? FlagOf(option) : null,
        };

    private static bool HasFlag(Command command, string flag) =>
        command.Options.Any(option => option.Name == flag) || command.Subcommands.Any(inner => HasFlag(inner, flag));
}
