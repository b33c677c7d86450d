using System.CommandLine;
using System.CommandLine.Parsing;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

/// <summary>One run of a command: what was typed, where to print, and Ctrl-C.</summary>
internal sealed record Call(ParseResult Parsed, Terminal Terminal, CancellationToken Cancellation)
{
    /// <summary>The flags that the tool reads itself.</summary>
    private static readonly string[] OwnFlags = ["--json", "--out", "--to", "--emit", "--free-parameters", "--sheet"];

    /// <summary>What the command has made. What can be disposed of is, however the command ends.</summary>
    public List<object> Resources { get; } = [];

    public bool WantsJson => IsOn("--json");

    /// <summary>The value of a flag or argument, or null if it was left out.</summary>
    public Word? this[string name] => Parsed.GetValue<string>(name) is { } text ? new Word(text, name) : null;

    /// <summary>The value of a flag or argument without which the parser does not accept the command.</summary>
    public Word Required(string name) => new(Parsed.GetRequiredValue<string>(name), name);

    public bool Has(string flag) => Parsed.GetResult(flag) is OptionResult { Implicit: false };

    public bool IsOn(string switchName) => Parsed.GetValue<bool>(switchName);

    /// <summary>The file that an argument names, if any, with the sheet that <c>--sheet</c> chooses in it.</summary>
    public InputFile? File(string argument)
    {
        Forbid(this[argument] is null ? ["--sheet"] : [], "no workbook is given");
        return this[argument]?.File().WithSheet(this["--sheet"]?.Text);
    }

    /// <summary>The options, changed by each of the flags that was typed.</summary>
    public TOptions Apply<TOptions>(IEnumerable<Flag<TOptions>> flags, TOptions options)
    {
        foreach (Flag<TOptions> flag in flags)
        {
            if (this[flag.Name] is { } word)
            {
                options = flag.Apply(options, word);
            }
        }

        return options;
    }

    /// <summary>Refuses flags that contradict another.</summary>
    public void Forbid(IEnumerable<string> flags, string reason)
    {
        if (flags.FirstOrDefault(Has) is { } flag)
        {
            throw new InputException($"{flag}: {reason}");
        }
    }

    /// <summary>Holds the typed flags against the options that a run declares, and notes those left unread.</summary>
    public void CheckFlags(params Action<OptionUse>[] stages)
    {
        var use = new OptionUse();
        Array.ForEach(stages, declare => declare(use));
        IEnumerable<string> typed = Parsed.CommandResult.Command.Options.Select(option => option.Name).Where(Has);
        Note(use.Check([.. typed.Except(OwnFlags)], FlagNames.FlagOf));
    }

    /// <summary>Prints a note or an error, with flags in place of the options that a library names in it.</summary>
    public void Note(string text) => Terminal.Note(FlagNames.ToFlags(text, Parsed.CommandResult.Command));

    public void Note(IEnumerable<string> notes)
    {
        foreach (string note in notes)
        {
            Note(note);
        }
    }

    /// <summary>Names the results in a folder that are not among the files just written.</summary>
    public void NoteEarlierFiles(string folder, IReadOnlyList<string> written)
    {
        if (Report.EarlierFilesNote(folder, written) is { } note)
        {
            Note(note);
        }
    }

    /// <summary>Does a command's long work, writes its files if there is a folder, and prints it.</summary>
    /// <exception cref="InputException">The work failed. What it had by then is written and printed first.</exception>
    public void RunAndReport(Func<IResult> work, string? folder, Func<string>? beforeFiles = null)
    {
        void WriteAndPrint(IResult result)
        {
            string last = beforeFiles?.Invoke() ?? "";
            IReadOnlyList<string> files = [];
            if (folder is not null)
            {
                files = Report.WriteFiles(result, folder);
                NoteEarlierFiles(folder, files);
            }

            Print(result, files, last);
        }

        Terminal.HasWorkToSave = true;
        try
        {
            WriteAndPrint(work());
        }
        catch (InputException error) when (error.BestSoFar is { Failure: null } best)
        {
            WriteAndPrint(best);
            throw;
        }
    }

    /// <summary>Prints a result, and the files that were written of it.</summary>
    /// <exception cref="NoResultException">It has no answer.</exception>
    public void Print(IResult result, IReadOnlyList<string> files, string beforeFiles = "")
    {
        if (WantsJson)
        {
            Note(result.Notes);
            Terminal.Write(output => Report.WriteJson(result, output));
        }

        if (result.Failure is { } failure)
        {
            throw new NoResultException($"{failure} No file was written.");
        }

        if (!WantsJson)
        {
            Terminal.Write(Report.Text(result, Terminal.TextOptions) + beforeFiles);
            Terminal.ListFiles(files);
        }
    }
}
