using System.Text.Json;

namespace QuantumRail;

/// <summary>
/// A kind of JSON file that users may give in place of another. The kinds are data, in <c>file-kinds.json</c>, because each
/// reader must recognise the files of libraries that it knows nothing of.
/// </summary>
/// <param name="Name">What messages call it, with its article.</param>
/// <param name="Key">A key that only this kind has at the top.</param>
/// <param name="MadeFrom">For the name of another kind, a sentence on how to make this one of it.</param>
internal sealed record FileKind(string Name, string Key, Dictionary<string, string>? MadeFrom)
{
    /// <summary>Says that a document is plainly of another kind than a reader of these keys needs, or returns null.</summary>
    public static string? DescribeMismatch(JsonPlace root, string[] expectedKeys)
    {
        FileKind[] kinds = JsonSerializer.Deserialize<FileKind[]>(Embedded.Text<FileKind>("file-kinds.json"))!;
        FileKind? needed = Array.Find(kinds, kind => expectedKeys.Contains(kind.Key));
        FileKind[] found = Array.FindAll(kinds, kind => root.Optional(kind.Key) is not null);
        if (needed is null || found is not [FileKind given] || given == needed)
        {
            return null;
        }

        string mismatch = $"the file is {given.Name}, and {needed.Name} is needed here";
        string? advice = needed.MadeFrom?.GetValueOrDefault(given.Name);
        return advice is null ? mismatch : $"{mismatch}. {advice}";
    }
}
