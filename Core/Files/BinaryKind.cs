using System.Text;

namespace QuantumRail;

/// <summary>A kind of file that is not text, told by its first bytes.</summary>
/// <param name="Name">What an error calls it.</param>
/// <param name="WayOut">What to do with one where it cannot be read.</param>
internal sealed record BinaryKind(string Name, string WayOut)
{
    private const string Unpack = "Unpack it first. Only gzip and xz are read as they are.";
    private const string SaveAsText = "Save its data as CSV or JSON.";

    /// <summary>So many bytes are looked at to tell text from other data.</summary>
    private const int HeadLength = 4096;

    /// <summary>One character in eight of random data is a control character. A text has one in this many at most.</summary>
    private const int CharactersForControl = 20;

    private const int PlaceOfTarSignature = 257;

    public static readonly BinaryKind Workbook = new("an Excel workbook", SaveAsText);
    public static readonly BinaryKind NumPy = new("a NumPy file", $"Only a QUBO is read from one. {SaveAsText}");

    private static readonly BinaryKind Pickle =
        new("a Python pickle", "It is never opened, since that can run code. Save its data with numpy.save, or as JSON.");

    /// <summary>Each signature has a character for each byte.</summary>
    private static readonly (string Signature, BinaryKind Kind)[] Signatures =
    [
        ("\u00D0\u00CF\u0011\u00E0", Workbook),
        ("\u0093NUMPY", NumPy),
        ("\u0028\u00B5\u002F\u00FD", new("packed with Zstandard", Unpack)),
        ("\u0004\u0022\u004D\u0018", new("packed with LZ4", Unpack)),
        ("7z\u00BC\u00AF", new("a 7-Zip archive", Unpack)),
        ("Rar!\u001A", new("a RAR archive", Unpack)),
        ("MATLAB 5.0 MAT", new("a MATLAB file", "Save its matrix with writematrix.")),
        ("MATLAB 7.3 MAT", new("a MATLAB file", "Save its matrix with writematrix.")),
        ("\u0089HDF", new("an HDF5 file", SaveAsText)),
        ("PAR1\u0015", new("a Parquet file", SaveAsText)),
        ("ARROW1\0", new("an Arrow or Feather file", SaveAsText)),
        ("SQLite format 3\0", new("an SQLite database", SaveAsText)),
        ("RDX3\n", new("a file of R's own", "Save its data with write.csv.")),
        ("X\n\0\0\0", new("a file of R's own", "Save its data with write.csv.")),
        ("%PDF-", new("a PDF document", SaveAsText)),
        ("\u0089PNG", new("a PNG picture", SaveAsText)),
        ("\u00FF\u00D8\u00FF", new("a JPEG picture", SaveAsText)),
    ];

    /// <summary>The kind of some bytes, or null if they are text.</summary>
    public static BinaryKind? Of(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> head = bytes[..Math.Min(bytes.Length, HeadLength)];
        string start = Encoding.Latin1.GetString(head);
        return start switch
        {
            ['P', 'K', '\u0003', '\u0004', ..] => OfZip(bytes, start),
            ['B', 'Z', 'h', >= '1' and <= '9', ..] => new("packed with bzip2", Unpack),
            ['\u0080', >= '\u0002' and <= '\u0005', ..] => Pickle,
            _ when IsTar(head) => new("a tar archive", Unpack),
            _ => BySignature(start) ?? (IsText(head) ? null : new("a binary file of an unknown kind", SaveAsText)),
        };
    }

    public InputException Refusal(string path) => new($"{path}: this is {Name}, which is not read here. {WayOut}");

    private static BinaryKind? BySignature(string start) =>
        Array.Find(Signatures, known => start.StartsWith(known.Signature, StringComparison.Ordinal)).Kind;

    /// <summary>A zip has the names of its files as plain text.</summary>
    private static BinaryKind OfZip(ReadOnlySpan<byte> bytes, string start)
    {
        if (start.Contains("application/vnd.oasis.opendocument", StringComparison.Ordinal))
        {
            return new("an OpenDocument file", "Save it as xlsx or CSV.");
        }

        if (bytes.IndexOf("orkbook."u8) >= 0)
        {
            return Workbook;
        }

        bool hasArray = start.Contains(".npy", StringComparison.Ordinal);
        return hasArray ? NumPy : new("a zip archive", "Unpack it first. A GTFS feed goes to `quantumrail import gtfs`.");
    }

    private static bool IsTar(ReadOnlySpan<byte> head) =>
        head.Length > PlaceOfTarSignature && head.Contains((byte)0) && head[PlaceOfTarSignature..].StartsWith("ustar"u8);

    private static bool IsText(ReadOnlySpan<byte> head)
    {
        string text = TextFile.Decode(head, path: "", Encoding.Latin1);
        int controls = text.Count(character => character < ' ' && !char.IsWhiteSpace(character));
        return controls <= 1 + text.Length / CharactersForControl;
    }
}
