using System.Text;

namespace QuantumRail;

/// <summary>The files built into the assembly of a given type.</summary>
internal static class Embedded
{
    public static byte[] Bytes<T>(string name)
    {
        using Stream stream = typeof(T).Assembly.GetManifestResourceStream(name)!;
        var bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }

    public static string Text<T>(string name) => Encoding.UTF8.GetString(Bytes<T>(name));

    /// <summary>The text files whose names start with a folder.</summary>
    public static IEnumerable<(string Name, string Text)> Files<T>(string folder) =>
        typeof(T)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => (name, Text<T>(name)));
}
