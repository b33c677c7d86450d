using System.CommandLine;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

/// <summary>One run of a command: what was typed, where to print, and Ctrl-C.</summary>
internal sealed record Call(ParseResult Parsed, Terminal Terminal, CancellationToken Cancellation)
{
    public bool WantsJson => Parsed.GetValue<bool>("--json");

    public bool Has(string flag) => Parsed.GetResult(flag) is not null;

    /// <summary>The value of a flag or argument, or null if it was left out.</summary>
    public Typed? this[string name] => Parsed.GetValue<string>(name) is { } text ? new Typed(text, name) : null;

    public Scenario Scenario()
    {
        string? path = this["SCENARIO"]?.Input();
        if (path is null || !TableImport.IsTable(path))
        {
            return path is null ? Simulation.Scenario.CaseStudy : Simulation.Scenario.Load(path);
        }

        ImportedScenario imported = TableImport.Load(path);
        Terminal.Note(string.Join('\n', imported.Notes.Append("`quantumrail import table` takes those flags.")));
        return imported.Scenario;
    }

    /// <summary>Refuses flags that would have no effect, rather than ignore them.</summary>
    public void Forbid(string reason, params IEnumerable<string> flags)
    {
        if (flags.FirstOrDefault(Has) is { } flag)
        {
            throw new InputException($"{flag}: {reason}");
        }
    }
}

/// <summary>A command that does work. The parser only finds its words: their meaning and their errors are the project's own.</summary>
internal abstract class ToolCommand : Command
{
    private readonly string[] examples;

    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        this.examples = examples;
        AddSwitch("--json", "Print one JSON document, and nothing else.");
        SetAction(_ => { });
    }

    /// <summary>A command's examples, or the first of each command under it.</summary>
    public static IEnumerable<string> ExamplesOf(Command command) =>
        command is ToolCommand own ? own.examples : command.Subcommands.SelectMany(inner => ExamplesOf(inner).Take(1));

    public abstract void Run(Call call);

    public void AddFlag(string name, string value, string help, bool required = false) =>
        Options.Add(
            new Option<string>(name)
            {
                HelpName = value,
                Description = help,
                Required = required,
            }
        );

    public void AddSwitch(string name, string help) =>
        Options.Add(new Option<bool>(name) { Description = help, Arity = ArgumentArity.Zero });

    public void AddArgument(string name, string help, bool required = true) =>
        Arguments.Add(
            new Argument<string>(name)
            {
                Description = help,
                Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
            }
        );

    protected void AddScenario() =>
        AddArgument("SCENARIO", "A scenario file, or a table of trains. Without one, the paper's case study.", required: false);
}
