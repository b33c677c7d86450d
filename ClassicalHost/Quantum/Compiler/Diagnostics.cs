using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wasmtime;

namespace QuantumRail.Quantum;

/// <summary>Turns the compiler's diagnostics into <c>file:line:column: message</c> lines.</summary>
internal static partial class Diagnostics
{
    private const int MostShown = 5;

    private const string KernelContract =
        "Keep its name and signature, and the Mixers.Mixer struct, as they are in the built-in kernels.";

    private const string AnsatzContract =
        "It must define function ParameterCount(qubits : Int, pairs : Int, layers : Int) : Int, and operation "
        + "Ansatz(fields : Double[], pairs : (Int, Int)[], couplings : Double[], groups : Int[][], layers : Int, "
        + "parameters : Double[], qubits : Qubit[]) : Unit.";

    /// <summary>The codes of errors in which the compiler says that it cannot do what the Q# rightly asks.</summary>
    private static readonly string[] FaultCodes =
        ["Qsc.PartialEval.Unexpected", "Qsc.PartialEval.Unimplemented", "Defunctionalize"];

    public static InputException Explain(string diagnostics, SourceProgram program)
    {
        if (!diagnostics.StartsWith("[{", StringComparison.Ordinal))
        {
            return new InputException($"{program.Folder}: {diagnostics}");
        }

        JsonNode[] errors = [.. JsonNode.Parse(diagnostics)!.AsArray().OfType<JsonNode>()];
        string message = Describe(errors, program);
        return errors.All(IsFault) ? CompilerFault.Error(message) : new InputException(message);
    }

    /// <summary>
    /// A panic is a fault inside the compiler. It names a place in the compiler's own source, and none in the Q#.
    /// </summary>
    public static InputException ExplainPanic(string panic, SourceProgram program)
    {
        string place = PanicPlace().Match(panic).Groups[1].Value;
        return CompilerFault.Error(
            $"{program.Folder}: Microsoft's Q# compiler crashed on this Q#, by a fault of its own (in {place}). A known cause "
                + "is a closure, such as Rx(theta, _), that is passed to an operation with Ctl: a for loop avoids it."
        );
    }

    /// <summary>A trap with no panic before it means that the compiler ran out of memory or of stack.</summary>
    public static InputException ExplainTrap(TrapException trap, SourceProgram program)
    {
        string cause = trap.Type == TrapCode.Unreachable
            ? "It has 4 GiB at most: the circuit is too large for that, or the Q# never ends."
            : "Its stack is full: the Q# is nested too deeply, or calls itself without end.";
        return new InputException($"{program.Folder}: Microsoft's Q# compiler stopped. {cause}", trap);
    }

    private static bool IsFault(JsonNode error)
    {
        string code = (string?)error["diagnostic"]!["code"] ?? "";
        return FaultCodes.Any(fault => code.Contains(fault, StringComparison.Ordinal));
    }

    private static string Describe(JsonNode[] errors, SourceProgram program)
    {
        var lines = new List<string>();
        foreach (JsonNode error in errors)
        {
            if (Place(error, program) is { } place)
            {
                lines.Add($"{place}: {Message(error)}");
            }
        }

        // An error in the user's files also breaks the generated entry point, which is only worth a word when nothing else is.
        if (lines.Count == 0)
        {
            bool hasAnsatz = program.Files.Any(file => file.Name == SourceProgram.AnsatzFile);
            (string entry, string contract) = hasAnsatz ? ("this ansatz", AnsatzContract) : ("Qaoa.RunQaoa", KernelContract);
            return $"{program.Folder}: the host could not run {entry}: {Message(errors[0])}. {contract}";
        }

        return string.Join('\n', lines.Distinct().Take(MostShown));
    }

    private static string Message(JsonNode error) =>
        ((string)error["diagnostic"]!["message"]!).ReplaceLineEndings(" ").Replace("  ", " ");

    private static string? Place(JsonNode error, SourceProgram program)
    {
        bool IsOwn(string name) => name != SourceProgram.EntryFile && program.Files.Any(file => file.Name == name);
        string document = (string)error["document"]!;
        if (IsOwn(document))
        {
            JsonNode start = error["diagnostic"]!["range"]!["start"]!;
            return $"{program.PathOf(document)}:{(int)start["line"]! + 1}:{(int)start["character"]! + 1}";
        }

        // A failure inside the standard library, such as a Fact, belongs to the kernel line that called it.
        MatchCollection frames = StackFrame().Matches((string?)error["stack"] ?? "");
        Match? frame = frames.FirstOrDefault(match => IsOwn(match.Groups[1].Value));
        return frame is null ? null : program.PathOf(frame.Groups[1].Value) + frame.Groups[2].Value;
    }

    [GeneratedRegex(@"panicked at \S*?([^/\s]+/src/[^:\s]+)")]
    private static partial Regex PanicPlace();

    [GeneratedRegex(@" in (.+?)(:\d+:\d+)")]
    private static partial Regex StackFrame();
}
