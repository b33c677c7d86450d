namespace QuantumRail.Simulation;

/// <summary>One table of a feed, read a row at a time, so that memory goes only to the rows that the caller keeps.</summary>
internal sealed class GtfsTable : IDisposable
{
    private readonly DelimitedReader reader;
    private readonly string source;
    private readonly CancellationToken cancellation;

    /// <summary>The names of the columns in lower case. An empty file has none.</summary>
    private readonly string[] header = [];

    public GtfsTable(TextReader text, string source, CancellationToken cancellation)
    {
        reader = new DelimitedReader(text, ',', source);
        this.source = source;
        this.cancellation = cancellation;
        try
        {
            if (reader.Read())
            {
                header = Array.ConvertAll(reader.Cells(), name => name.ToLowerInvariant());
            }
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

    /// <summary>A column that the table must have, unless it is an empty file.</summary>
    public GtfsColumn Required(string name)
    {
        if (!IsEmptyFile && !header.Contains(name))
        {
            throw new InputException(
                $"{source}: line 1: there is no column \"{name}\". "
                    + "A GTFS table starts with its header, with commas between the names."
            );
        }

        return Optional(name);
    }

    /// <summary>A column whose cells are all blank if the table lacks it.</summary>
    public GtfsColumn Optional(string name) => new(this, name, Array.IndexOf(header, name));

    /// <summary>Moves to the next row that is not blank, or returns false at the end.</summary>
    public bool ReadRow()
    {
        while (!IsEmptyFile && reader.Read())
        {
            cancellation.ThrowIfCancellationRequested();
            if (reader.SpansLines)
            {
                throw Error("a quote is not closed on its line");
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
