using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;

namespace QuantumRail.Cli;

/// <summary>The command line: finds the command, runs it, and turns what goes wrong into a message and an exit status.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    public static RootCommand Commands() =>
        new("Schedules trains with QUBOs, quantum-inspired search and Q# QAOA circuits.")
        {
            new SolveCommand(),
            new SimulateCommand(),
            new QaoaCommand(),
            new CircuitCommand(),
            new Command("qubo", "Write and solve QUBO files.")
            {
                new QuboExportCommand(),
                new QuboSolveCommand(),
                new QuboConvertCommand(),
            },
            new Command("import", "Make a scenario of your own data.") { new ImportGtfsCommand(), new ImportTableCommand() },
            ExperimentCommand.Group(),
            new InitCommand(),
        };

    public static int Run(string[] arguments, Terminal terminal, CancellationToken cancellation)
    {
        try
        {
            ParseResult parsed = Commands()
                .Parse(
                    arguments.Length == 0 ? ["--help"] : arguments,
                    new ParserConfiguration { ResponseFileTokenReplacer = null }
                );
            if (
                parsed.Action is not (null or System.CommandLine.Invocation.ParseErrorAction)
                && parsed.Action != parsed.CommandResult.Command.Action
            )
            {
                ShowHelpOrVersion(parsed, terminal);
                return Done;
            }

            RejectMistakes(parsed);
            ((ToolCommand)parsed.CommandResult.Command).Run(new Call(parsed, terminal, cancellation));
            return Done;
        }
        catch (InputException error)
        {
            terminal.Note(error.Message);
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            terminal.Note("Interrupted before there was a result.");
            return Failed;
        }
        catch (Exception error) when (Environment.GetEnvironmentVariable("QUANTUMRAIL_TRACE") is null)
        {
            terminal.Note($"quantumrail failed: {error.GetType().Name}: {error.Message} (set QUANTUMRAIL_TRACE=1 to see where)");
            return Failed;
        }
    }

    private static void ShowHelpOrVersion(ParseResult parsed, Terminal terminal)
    {
        parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, EnableDefaultExceptionHandler = false });
        if (parsed.Action is HelpAction)
        {
            terminal.Paragraph([
                "Examples (`quantumrail init` writes the files that they name):",
                .. ToolCommand.ExamplesOf(parsed.CommandResult.Command).Select(example => $"  quantumrail {example}"),
            ]);
        }
    }

    private static void RejectMistakes(ParseResult parsed)
    {
        // The parser takes a mistyped flag for a file name, if the command has room for one.
        Command command = parsed.CommandResult.Command;
        IEnumerable<string> positional = parsed
            .CommandResult.Children.OfType<ArgumentResult>()
            .SelectMany(result => result.Tokens)
            .Select(token => token.Value);
        string? flag = parsed.Tokens.Any(token => token.Type == TokenType.DoubleDash)
            ? null
            : positional.Concat(parsed.UnmatchedTokens).FirstOrDefault(word => word is ['-', _, ..]);
        string? word = parsed.UnmatchedTokens is [string first, ..] ? first : null;
        string? mistake =
            command.Subcommands.Count > 0 && word is not (null or ['-', ..])
                ? $"unknown command {Spelling.Quote(word)}{Spelling.Suggest(word, command.Subcommands.Select(known => known.Name))}"
            : flag is not null
                ? $"unknown flag {Spelling.Quote(flag)}{Spelling.Suggest(flag.Split('=')[0], command.Options.Select(known => known.Name).Append("--help"))}"
            : command is not ToolCommand
                ? $"choose a command: {string.Join(", ", command.Subcommands.Select(known => known.Name))}"
            : parsed.Errors is [ParseError error, ..] ? error.Message.TrimEnd('.')
            : null;
        if (mistake is not null)
        {
            static string Path(Symbol symbol) =>
                symbol is RootCommand ? "quantumrail" : $"{Path(symbol.Parents.First())} {symbol.Name}";
            throw new InputException($"{Path(command)}: {mistake}. See `{Path(command)} --help`.");
        }
    }
}
