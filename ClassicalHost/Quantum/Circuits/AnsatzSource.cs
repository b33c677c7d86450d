using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The Q# of an ansatz: QAOA as the kernels have it, or one file that defines <c>ParameterCount</c> and <c>Ansatz</c>, and may
/// import the kernels. Immutable.
/// </summary>
public sealed class AnsatzSource
{
    private const string BuiltInFolder = "QuantumKernels/ansatz/";

    private static readonly AnsatzSource[] All = [new("qaoa", file: null), BuiltIn("multi-angle"), BuiltIn("counterdiabatic")];

    private readonly SourceFile? file;

    // Compiled circuits are remembered for each program, so one pair of kernels and ansatz must give one object.
    private readonly ConditionalWeakTable<Kernels, Kernels> programs = [];

    private AnsatzSource(string name, SourceFile? file)
    {
        Name = name;
        this.file = file;
    }

    /// <summary>The names of the built-in ones. The first is the default.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(source => source.Name)];

    /// <summary>Its name if it is built in, and else that of its file.</summary>
    public string Name { get; }

    internal static AnsatzSource Qaoa => All[0];

    internal bool IsQaoa => file is null;

    internal bool IsBuiltIn => All.Contains(this);

    /// <summary>The namespace that holds its two callables, or null for QAOA.</summary>
    internal string? Namespace => file?.Namespace;

    /// <summary>The built-in ansatz of a name, or else the one in the file of that path.</summary>
    /// <exception cref="InputException">It is neither a name nor a file that can be read.</exception>
    public static AnsatzSource Load(string nameOrPath)
    {
        ArgumentNullException.ThrowIfNull(nameOrPath);
        bool isPath = File.Exists(nameOrPath) || nameOrPath.AsSpan().ContainsAny("./\\<");
        return isPath && !Names.Contains(nameOrPath)
            ? Read(InputFile.Load(nameOrPath))
            : All[Spelling.Choose(nameOrPath, Names, "`Ansatz`")];
    }

    /// <summary>Takes Q# as an ansatz. It is compiled when first used.</summary>
    /// <exception cref="InputException">The file is not Unicode text.</exception>
    public static AnsatzSource Read(InputFile file) => new(file.Name, AsSource(file.Text(), file.Name));

    /// <summary>The kernels with this file among them.</summary>
    internal Kernels Among(Kernels kernels) =>
        file is null ? kernels : programs.GetValue(kernels, _ => kernels.WithAnsatz(file, IsBuiltIn));

    private static AnsatzSource BuiltIn(string name) =>
        new(name, AsSource(Embedded.Text<Kernels>($"{BuiltInFolder}{name}.qs"), $"{BuiltInFolder}{name}.qs"));

    /// <summary>A file's own name need not be a namespace, or may be that of a kernel. So it gets a fixed one.</summary>
    private static SourceFile AsSource(string text, string path) => new(SourceProgram.AnsatzFile, text) { Path = path };
}
