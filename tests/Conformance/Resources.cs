namespace QuantumRail.Conformance;

/// <summary>The files that the package carries.</summary>
internal static class Resources
{
    private static readonly Lazy<Kernels> LoadedKernels = new(LoadKernels);

    /// <summary>Q# other than the built-in, whose X mixer turns half as far.</summary>
    public static Kernels HalfMixerKernels => LoadedKernels.Value;

    public static string Text(string name)
    {
        using var reader = new StreamReader(typeof(Resources).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static Kernels LoadKernels()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("quantumrail-conformance-");
        try
        {
            folder.CreateSubdirectory("src");
            string[] names = ["qsharp.json", "src/Mixers.qs", "src/Qaoa.qs"];
            foreach (string name in names)
            {
                File.WriteAllText(Path.Combine(folder.FullName, name), Text(name));
            }

            return Kernels.Load(folder.FullName);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
