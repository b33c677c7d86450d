using System.Text;

namespace QuantumRail.Quantum;

/// <summary>A QUBO file, read into memory for every format to look at, since a pipe can be read only once.</summary>
internal sealed class QuboSource
{
    /// <summary>Enough to get past a title and labels to lines of numbers.</summary>
    private const int LinesToRecognizeBy = 40;

    private readonly ReadOnlyMemory<byte> bytes;
    private readonly Lazy<string[][]> firstLines;

    public QuboSource(string path, int? instance)
    {
        Path = path;
        Instance = instance;
        firstLines = new Lazy<string[][]>(ReadFirstLines);
        if (IsWorkbook)
        {
            return;
        }

        bytes = TextFile.ReadBytes(path);
        Text = TextFile.Decode(bytes.Span, path, Encoding.Latin1);
        if (string.IsNullOrWhiteSpace(Text))
        {
            throw Error("the file is empty");
        }
    }

    public string Path { get; }

    /// <summary>Which problem of a bundle is wanted, counted from 1.</summary>
    public int? Instance { get; }

    public bool IsWorkbook => Grid.IsWorkbook(Path);

    /// <summary>
    /// The text, or nothing for a workbook. A legacy code page is read as Latin-1, which does no harm to numbers and keywords.
    /// </summary>
    public string Text { get; } = "";

    /// <summary>The words of the first lines that are neither blank nor comments.</summary>
    public string[][] FirstLines => firstLines.Value;

    /// <summary>The text for a format that keeps names. A legacy code page is an error, since it would garble them.</summary>
    public string UnicodeText() => Ascii.IsValid(Text) ? Text : TextFile.Decode(bytes.Span, Path);

    public bool HasExtension(string extension) =>
        System.IO.Path.GetExtension(Path).Equals(extension, StringComparison.OrdinalIgnoreCase);

    public InputException Error(string cause) => new($"{Path}: {cause}");

    private string[][] ReadFirstLines() => [.. new TermListReader(this).ReadLines().Take(LinesToRecognizeBy)];
}
