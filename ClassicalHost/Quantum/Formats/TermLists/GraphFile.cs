using System.Collections.Immutable;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>A weighted graph from a file of the Gset, a DIMACS file or a list of edges. Its vertices count from 0.</summary>
internal sealed partial record GraphFile(int Vertices, List<Term> Edges)
{
    /// <summary>What a comment adds to the cut.</summary>
    public double Offset { get; private init; }

    public ImmutableArray<string> Names { get; private init; } = [];

    public IReadOnlyList<string> Notes { get; private init; } = [];

    public static bool IsDimacs(QuboSource source) => source.FirstLines is [["p", "edge" or "edges" or "col", _, _], ..];

    public static GraphFile Read(QuboSource source)
    {
        if (IsDimacs(source))
        {
            return ReadDimacs(source);
        }

        return TermListReader.StartsLikeGraph(source.FirstLines) ? ReadGset(source) : ReadEdgeList(source);
    }

    /// <summary>A header <c>vertices edges</c>, then <c>i j w</c> from 1.</summary>
    private static GraphFile ReadGset(QuboSource source)
    {
        var reader = new TermListReader(source);
        (int vertices, int count) = reader.ParseCounts(reader.ReadLine());
        List<Term> edges = [.. reader.ReadTerms(vertices, firstVariable: 1, count)];
        reader.ReadEnd();
        return new GraphFile(vertices, edges) { Offset = reader.Offset };
    }

    /// <summary>A header <c>p edge vertices edges</c>, then <c>e i j</c> from 1, perhaps with a weight.</summary>
    private static GraphFile ReadDimacs(QuboSource source)
    {
        var reader = new TermListReader(source) { SkipsWordsInC = true };
        (int vertices, int count) = reader.ParseCounts(reader.ReadLine()![2..]);
        var edges = new List<Term>();
        while (reader.ReadLine() is { } words)
        {
            if (words is not ["e", string first, string second, .. { Length: <= 1 } weight] || edges.Count == 2 * count)
            {
                throw reader.Error($"expected one of {Spelling.Count(count, "edge")}, as \"e i j\" or \"e i j weight\"");
            }

            int i = reader.ParseVariable(first, vertices, firstVariable: 1);
            int j = reader.ParseVariable(second, vertices, firstVariable: 1);
            edges.Add(new Term(i, j, weight is [string given] ? reader.ParseNumber(given) : 1));
        }

        // A file that lists each edge in both directions may count it once or twice.
        GraphFile graph = new GraphFile(vertices, edges).WithEachEdgeOnce(source);
        return count == edges.Count || count == graph.Edges.Count
            ? graph
            : throw reader.Error($"the header has {Spelling.Count(count, "edge")}, and the file {edges.Count}. Was it cut off?");
    }

    /// <summary>Numbered vertices count from 0 if there is one of that number, and else from 1.</summary>
    private static GraphFile ReadEdgeList(QuboSource source)
    {
        Grid grid = source.File.IsWorkbook ? QuboGrid.Of(source) : QuboGrid.Of(PlainEdges(source.Text), source.Path);
        var table = new TermTable(grid, source);
        List<Term> edges = table.Terms(usualWeight: 1);
        List<string> notes = [.. grid.Notes];
        int highest = edges.Max(edge => Math.Max(edge.I, edge.J));
        if (table.Names.IsEmpty && edges.Count > 1 && edges[0] == new Term(highest, edges.Count - 1, 1))
        {
            notes.Add($"{source.Path}: the first line is taken for the numbers of vertices and edges.");
            edges.RemoveAt(0);
        }

        int lowest = Math.Min(1, edges.Min(edge => Math.Min(edge.I, edge.J)));
        edges = edges.ConvertAll(edge => new Term(edge.I - lowest, edge.J - lowest, edge.Weight));
        return new GraphFile(highest - lowest + 1, edges) { Names = table.Names, Notes = notes }.WithEachEdgeOnce(source);
    }

    /// <summary>The text without its comments, and with a plain weight for the attributes that networkx writes.</summary>
    private static string PlainEdges(string text) =>
        Attributes().Replace(Comment().Replace(text, ""), attributes => WeightAttribute().Match(attributes.Value).Value);

    /// <summary>An undirected edge may be listed from both of its ends. Other repeats add up.</summary>
    private GraphFile WithEachEdgeOnce(QuboSource source)
    {
        var unanswered = new HashSet<Term>();
        var edges = new List<Term>();
        foreach (Term edge in Edges)
        {
            bool isMirror = unanswered.Remove(new Term(edge.J, edge.I, edge.Weight));
            if (!isMirror)
            {
                unanswered.Add(edge);
                edges.Add(edge);
            }
        }

        int mirrors = Edges.Count - edges.Count;
        string note = $"{source.Path}: an edge listed in both directions counts once ({Spelling.Count(mirrors, "edge")}).";
        return this with { Edges = edges, Notes = mirrors > 0 ? [.. Notes, note] : Notes };
    }

    [GeneratedRegex(@"^[ \t]*[#%].*", RegexOptions.Multiline)]
    private static partial Regex Comment();

    [GeneratedRegex(@"\{[^{}\n]*\}")]
    private static partial Regex Attributes();

    /// <summary>NumPy's numbers print as <c>np.float64(2.5)</c>.</summary>
    [GeneratedRegex(@"(?<='weight': (?:np\.\w+\()?)(?!np\.)[^,(){}]+")]
    private static partial Regex WeightAttribute();
}
