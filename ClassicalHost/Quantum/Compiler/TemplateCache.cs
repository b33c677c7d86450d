using System.Security.Cryptography;
using System.Text;

namespace QuantumRail.Quantum;

/// <summary>
/// Keeps the compiler's output on disk, under a hash of the sources, the entry point and the compiler's version. Each file
/// starts with a checksum. Whatever goes wrong here, the only effect is another compilation.
/// </summary>
internal sealed class TemplateCache(string? folder)
{
    private const string Extension = ".qir";
    private const long MostBytes = 512 << 20;
    private const int HashLength = 64;

    /// <summary><c>$QUANTUMRAIL_CACHE</c>, or else <c>quantumrail</c> in the user's cache folder.</summary>
    public static TemplateCache Default { get; } = new(DefaultFolder());

    public string GetOrCompile(SourceProgram program, Func<string> compile)
    {
        if (folder is null)
        {
            return compile();
        }

        string key = Hash(
            string.Join(
                '\0',
                program
                    .Files.SelectMany(file => new[] { file.Name, file.Text })
                    .Prepend(Embedded.Text<TemplateCache>("compiler/package-lock.json"))
            )
        );
        string path = Path.Combine(folder, key + Extension);
        if (Load(path, key) is { } stored)
        {
            return stored;
        }

        string compiled = compile();
        Store(path, Hash(key + compiled) + compiled);
        return compiled;
    }

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    private static string? Load(string path, string key)
    {
        try
        {
            string text = File.Exists(path) ? TextFile.Read(path) : "";
            return text.Length > HashLength && text[..HashLength] == Hash(key + text[HashLength..]) ? text[HashLength..] : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static void Store(string path, string text)
    {
        try
        {
            DirectoryInfo home = Directory.CreateDirectory(Path.GetDirectoryName(path)!);
            TextFile.Write(path, text);
            long kept = 0;
            foreach (FileInfo file in home.GetFiles("*" + Extension).OrderByDescending(file => file.LastWriteTimeUtc))
            {
                if (file.Name.Length == HashLength + Extension.Length && (kept += file.Length) > MostBytes)
                {
                    file.Delete();
                }
            }
        }
        catch (Exception error) when (error is InputException || TextFile.IsFileError(error))
        {
            // The caller has its result, and the next one will compile again.
        }
    }

    private static string? DefaultFolder()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        string? caches = Variable("XDG_CACHE_HOME")
            ?? Variable("LOCALAPPDATA")
            ?? (Variable("HOME") is { } home ? Path.Combine(home, ".cache") : null);
        return Variable("QUANTUMRAIL_CACHE") ?? (caches is null ? null : Path.Combine(caches, "quantumrail"));
    }
}
