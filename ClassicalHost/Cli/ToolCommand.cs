using System.CommandLine;

namespace QuantumRail.Cli;

/// <summary>A command that does work. The parser only finds its words: their meaning and errors are the tool's own.</summary>
internal abstract class ToolCommand : Command
{
    /// <summary>Where results are written unless <c>--out</c> is given.</summary>
    protected const string UsualFolder = "quantumrail-out";

    private readonly string[] examples;

    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        this.examples = examples;
        AddSwitch("--json", "Print one JSON document, and nothing else.");

        // The parser accepts only a command that has an action. It is never invoked, as the tool calls Run itself.
        SetAction(_ => { });
    }

    /// <summary>A command's examples, or the first of each command under it.</summary>
    public static IEnumerable<string> ExamplesOf(Command command) =>
        command is ToolCommand own ? own.examples : command.Subcommands.SelectMany(inner => ExamplesOf(inner).Take(1));

    public abstract void Run(Call call);

    public void AddFlag(string name, string placeholder, string help, bool required = false) =>
        Options.Add(new Option<string>(name) { HelpName = placeholder, Description = help, Required = required });

    public void AddFlags<TOptions>(IEnumerable<Flag<TOptions>> flags)
    {
        foreach (Flag<TOptions> flag in flags)
        {
            AddFlag(flag.Name, flag.Placeholder, flag.Help);
        }
    }

    public void AddSwitch(string name, string help) =>
        Options.Add(new Option<bool>(name) { Description = help, Arity = ArgumentArity.Zero });

    public void AddArgument(string name, string help, bool required = true)
    {
        ArgumentArity arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne;
        Arguments.Add(new Argument<string>(name) { Description = help, Arity = arity });
    }

    /// <summary>The argument that names the problem's file, which may be a workbook.</summary>
    public void AddFile(string name, string help, bool required = true)
    {
        AddArgument(name, help, required);
        AddFlag("--sheet", "NAME|N", "The sheet of a workbook. [default: the first visible one with data]");
    }

    protected void AddRailway() =>
        AddFile("SCENARIO", "A scenario, a table or a DISPLIB problem. Without one, the case study.", required: false);

    protected void AddScenario() =>
        AddFile("SCENARIO", "A scenario file, or a table of trains. Without one, the paper's case study.", required: false);
}
