namespace QuantumRail.Quantum;

/// <summary>The Q# sources that define the circuits: the built-in QuantumKernels folder, or an edited copy of it.</summary>
public sealed class Kernels
{
    private const int MostFiles = 500;

    internal Kernels(string folder, IEnumerable<SourceFile> files)
    {
        Folder = folder;
        Files = [.. files.OrderBy(file => file.Name, StringComparer.Ordinal)];
    }

    /// <summary>The kernels that this library was built with.</summary>
    public static Kernels BuiltIn { get; } = ReadEmbedded("QuantumKernels");

    /// <summary>What errors call the folder.</summary>
    internal string Folder { get; }

    internal IReadOnlyList<SourceFile> Files { get; }

    /// <summary>Whether all of it came with the library, so that the tests have checked its gates.</summary>
    internal bool IsBuiltIn { get; private init; }

    /// <summary>Reads every <c>.qs</c> file under the folder's <c>src</c>. They are compiled when first used.</summary>
    /// <exception cref="InputException">The folder holds no Q# sources, or one cannot be read.</exception>
    public static Kernels Load(string folder)
    {
        ArgumentNullException.ThrowIfNull(folder);
        string sources = Path.Combine(folder, "src");
        if (!Directory.Exists(folder))
        {
            throw new InputException($"{folder}: no such folder");
        }

        string[] paths = SourcePaths(sources);
        if (paths.Length == 0)
        {
            throw new InputException($"{folder}: no src/*.qs here. Give a copy of the whole QuantumKernels folder.");
        }

        if (paths.Length > MostFiles)
        {
            throw new InputException($"{sources}: more Q# files than the limit of {MostFiles}");
        }

        SourceFile Read(string path) => new(Path.GetRelativePath(folder, path).Replace('\\', '/'), TextFile.Read(path));
        return new Kernels(folder, paths.Select(Read));
    }

    /// <summary>The kernels and a generated entry point, ready to compile.</summary>
    internal SourceProgram With(string entryPoint) =>
        new(Folder, [.. Files, new SourceFile(SourceProgram.EntryFile, entryPoint)]);

    /// <summary>These kernels and an ansatz. An error that has no line is then put down to the ansatz.</summary>
    internal Kernels WithAnsatz(SourceFile ansatz, bool isBuiltIn)
    {
        var own = new SourceProgram(Folder, Files);
        IEnumerable<SourceFile> placed = Files.Select(file => file with { Path = own.PathOf(file.Name) });
        return new Kernels(ansatz.Path!, [.. placed, ansatz]) { IsBuiltIn = IsBuiltIn && isBuiltIn };
    }

    private static Kernels ReadEmbedded(string folder)
    {
        IEnumerable<(string Name, string Text)> files = Embedded.Files<Kernels>($"{folder}/src/");
        return new Kernels(folder, files.Select(file => new SourceFile(file.Name[(folder.Length + 1)..], file.Text)))
        {
            IsBuiltIn = true,
        };
    }

    /// <summary>Stops one past the limit, so that a wrong folder is refused quickly.</summary>
    private static string[] SourcePaths(string sources)
    {
        if (!Directory.Exists(sources))
        {
            return [];
        }

        var everywhere = new EnumerationOptions { RecurseSubdirectories = true };
        return [.. Directory.EnumerateFiles(sources, "*.qs", everywhere).Take(MostFiles + 1)];
    }
}
