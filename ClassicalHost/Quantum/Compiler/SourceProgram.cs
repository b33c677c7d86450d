using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>A file of Q#, under its name in a project, such as <c>src/Cost.qs</c>.</summary>
internal sealed partial record SourceFile(string Name, string Text)
{
    /// <summary>Where the user has it, if not under that name in the project's folder.</summary>
    public string? Path { get; init; }

    /// <summary>The namespace that the text opens, or null if it leaves that to its name.</summary>
    public string? OwnNamespace => NamespaceLine().Match(Text) is { Success: true } line ? line.Groups[1].Value : null;

    public string Namespace => OwnNamespace ?? Name["src/".Length..^".qs".Length].Replace('/', '.');

    [GeneratedRegex(@"^\s*namespace\s+([\w.]+)", RegexOptions.Multiline)]
    private static partial Regex NamespaceLine();
}

/// <summary>What is handed to the compiler. Errors give each file's name under <paramref name="Folder"/>.</summary>
internal sealed record SourceProgram(string Folder, IReadOnlyList<SourceFile> Files, string Language = "qsharp")
{
    public const string EntryFile = "src/QuantumRailEntry.qs";
    public const string AnsatzFile = "src/QuantumRailAnsatz.qs";

    /// <summary>Names have forward slashes on every system, and a path has the system's own.</summary>
    public string PathOf(string name) =>
        Files.FirstOrDefault(file => file.Name == name)?.Path
        ?? Path.Combine(Folder, name.Replace('/', Path.DirectorySeparatorChar));
}
