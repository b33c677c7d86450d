using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace QuantumRail.Cli;

/// <summary>The command line: finds the command, runs it, and turns what goes wrong into a message and an exit status.</summary>
internal static class Tool
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;

    /// <summary>A word that starts with "@" is taken as it is, and not as a file of more words.</summary>
    private static readonly ParserConfiguration Parsing = new() { ResponseFileTokenReplacer = null };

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
        ParseResult parsed = Commands().Parse(arguments.Length == 0 ? ["--help"] : arguments, Parsing);
        var call = new Call(parsed, terminal, cancellation);
        try
        {
            Execute(call);
            return Done;
        }
        catch (InputException error)
        {
            call.Note(error.Message);
            return BadInput;
        }
        catch (NoResultException failure)
        {
            terminal.Note(failure.Message);
            return Failed;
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
        finally
        {
            foreach (IDisposable resource in call.Resources.OfType<IDisposable>())
            {
                resource.Dispose();
            }
        }
    }

    private static void Execute(Call call)
    {
        if (AsksForHelpOrVersion(call.Parsed))
        {
            ShowHelpOrVersion(call.Parsed, call.Terminal);
            return;
        }

        Usage.RejectMistakes(call.Parsed);
        var command = (ToolCommand)call.Parsed.CommandResult.Command;
        command.Run(call);
    }

    /// <summary>The parser's built-in flags put an action of their own in place of the command's.</summary>
    private static bool AsksForHelpOrVersion(ParseResult parsed) =>
        parsed.Action is not (null or ParseErrorAction) && parsed.Action != parsed.CommandResult.Command.Action;

    private static void ShowHelpOrVersion(ParseResult parsed, Terminal terminal)
    {
        terminal.Write(output => parsed.Invoke(new() { Output = output, EnableDefaultExceptionHandler = false }));
        if (parsed.Action is HelpAction)
        {
            terminal.Write("Examples (`quantumrail init` writes the files that they name):\n");
            foreach (string example in ToolCommand.ExamplesOf(parsed.CommandResult.Command))
            {
                terminal.Write($"  quantumrail {example}\n");
            }

            terminal.Write("\n");
        }
    }
}
