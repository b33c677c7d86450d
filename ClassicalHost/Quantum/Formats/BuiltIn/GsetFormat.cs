namespace QuantumRail.Quantum;

/// <summary>The Max-Cut problem of a <see cref="GraphFile"/>.</summary>
internal sealed class GsetFormat : IReadableFormat
{
    /// <summary>The way out for a graph that another format has met.</summary>
    public const string ForGraph = "`format = gset` reads it as a graph, and maximises the cut";

    public QuboFormat Name => QuboFormat.Gset;

    /// <summary>A list of weighted edges looks just like a list of terms, but for its lack of a diagonal.</summary>
    public static QuboReading WithNoteIfLikeGraph(QuboReading reading, List<Term> listed, QuboSource source)
    {
        if (source.Options.Format is not null || reading.Vartype is not null || listed.Exists(term => term.I == term.J))
        {
            return reading;
        }

        string note = $"{source.Path} has no diagonal. It is read as the terms of a QUBO (coo). If it lists edges, {ForGraph}.";
        return reading with { Notes = [.. reading.Notes, note] };
    }

    public Recognition Recognize(QuboSource source)
    {
        if (GraphFile.IsDimacs(source))
        {
            return Evidence.Signature;
        }

        return TermListReader.StartsLikeGraph(source.FirstLines) ? Evidence.Header : Evidence.None;
    }

    public QuboReading Read(QuboSource source)
    {
        if (source.Options.Format is null && GraphFile.IsDimacs(source))
        {
            throw source.Error($"this is a DIMACS graph, which states no objective. For Max-Cut, {ForGraph}.");
        }

        var graph = GraphFile.Read(source);
        IEnumerable<Term> terms = graph.Edges.SelectMany(CutTerms);
        Qubo cut = source.Build(() => new Qubo(graph.Vertices, terms, graph.Offset) { Names = graph.Names });
        return new QuboReading(cut) { IsMaximized = true, Vartype = Vartype.Binary, Notes = graph.Notes };
    }

    /// <summary>The weight of an edge if its ends differ: w·(z_i + z_j − 2·z_i·z_j).</summary>
    private static Term[] CutTerms(Term edge)
    {
        (int i, int j, double weight) = edge;
        return [new Term(i, i, weight), new Term(j, j, weight), new Term(i, j, -2 * weight)];
    }
}
