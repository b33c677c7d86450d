using System.CommandLine;
using System.CommandLine.Parsing;

namespace QuantumRail.Cli;

/// <summary>Mistakes in the shape of a command line, each put in one line that points to the help.</summary>
internal static class Usage
{
    /// <summary>Throws unless the words name a command that does work, with flags and arguments that it has.</summary>
    public static void RejectMistakes(ParseResult parsed)
    {
        string? mistake = UnknownCommand(parsed) ?? UnknownFlag(parsed) ?? MissingCommand(parsed) ?? ParsersError(parsed);
        if (mistake is not null)
        {
            string command = FullName(parsed.CommandResult.Command);
            throw new InputException($"{command}: {mistake}. See `{command} --help`.");
        }
    }

    private static string? UnknownCommand(ParseResult parsed)
    {
        string[] known = SubcommandNames(parsed);
        if (known.Length == 0 || parsed.UnmatchedTokens is not [string word, ..] || word.StartsWith('-'))
        {
            return null;
        }

        return $"unknown command {Spelling.Quote(word)}{Spelling.Suggest(word, known)}";
    }

    private static string? UnknownFlag(ParseResult parsed)
    {
        // With "--", the user has said that words which start with a dash are not flags.
        if (parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash))
        {
            return null;
        }

        // The parser takes a mistyped flag for a file name, if the command has room for one.
        IEnumerable<ArgumentResult> arguments = parsed.CommandResult.Children.OfType<ArgumentResult>();
        IEnumerable<Token> argumentTokens = arguments.SelectMany(argument => argument.Tokens);
        IEnumerable<string> words = argumentTokens.Select(token => token.Value).Concat(parsed.UnmatchedTokens);
        if (words.FirstOrDefault(LooksLikeFlag) is not { } flag)
        {
            return null;
        }

        string withoutValue = flag.Split('=')[0];
        IEnumerable<string> known = parsed.CommandResult.Command.Options.Select(option => option.Name).Append("--help");
        return $"unknown flag {Spelling.Quote(flag)}{Spelling.Suggest(withoutValue, known)}";
    }

    private static string? MissingCommand(ParseResult parsed) =>
        parsed.CommandResult.Command is ToolCommand ? null : $"choose a command: {string.Join(", ", SubcommandNames(parsed))}";

    private static string? ParsersError(ParseResult parsed) =>
        parsed.Errors is [var first, ..] ? first.Message.TrimEnd('.') : null;

    /// <summary>A dash alone stands for standard input.</summary>
    private static bool LooksLikeFlag(string word) => word.Length > 1 && word.StartsWith('-');

    private static string[] SubcommandNames(ParseResult parsed) =>
        [.. parsed.CommandResult.Command.Subcommands.Select(command => command.Name)];

    private static string FullName(Symbol command) =>
        command is RootCommand ? "quantumrail" : $"{FullName(command.Parents.First())} {command.Name}";
}
