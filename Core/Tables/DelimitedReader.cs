using nietras.SeparatedValues;

namespace QuantumRail;

/// <summary>Streams the rows of CSV or TSV text without allocating, and turns the parser's failures into input errors.</summary>
internal sealed class DelimitedReader(TextReader text, char delimiter, string source) : IDisposable
{
    // Opened by the first Read, since opening already reads and may fail.
    private SepReader? reader;

    /// <summary>The line on which the current row starts, counted from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The number of cells in the current row.</summary>
    public int Count => reader!.Current.ColCount;

    /// <summary>Whether a quoted cell of this row holds a line break, as it does when a quote is never closed.</summary>
    public bool SpansLines => reader!.Current.LineNumberToExcl > Line + 1;

    /// <summary>A cell, unquoted and trimmed. One that the row lacks is empty.</summary>
    public ReadOnlySpan<char> this[int column]
    {
        get
        {
            if (column < 0 || column >= Count)
            {
                return [];
            }

            return reader!.Current[column].Span.Trim();
        }
    }

    /// <summary>A copy of each cell of the current row.</summary>
    public string[] Cells() => [.. Enumerable.Range(0, Count).Select(column => this[column].ToString())];

    /// <summary>Moves to the next row, or returns false at the end.</summary>
    public bool Read()
    {
        try
        {
            reader ??= new Sep(delimiter).Reader(Configure).From(text);
            if (!reader.MoveNext())
            {
                return false;
            }

            Line = reader.Current.LineNumberFrom;
            return true;
        }
        catch (Exception error) when (error is InvalidDataException || TextFile.IsFileError(error))
        {
            string firstLine = error.Message.Split('\n')[0];
            throw new InputException($"{source}: cannot be read after line {Line}: {firstLine}", error);
        }
    }

    public void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }

    private static SepReaderOptions Configure(SepReaderOptions options) =>
        options with
        {
            HasHeader = false,
            Unescape = true,
            Trim = SepTrim.All,
            DisableColCountCheck = true,
        };
}
