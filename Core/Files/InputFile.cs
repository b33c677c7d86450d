using System.Buffers;
using System.Text;

namespace QuantumRail;

/// <summary>
/// The content of a file or a stream, up to 256 MiB. It is read once, so a pipe will do, and every reader can look at it to tell
/// its kind. What was packed with gzip or xz is unpacked. Immutable.
/// </summary>
public sealed class InputFile
{
    private const int BytesPerRead = 64 << 10;

    private InputFile(string name, ReadOnlyMemory<byte> bytes)
    {
        Name = name;
        Bytes = bytes;
        Kind = BinaryKind.Of(bytes.Span);
    }

    /// <summary>What errors call it.</summary>
    public string Name { get; }

    internal ReadOnlyMemory<byte> Bytes { get; }

    /// <summary>Null for text.</summary>
    internal BinaryKind? Kind { get; }

    /// <summary>The sheet that the user chose, or null.</summary>
    internal string? Sheet { get; private init; }

    /// <summary>A damaged workbook still has its extension.</summary>
    internal bool IsWorkbook => Kind == BinaryKind.Workbook || HasExtension(".xlsx", ".xlsm", ".xls");

    /// <summary>The text, with a legacy code page read as Latin-1, which does no harm to numbers and keywords.</summary>
    internal string RoughText =>
        field ??= IsWorkbook || Kind is not null ? "" : TextFile.Decode(Bytes.Span, Name, Encoding.Latin1);

    /// <summary>Reads a file.</summary>
    /// <exception cref="InputException">It cannot be read, or is too large.</exception>
    public static InputFile Load(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder, and a file is needed");
        }

        try
        {
            using Stream file = path == TextFile.StandardInput
                ? Console.OpenStandardInput()
                : new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return Read(file, path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: no such file", error);
        }
        catch (Exception error) when (TextFile.IsFileError(error))
        {
            throw new InputException($"{path}: cannot be read: {error.Message}", error);
        }
    }

    /// <summary>Reads a stream to its end. Errors call it by the given name.</summary>
    /// <exception cref="InputException">It is too large, or cannot be unpacked.</exception>
    public static InputFile Read(Stream stream, string name)
    {
        ArgumentNullException.ThrowIfNull(stream);

        // A pipe has no length, so its bytes are counted as they come.
        bool mayFit = !stream.CanSeek || stream.Length - stream.Position <= TextFile.MostBytes;
        var bytes = new ArrayBufferWriter<byte>();
        while (mayFit && bytes.WrittenCount <= TextFile.MostBytes)
        {
            int count = stream.Read(bytes.GetSpan(BytesPerRead));
            if (count == 0)
            {
                return new InputFile(name, Compression.Unpack(bytes.WrittenMemory, name));
            }

            bytes.Advance(count);
        }

        throw new InputException($"{name}: the file is larger than the limit of {Spelling.Bytes(TextFile.MostBytes)}");
    }

    /// <summary>The text, in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.</summary>
    /// <param name="codePage">How to read other text. If null, that is an error, since code pages cannot be told apart.</param>
    /// <exception cref="InputException">The text is not in any of those.</exception>
    public string Text(string? codePage = null)
    {
        RequireText();
        return TextFile.Decode(Bytes.Span, Name, codePage is null ? null : TextFile.EncodingNamed(codePage));
    }

    /// <summary>This workbook, of which readers see one sheet only, hidden or not. Null leaves the choice to them.</summary>
    /// <param name="sheet">The sheet's name, or its number from 1.</param>
    /// <exception cref="InputException">The file is no workbook.</exception>
    public InputFile WithSheet(string? sheet)
    {
        if (sheet is null)
        {
            return this;
        }

        return IsWorkbook ? new(Name, Bytes) { Sheet = sheet } : throw new InputException($"`Sheet`: {Name} is no workbook");
    }

    internal void RequireText()
    {
        if (Kind is not null)
        {
            throw Kind.Refusal(Name);
        }
    }

    internal bool HasExtension(params string[] extensions) =>
        extensions.Contains(Path.GetExtension(Compression.UnpackedName(Name)), StringComparer.OrdinalIgnoreCase);
}
