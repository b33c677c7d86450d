using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace QuantumRail;

/// <summary>The one place where text files are read and written.</summary>
internal static class TextFile
{
    public const int MostBytes = 256 << 20;

    /// <summary>Reads UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. The path may be a pipe.</summary>
    /// <param name="path">The file.</param>
    /// <param name="codePage">How to read text that is none of those. If null, such text is an error, since code pages cannot be told apart.</param>
    public static string Read(string path, string? codePage = null) =>
        Decode(ReadBytes(path).Span, path, codePage is null ? null : Named(codePage));

    public static Encoding Named(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException(
                $"`Encoding`: {Spelling.Quote(name)} is not known. Try windows-1252, gbk or shift_jis.",
                error
            );
        }
    }

    public static ReadOnlyMemory<byte> ReadBytes(string path)
    {
        if (Directory.Exists(path))
        {
            throw new InputException($"{path}: this is a folder, and a file is needed");
        }

        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
            return ReadWithinLimit(file, path);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"{path}: no such file", error);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{path}: cannot be read: {error.Message}", error);
        }
    }

    /// <summary>The text of bytes that were read from <paramref name="path"/>, as <see cref="Read"/> gives it.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string path, Encoding? codePage = null)
    {
        Encoding encoding = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => codePage is null || Utf8.IsValid(bytes) ? Encoding.UTF8 : codePage,
        };
        if (encoding is UTF8Encoding && !Utf8.IsValid(bytes))
        {
            Utf8.ToUtf16(bytes, new char[bytes.Length], out int good, out _, replaceInvalidSequences: false);
            int line = bytes[..good].Count((byte)'\n') + 1;
            throw new InputException(
                $"{path}: line {line}: the text is not Unicode, and its code page cannot be told from its bytes. "
                    + "Save the file as UTF-8, or import a table with `Encoding = windows-1252`, gbk or another."
            );
        }

        // Old DOS tools end a file with Ctrl-Z, and some editors pad it with NULs.
        return encoding.GetString(bytes).TrimStart('\uFEFF').TrimEnd('\0', '\x1A').ReplaceLineEndings("\n");
    }

    /// <summary>Writes UTF-8 through a temporary file, so the path holds either its old text or all of the new.</summary>
    public static void Write(string path, string text)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            File.WriteAllText(temporary, text);
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception error) when (IsFileError(error))
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new InputException($"{path}: cannot be written: {error.Message}", error);
        }
    }

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    private static ReadOnlyMemory<byte> ReadWithinLimit(FileStream file, string path)
    {
        var bytes = new ArrayBufferWriter<byte>();
        while (bytes.WrittenCount <= MostBytes && !(file.CanSeek && file.Length > MostBytes))
        {
            int count = file.Read(bytes.GetSpan(1 << 16));
            if (count == 0)
            {
                return bytes.WrittenMemory;
            }

            bytes.Advance(count);
        }

        throw new InputException($"{path}: the file is larger than the limit of {Spelling.Bytes(MostBytes)}");
    }
}
