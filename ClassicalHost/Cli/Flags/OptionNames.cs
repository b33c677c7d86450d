using System.CommandLine;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace QuantumRail.Cli;

/// <summary>Puts the tool's flags and commands in place of the options and classes that the libraries' messages name.</summary>
internal static partial class OptionNames
{
    /// <summary>Any other option has the flag of its own name: <c>LearningRate</c> is <c>--learning-rate</c>.</summary>
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["Algorithms"] = "--algorithm",
        ["CvarAlpha"] = "--cvar",
        ["Objectives"] = "--objective",
        ["OneQubit"] = "--noise-1q",
        ["QuboSolver"] = "`qubo solve`",
        ["Rate"] = "--fluctuation",
        ["Routes"] = "--route",
        ["Scheduler"] = "`solve`",
        ["Solution"] = "--scheme",
        ["TrainCount"] = "--trains",
        ["TwoQubit"] = "--noise-2q",
        ["WarmFlip"] = "--flip",
        ["WarmProbabilities"] = "--warm-start",
    };

    /// <summary>Translates a message that arose in the given command. A name that has no flag is left as it is.</summary>
    public static string ToFlags(string message, Command command) =>
        string.Join('\n', message.Split('\n').Select(line => TranslateLine(line, command)));

    public static string FlagOf(string option) =>
        Irregular.GetValueOrDefault(option) ?? "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(option);

    private static string TranslateLine(string line, Command command)
    {
        // The Q# compiler puts identifiers between backticks too, and a kernel's `gamma` is not the flag --gamma.
        Match compilersWords = CompilersWords().Match(line);
        return QuotedTextOrOption().Replace(line, match =>
        {
            Group option = match.Groups["option"];
            Group value = match.Groups["value"];
            bool isIdentifier = compilersWords.Success && match.Index > compilersWords.Index && !value.Success;
            if (!option.Success || isIdentifier || FlagOf(option.Value, command) is not { } flag)
            {
                return match.Value;
            }

            return value.Success ? $"{flag} {value.Value}" : flag;
        });
    }

    private static string? FlagOf(string option, Command command)
    {
        if (option == "folder")
        {
            return HasFlag(command, "--out") ? "--out" : option;
        }

        // The flag may be another command's: the notes on a table that `solve` reads name the flags of `import table`.
        string flag = FlagOf(option);
        return Irregular.ContainsKey(option) || HasFlag(Tool.Commands(), flag) ? flag : null;
    }

    private static bool HasFlag(Command command, string flag) =>
        command.Options.Any(option => option.Name == flag) || command.Subcommands.Any(inner => HasFlag(inner, flag));

    /// <summary>What comes before the Q# compiler's words: a place in a kernel, or the entry point that failed.</summary>
    [GeneratedRegex(@"\.qs:[0-9]+|could not run [^:]+:")]
    private static partial Regex CompilersWords();

    // Text in double quotes is the user's, and is matched only to be passed over.
    [GeneratedRegex("""
        "[^"]*"|`(?<option>[A-Za-z]+)(?: = (?<value>[^`\s]+))?`
        """)]
    private static partial Regex QuotedTextOrOption();
}
