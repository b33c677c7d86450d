using System.Text;

namespace QuantumRail.Quantum;

/// <summary>A QUBO file, as every format looks at it.</summary>
internal sealed class QuboSource(InputFile file, QuboReadOptions options)
{
    /// <summary>Enough to get past a title and labels to lines of numbers.</summary>
    private const int LinesToRecognizeBy = 40;

    private const int HeadLength = 1000;

    public InputFile File => file;

    public string Path => file.Name;

    public QuboReadOptions Options => options;

    /// <summary>The text, or nothing for a workbook.</summary>
    public string Text => field ??= file.IsWorkbook ? "" : RequireText();

    /// <summary>The start of the text, long enough for what a format puts on its first line.</summary>
    public string Head => Text[..Math.Min(Text.Length, HeadLength)];

    /// <summary>The words of the first lines that are neither blank nor comments.</summary>
    public string[][] FirstLines => field ??= TermListReader.FirstLines(Text, LinesToRecognizeBy);

    /// <summary>The text for a format that keeps names. A legacy code page is an error, since it would garble them.</summary>
    public string UnicodeText() => Ascii.IsValid(Text) ? Text : file.Text();

    /// <summary>Makes a QUBO, and names the file in any error.</summary>
    public Qubo Build(Func<Qubo> make)
    {
        try
        {
            return make();
        }
        catch (InputException error)
        {
            throw new InputException($"{Path}: {error.Message}", error);
        }
    }

    public InputException Error(string cause) => new($"{Path}: {cause}");

    public InputException Error(int line, string cause) => Error($"line {line}: {cause}");

    private string RequireText()
    {
        file.RequireText();
        return string.IsNullOrWhiteSpace(file.RoughText) ? throw Error("the file is empty") : file.RoughText;
    }
}
