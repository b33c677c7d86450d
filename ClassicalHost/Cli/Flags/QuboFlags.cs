using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

/// <summary>How commands read and write QUBO files.</summary>
internal static class QuboFlags
{
    private const QuboFormat UsualOutput = QuboFormat.Json;

    public static void AddInputTo(ToolCommand command)
    {
        command.AddFile("QUBO", "A QUBO file, in any of the formats.");
        AddReadingTo(command);
    }

    public static void AddReadingTo(ToolCommand command)
    {
        string formats = Choices.List(QuboFile.ReadFormats);
        command.AddFlag("--format", "NAME", $"{formats}. The file's format. [default: told from its content]");
        command.AddSwitch("--maximize", "Maximise the file's function, as is usual for orlib and gset.");
        command.AddSwitch("--minimize", "Minimise the file's function, as Biq Mac's files in the orlib format need.");
        command.AddFlag("--vartype", "NAME", $"{Choices.List<Vartype>()}. Bits or ±1. [default: as the file says, or binary]");
        command.AddFlag("--instance", "K", "Which problem of an OR-Library bundle.");
    }

    public static void AddOutputTo(ToolCommand command)
    {
        string formats = Choices.List(QuboFile.WriteFormats);
        command.AddFlag("--to", "NAME", $"{formats}. The format to print. [default: {Choices.Name(UsualOutput)}]");
    }

    public static QuboReadOptions ReadOptions(Call call) =>
        new()
        {
            Format = call["--format"]?.Choice<QuboFormat>(),
            Maximize = Maximize(call),
            Vartype = call["--vartype"]?.Choice<Vartype>(),
            Instance = call["--instance"]?.Integer(),
        };

    public static void NoteSense(Call call, bool isMaximized) =>
        call.Note(isMaximized ? ["The file's function is maximised, so the energies here are its negatives."] : []);

    public static void Print(Call call, Qubo qubo)
    {
        QuboFormat format = OutputFormat(call);
        string text = call.WantsJson ? qubo.ToJson(format) : QuboFile.Write(qubo, format);
        if (QuboFile.WriteNote(qubo, format) is { } note)
        {
            call.Note(note);
        }

        call.Terminal.Write(text);
    }

    /// <summary>Null leaves the sense to the file.</summary>
    private static bool? Maximize(Call call)
    {
        if (call.IsOn("--maximize"))
        {
            call.Forbid(["--minimize"], "this contradicts --maximize");
            return true;
        }

        return call.IsOn("--minimize") ? false : null;
    }

    private static QuboFormat OutputFormat(Call call)
    {
        QuboFormat format = call["--to"]?.Choice<QuboFormat>() ?? UsualOutput;
        if (!QuboFile.WriteFormats.Contains(format))
        {
            string written = $"{Choices.List(QuboFile.WriteFormats.SkipLast(1))} or {Choices.Name(QuboFile.WriteFormats[^1])}";
            throw new InputException($"--to: {Choices.Name(format)} is read but not written. Choose {written}.");
        }

        return format;
    }
}
