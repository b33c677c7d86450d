namespace QuantumRail.Quantum;

/// <summary>The Q# sources that define the circuits: the built-in QuantumKernels folder, or an edited copy of it.</summary>
public sealed class Kernels
{
    private const int MostFiles = 500;

    private Kernels(string folder, IEnumerable<SourceFile> files) =>
        (Folder, Files) = (folder, [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)]);

    /// <summary>The kernels that this library was built with.</summary>
    public static Kernels BuiltIn { get; } =
        new(
            "QuantumKernels",
            Embedded
                .Files<Kernels>("QuantumKernels/src/")
                .Select(file => new SourceFile(file.Name["QuantumKernels/".Length..], file.Text))
        );

    /// <summary>What errors call the folder.</summary>
    internal string Folder { get; }

    internal IReadOnlyList<SourceFile> Files { get; }

    /// <summary>Reads every <c>.qs</c> file under the folder's <c>src</c>. They are compiled when first used.</summary>
    /// <exception cref="InputException">The folder holds no Q# sources, or one cannot be read.</exception>
    public static Kernels Load(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        string sources = Path.Combine(folder, "src");
        string[] paths = Directory.Exists(sources)
            ?
            [
                .. Directory
                    .EnumerateFiles(sources, "*.qs", new EnumerationOptions { RecurseSubdirectories = true })
                    .Take(MostFiles + 1),
            ]
            : [];
        return paths.Length switch
        {
            0 => throw new InputException(
                Directory.Exists(folder)
                    ? $"{folder}: no src/*.qs here. Give a copy of the whole QuantumKernels folder."
                    : $"{folder}: no such folder"
            ),
            > MostFiles => throw new InputException($"{sources}: more Q# files than the limit of {MostFiles}"),
            _ => new Kernels(
                folder,
                paths.Select(path => new SourceFile(Path.GetRelativePath(folder, path).Replace('\\', '/'), TextFile.Read(path)))
            ),
        };
    }

    /// <summary>The kernels and a generated entry point, ready to compile.</summary>
    internal SourceProgram With(string entryPoint) =>
        new(Folder, [.. Files, new SourceFile(SourceProgram.EntryFile, entryPoint)]);
}

internal sealed record SourceFile(string Name, string Text);

/// <summary>What is handed to the compiler. Errors give each file's name under <paramref name="Folder"/>.</summary>
internal sealed record SourceProgram(string Folder, IReadOnlyList<SourceFile> Files, string Language = "qsharp")
{
    public const string EntryFile = "src/QuantumRailEntry.qs";
}
