using System.Text.Json.Nodes;
using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>How commands read and write QUBO files.</summary>
internal static class QuboFlags
{
    public static void AddInput(ToolCommand command)
    {
        command.AddArgument("QUBO", "A QUBO file, in any of the formats.");
        command.AddFlag(
            "--format",
            "NAME",
            "json, qbsolv, coo, orlib, gset, csv. The file's format. [default: told from its content]"
        );
        command.AddSwitch("--maximize", "The file's function is to be maximised, as orlib and gset always are.");
        command.AddFlag("--instance", "K", "Which problem of an OR-Library bundle.");
    }

    public static void AddOutput(ToolCommand command) =>
        command.AddFlag("--to", "NAME", "json, qbsolv, coo, lp. The format to print. [default: json]");

    public static QuboFile File(Call call) =>
        QuboFile.Load(
            call["QUBO"]!.Input(),
            call["--format"]?.Choice<QuboFormat>(),
            call.Parsed.GetValue<bool>("--maximize"),
            call["--instance"]?.Integer()
        );

    /// <summary>The function to minimise, with a note if that is not the file's own.</summary>
    public static Qubo Minimized(Call call)
    {
        QuboFile file = File(call);
        if (file.Maximized)
        {
            call.Terminal.Note("The file's function is maximised, so the energies here are its negatives.");
        }

        return file.Qubo;
    }

    public static void Print(Call call, Qubo qubo)
    {
        QuboFormat format = call["--to"]?.Choice<QuboFormat>() ?? QuboFormat.Json;
        string text = QuboFile.Write(qubo, format);
        if (format is QuboFormat.Qbsolv or QuboFormat.Coo && qubo.Offset != 0)
        {
            call.Terminal.Note(
                $"This format has no offset, so {qubo.Offset.Text()} is in a comment. quantumrail reads it back; add it to the energies of other tools."
            );
        }

        call.Terminal.Write(
            call.WantsJson && format != QuboFormat.Json
                ? JsonFile.Write(
                    new JsonObject
                    {
                        ["format"] = JsonFile.Format,
                        ["to"] = Names<QuboFormat>.Of(format),
                        ["text"] = text,
                    }
                )
                : text
        );
    }
}
