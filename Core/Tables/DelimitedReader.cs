using nietras.SeparatedValues;

namespace QuantumRail;

/// <summary>Streams the rows of CSV or TSV text without allocating, and turns the parser's failures into input errors.</summary>
internal sealed class DelimitedReader(TextReader text, char delimiter, string source) : IDisposable
{
    private SepReader? reader;

    public int Line { get; private set; }

    public int Count => reader!.Current.ColCount;

    /// <summary>Whether a quoted cell of this row holds a line break, as it does when a quote is never closed.</summary>
    public bool SpansLines => reader!.Current.LineNumberToExcl > Line + 1;

    /// <summary>A cell, unquoted and trimmed. One that the row lacks is empty.</summary>
    public ReadOnlySpan<char> this[int column] => column >= 0 && column < Count ? reader!.Current[column].Span.Trim() : [];

    public bool Read()
    {
        try
        {
            reader ??= new Sep(delimiter)
                .Reader(options =>
                    options with
                    {
                        HasHeader = false,
                        Unescape = true,
                        Trim = SepTrim.All,
                        DisableColCountCheck = true,
                    }
                )
                .From(text);
            bool more = reader.MoveNext();
            Line = more ? reader.Current.LineNumberFrom : Line;
            return more;
        }
        catch (Exception error) when (error is InvalidDataException || TextFile.IsFileError(error))
        {
            throw new InputException($"{source}: cannot be read after line {Line}: {error.Message.Split('\n')[0]}", error);
        }
    }

    public void Dispose()
    {
        reader?.Dispose();
        text.Dispose();
    }
}
