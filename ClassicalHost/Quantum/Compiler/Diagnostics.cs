using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Turns the compiler's diagnostics into <c>file:line:column: message</c> lines.</summary>
internal static partial class Diagnostics
{
    private const int MostShown = 5;

    public static InputException Explain(string diagnostics, SourceProgram program)
    {
        if (!diagnostics.StartsWith("[{", StringComparison.Ordinal))
        {
            return new InputException($"{program.Folder}: {diagnostics}");
        }

        List<(string? Place, string Message)> errors =
        [
            .. JsonNode
                .Parse(diagnostics)!
                .AsArray()
                .Select(error =>
                    (
                        Place(error!, program),
                        ((string)error!["diagnostic"]!["message"]!).ReplaceLineEndings(" ").Replace("  ", " ")
                    )
                ),
        ];

        // An error in the user's files also breaks the generated entry point, which is only worth a word when nothing else is.
        string[] placed = [.. errors.Where(error => error.Place is not null).Select(error => $"{error.Place}: {error.Message}")];
        return new InputException(
            placed.Length > 0
                ? string.Join('\n', placed.Distinct().Take(MostShown))
                : $"{program.Folder}: the host could not run Qaoa.RunQaoa: {errors[0].Message}. "
                    + "Keep its name and signature, and the Mixers.Mixer struct, as they are in the built-in kernels."
        );
    }

    private static string? Place(JsonNode error, SourceProgram program)
    {
        bool IsOwn(string name) => name != SourceProgram.EntryFile && program.Files.Any(file => file.Name == name);
        string document = (string)error["document"]!;
        if (IsOwn(document))
        {
            JsonNode start = error["diagnostic"]!["range"]!["start"]!;
            return $"{Path.Combine(program.Folder, document)}:{(int)start["line"]! + 1}:{(int)start["character"]! + 1}";
        }

        // A failure inside the standard library, such as a Fact, belongs to the kernel line that called it.
        Match? frame = StackFrame().Matches((string?)error["stack"] ?? "").FirstOrDefault(match => IsOwn(match.Groups[1].Value));
        return frame is null ? null : Path.Combine(program.Folder, frame.Groups[1].Value) + frame.Groups[2].Value;
    }

    [GeneratedRegex(@" in (.+?)(:\d+:\d+)")]
    private static partial Regex StackFrame();
}
