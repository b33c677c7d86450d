namespace QuantumRail.Quantum;

/// <summary>A QUBO from a file, and the sense in which the file means it.</summary>
public sealed class QuboFile
{
    private QuboFile(Qubo qubo, bool maximized)
    {
        Qubo = qubo;
        Maximized = maximized;
    }

    /// <summary>The formats that <see cref="Load"/> reads.</summary>
    public static IReadOnlyList<QuboFormat> ReadFormats { get; } = QuboFormats.NamesWhere(format => format is IReadableFormat);

    /// <summary>The formats that <see cref="Write"/> writes.</summary>
    public static IReadOnlyList<QuboFormat> WriteFormats { get; } = QuboFormats.NamesWhere(format => format is IWritableFormat);

    /// <summary>The function to minimise. If the file's is to be maximised, this is its negative.</summary>
    public Qubo Qubo { get; }

    /// <summary>Whether the file's own function is to be maximised.</summary>
    public bool Maximized { get; }

    /// <summary>Reads a QUBO in any format.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">If null, it is told from the content, unless two formats fit.</param>
    /// <param name="maximize">Whether the function is to be maximised. OR-Library and Gset files always are.</param>
    /// <param name="instance">Which problem of an OR-Library bundle, counted from 1.</param>
    /// <exception cref="InputException">The file cannot be read, is not a valid QUBO, or could be of two formats.</exception>
    public static QuboFile Load(string path, QuboFormat? format = null, bool maximize = false, int? instance = null)
    {
        var source = new QuboSource(path, instance);
        IQuboFormat chosen = format is { } name ? QuboFormats.Named(name) : QuboFormats.Detect(source);
        if (instance is not null && !HasInstances(chosen))
        {
            string bundling = Alternatives(QuboFormats.NamesWhere(HasInstances));
            throw new InputException($"`instance`: only a file in the {bundling} format holds several problems");
        }

        if (chosen is not IReadableFormat reader)
        {
            string kind = Names<QuboFormat>.Of(chosen.Name).ToUpperInvariant();
            string readAndWritten = Alternatives(ReadFormats.Intersect(WriteFormats));
            throw source.Error($"{kind} files are written for other solvers, and not read. Use {readAndWritten}.");
        }

        Qubo qubo = reader.Read(source);
        bool maximized = maximize || reader.IsMaximized;
        return new QuboFile(maximized ? qubo.Negated() : qubo, maximized);
    }

    /// <summary>
    /// The text of a QUBO in a format. Where the format has no offset, it goes into a comment that <see cref="Load"/> reads back.
    /// </summary>
    /// <exception cref="InputException">The format is one that is only read.</exception>
    public static string Write(Qubo qubo, QuboFormat format)
    {
        ArgumentNullException.ThrowIfNull(qubo);
        if (QuboFormats.Named(format) is not IWritableFormat writer)
        {
            string name = Names<QuboFormat>.Of(format);
            throw new InputException($"the {name} format is read but not written. Choose {Alternatives(WriteFormats)}.");
        }

        return writer.Write(qubo);
    }

    /// <summary>What to tell someone who hands the text from <see cref="Write"/> to another tool, or null if nothing.</summary>
    public static string? WriteNote(Qubo qubo, QuboFormat format)
    {
        ArgumentNullException.ThrowIfNull(qubo);
        if (qubo.Offset != 0 && QuboFormats.Named(format) is IWritableFormat { HasOffset: false })
        {
            return $"This format has no offset, so {qubo.Offset.Text()} is in a comment. "
                + "quantumrail reads it back; add it to the energies of other tools.";
        }

        return null;
    }

    private static bool HasInstances(IQuboFormat format) => format is IReadableFormat { HasInstances: true };

    private static string Alternatives(IEnumerable<QuboFormat> formats) =>
        Spelling.Alternatives(formats.Select(Names<QuboFormat>.Of));
}
