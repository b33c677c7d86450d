namespace QuantumRail.Simulation;

/// <summary>One table of a feed, read a row at a time, so that memory goes only to the rows that the caller keeps.</summary>
internal sealed class GtfsTable : IDisposable
{
    private readonly DelimitedReader reader;
    private readonly string source;
    private readonly CancellationToken cancellation;

    /// <summary>The names of the columns in lower case. An empty file has none.</summary>
    private readonly string[] header;

    public GtfsTable(TextReader text, char delimiter, string source, CancellationToken cancellation)
    {
        reader = new DelimitedReader(text, delimiter, source);
        this.source = source;
        this.cancellation = cancellation;
        try
        {
            header = ReadHeader();
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>The file and line of the current row.</summary>
    public string Place => $"{source}: line {reader.Line}";

    private bool IsEmptyFile => header.Length == 0;

    public bool Has(string column) => header.Contains(column);

    /// <summary>A column that the table must have, unless it is an empty file.</summary>
    public GtfsColumn Required(string name)
    {
        if (!IsEmptyFile && !Has(name))
        {
            throw Error($"there is no column \"{name}\". A GTFS table starts with its header.");
        }

        return Optional(name);
    }

    /// <summary>A column whose cells are all blank if the table lacks it.</summary>
    public GtfsColumn Optional(string name) => new(this, name, Array.IndexOf(header, name));

    /// <summary>Moves to the next row that is not blank, or returns false at the end.</summary>
    public bool ReadRow()
    {
        while (reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.HasUnclosedQuote)
            {
                throw Error("a quote is not closed");
            }

            if (!IsRowBlank())
            {
                return true;
            }
        }

        return false;
    }

    public ReadOnlySpan<char> Cell(int column) => reader[column];

    public InputException Error(string cause) => new($"{Place}: {cause}");

    public void Dispose() => reader.Dispose();

    private string[] ReadHeader()
    {
        while (ReadRow())
        {
            // Excel reads a first line such as "sep=;" as naming the delimiter, and some tools write one for it.
            if (!reader[0].StartsWith("sep=", StringComparison.OrdinalIgnoreCase))
            {
                return Array.ConvertAll(reader.Cells(), name => name.ToLowerInvariant());
            }
        }

        return [];
    }

    private bool IsRowBlank()
    {
        for (int column = 0; column < reader.Count; column++)
        {
            if (!reader[column].IsEmpty)
            {
                return false;
            }
        }

        return true;
    }
}
