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

        string compilerVersion = Embedded.Text<TemplateCache>("compiler/package-lock.json");
        IEnumerable<string> sources = program.Files.SelectMany(file => new[] { file.Name, file.Text });
        string key = Hash(string.Join('\0', sources.Prepend(compilerVersion)));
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
            if (text.Length <= HashLength)
            {
                return null;
            }

            string checksum = text[..HashLength];
            string content = text[HashLength..];
            return checksum == Hash(key + content) ? content : null;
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
            DeleteOldest(home);
        }
        catch (Exception error) when (error is InputException || TextFile.IsFileError(error))
        {
            // The caller has its result, and the next one will compile again.
        }
    }

    /// <summary>Keeps the newest files, up to the limit. Files that are not named by a hash are not ours.</summary>
    private static void DeleteOldest(DirectoryInfo home)
    {
        var ours = home.GetFiles("*" + Extension).Where(file => file.Name.Length == HashLength + Extension.Length);
        long bytes = 0;
        foreach (FileInfo file in ours.OrderByDescending(file => file.LastWriteTimeUtc))
        {
            bytes += file.Length;
            if (bytes > MostBytes)
            {
                file.Delete();
            }
        }
    }

    private static string? DefaultFolder()
    {
        static string? Variable(string name) => Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;
        static string? Under(string? parent, string name) => parent is null ? null : Path.Combine(parent, name);
        string? caches = Variable("XDG_CACHE_HOME") ?? Variable("LOCALAPPDATA") ?? Under(Variable("HOME"), ".cache");
        return Variable("QUANTUMRAIL_CACHE") ?? Under(caches, "quantumrail");
    }
}
