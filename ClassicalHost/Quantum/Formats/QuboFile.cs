namespace QuantumRail.Quantum;

/// <summary>A QUBO from a file, and the sense in which the file means it.</summary>
public sealed class QuboFile
{
    private QuboFile(Qubo qubo, bool maximized, IReadOnlyList<string> notes)
    {
        Qubo = qubo;
        Maximized = maximized;
        Notes = notes;
    }

    /// <summary>The formats that <c>Read</c> reads.</summary>
    public static IReadOnlyList<QuboFormat> ReadFormats { get; } = QuboFormats.NamesWhere(format => format is IReadableFormat);

    /// <summary>The formats that <see cref="Write"/> writes.</summary>
    public static IReadOnlyList<QuboFormat> WriteFormats { get; } = QuboFormats.NamesWhere(format => format is IWritableFormat);

    /// <summary>The function to minimise. If the file's is to be maximised, this is its negative.</summary>
    public Qubo Qubo { get; }

    /// <summary>Whether the file's own function is to be maximised.</summary>
    public bool Maximized { get; }

    /// <summary>What the reader did that the user may not expect.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>Reads a QUBO in any format. <c>Read</c> has all the options.</summary>
    /// <param name="path">The file.</param>
    /// <param name="format">If null, it is told from the content, unless two formats fit.</param>
    /// <param name="maximize">Whether to maximise a function that the file or its format would have minimised.</param>
    /// <param name="instance">Which problem of an OR-Library bundle, counted from 1.</param>
    /// <exception cref="InputException">The file cannot be read, is not a valid QUBO, or could be of two formats.</exception>
    public static QuboFile Load(string path, QuboFormat? format = null, bool maximize = false, int? instance = null) =>
        Read(path, new QuboReadOptions { Format = format, Maximize = maximize ? true : null, Instance = instance });

    /// <summary>Reads a QUBO in any format. The file may be packed with gzip or xz.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, is not a valid QUBO, could be of two formats, or contradicts the options.
    /// </exception>
    public static QuboFile Read(string path, QuboReadOptions options) => Read(InputFile.Load(path), options);

    /// <inheritdoc cref="Read(string, QuboReadOptions)"/>
    public static QuboFile Read(InputFile file, QuboReadOptions options)
    {
        ArgumentNullException.ThrowIfNull(file);
        ArgumentNullException.ThrowIfNull(options);
        var source = new QuboSource(file, options);
        QuboReading reading = ReaderOf(source).Read(source);
        Qubo function = VartypeOf(reading, source) == Vartype.Spin ? Spins.ToBits(reading.Function, source) : reading.Function;
        bool maximized = options.Maximize ?? reading.IsMaximized;
        return new QuboFile(maximized ? function.Negated() : function, maximized, reading.Notes);
    }

    /// <summary>
    /// The text of a QUBO in a format. Where the format has no offset, it goes into a comment that <c>Read</c> reads back.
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
        if (QuboFormats.Named(format) is not IWritableFormat writer)
        {
            return null;
        }

        List<string> notes = [];
        if (qubo.Offset != 0 && !writer.HasOffset)
        {
            notes.Add(
                $"This format has no offset, so {qubo.Offset.Text()} is in a comment. "
                    + "quantumrail reads it back; add it to the energies of other tools."
            );
        }

        if (!writer.HasConstraints)
        {
            notes.AddRange(LeftOut(qubo.OneHot.Length, "one-hot groups"));
            notes.AddRange(LeftOut(qubo.ExactlyOne.Length, "exactlyOne constraints"));
            notes.AddRange(LeftOut(qubo.AtMostOne.Length, "atMostOne constraints"));
        }

        if (!writer.HasNames && (!qubo.Names.IsEmpty || qubo.Legend is not null))
        {
            notes.Add("The names and meanings of the variables are not written. They are numbered from 0, in the same order.");
        }

        if (writer.Requirement(qubo) is { } requirement)
        {
            notes.Add(requirement);
        }

        return notes.Count == 0 ? null : string.Join('\n', notes);
    }

    private static string[] LeftOut(int count, string constraints) =>
        count == 0 ? [] : [$"The {constraints} are not written, so they hold only if the terms have penalties for them."];

    private static IReadableFormat ReaderOf(QuboSource source)
    {
        IQuboFormat chosen = source.Options.Format is { } name ? QuboFormats.Named(name) : QuboFormats.Detect(source);
        if (source.Options.Instance is not null && !HasInstances(chosen))
        {
            string bundling = Alternatives(QuboFormats.NamesWhere(HasInstances));
            throw new InputException($"`instance`: only a file in the {bundling} format holds several problems");
        }

        if (chosen is not IReadableFormat reader)
        {
            string kind = Names<QuboFormat>.Of(chosen.Name);
            string readAndWritten = Alternatives(ReadFormats.Intersect(WriteFormats));
            throw source.Error($"{kind} files are written for other solvers, and not read. Use {readAndWritten}.");
        }

        return reader;
    }

    private static Vartype VartypeOf(QuboReading reading, QuboSource source)
    {
        if (reading.Vartype is { } declared && source.Options.Vartype is { } given && declared != given)
        {
            string kind = Names<Vartype>.Of(declared);
            throw new InputException($"`Vartype`: the variables of {source.Path} are {kind}, and not {Names<Vartype>.Of(given)}");
        }

        return reading.Vartype ?? source.Options.Vartype ?? Vartype.Binary;
    }

    private static bool HasInstances(IQuboFormat format) => format is IReadableFormat { HasInstances: true };

    private static string Alternatives(IEnumerable<QuboFormat> formats) =>
        Spelling.Alternatives(formats.Select(Names<QuboFormat>.Of));
}
