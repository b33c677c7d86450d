using System.Text;
using System.Text.Unicode;

namespace QuantumRail;

/// <summary>The one place where text is decoded, and where files are written.</summary>
internal static class TextFile
{
    public const int MostBytes = 256 << 20;
    public const char ByteOrderMark = '\uFEFF';

    /// <summary>The path that stands for standard input on every system, and that errors call it by.</summary>
    public const string StandardInput = "<stdin>";

    private const int BytesPerWrite = 64 << 10;
    private const char CtrlZ = '\x1A';

    private static readonly UTF8Encoding StrictUtf8 = new(encoderShouldEmitUTF8Identifier: false, throwOnInvalidBytes: true);

    private static readonly FileStreamOptions NewFile = new()
    {
        Mode = FileMode.Create,
        Access = FileAccess.Write,
        BufferSize = BytesPerWrite,
    };

    public static string Read(string path) => InputFile.Load(path).Text();

    public static Encoding EncodingNamed(string name)
    {
        try
        {
            return CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            string message = $"`Encoding`: {Spelling.Quote(name)} is not known. Try windows-1252, gbk or shift_jis.";
            throw new InputException(message, error);
        }
    }

    /// <summary>The text of bytes from <paramref name="path"/>, as <see cref="InputFile.Text"/> gives it.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes, string path, Encoding? codePage = null)
    {
        Encoding? encoding = UnicodeEncodingOf(bytes) ?? codePage;
        bool isWrongCodePage = encoding is UTF8Encoding && !Utf8.IsValid(bytes);
        if (encoding is null || isWrongCodePage)
        {
            throw new InputException(
                $"{path}: line {FirstLineNotInUtf8(bytes)}: the text is not Unicode, "
                    + "and its code page cannot be told from its bytes. "
                    + "Save the file as UTF-8, or import a table with `Encoding = windows-1252`, gbk or another."
            );
        }

        // Old DOS tools end a file with Ctrl-Z, and some editors pad it with NULs.
        return encoding.GetString(bytes).TrimStart(ByteOrderMark).TrimEnd('\0', CtrlZ).ReplaceLineEndings("\n");
    }

    /// <summary>Writes UTF-8 through a temporary file, so the path holds either its old text or all of the new.</summary>
    public static void Write(string path, string text) => Write(path, writer => writer.Write(text));

    /// <summary>Writes a text of any length in the same way, without holding it in memory.</summary>
    /// <param name="path">The file.</param>
    /// <param name="write">Produces the text.</param>
    /// <param name="beforeReplacing">Is given the path of the finished temporary file, before that takes its place.</param>
    public static void Write(string path, Action<TextWriter> write, Action<string>? beforeReplacing = null) =>
        Replace(path, temporary =>
        {
            using (var writer = new StreamWriter(temporary, StrictUtf8, NewFile))
            {
                write(writer);
            }

            beforeReplacing?.Invoke(temporary);
        });

    /// <summary>Has <paramref name="write"/> make a temporary file, which then takes the path's place in one step.</summary>
    public static void Replace(string path, Action<string> write)
    {
        string temporary = $"{path}.{Guid.NewGuid():N}.tmp";
        try
        {
            write(temporary);
            File.Move(temporary, path, overwrite: true);
        }
        catch (Exception error) when (IsFileError(error))
        {
            throw new InputException($"{path}: cannot be written: {error.Message}", error);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    public static bool IsFileError(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException;

    /// <summary>UTF-16 and UTF-32 show by their byte-order mark, or by the zero bytes of a first character in ASCII.</summary>
    private static Encoding? UnicodeEncodingOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] or [0, not 0, ..] => Encoding.BigEndianUnicode,
            _ => Utf8.IsValid(bytes) ? Encoding.UTF8 : null,
        };

    private static int FirstLineNotInUtf8(ReadOnlySpan<byte> bytes)
    {
        Utf8.ToUtf16(bytes, new char[bytes.Length], out int validBytes, out _, replaceInvalidSequences: false);
        return bytes[..validBytes].Count((byte)'\n') + 1;
    }
}
