using System.Text;

namespace QuantumRail.Quantum;

/// <summary>
/// The steps of reading a format that lists one term <c>i j w</c> on each line. A header's counts are checked before anything is
/// built on them.
/// </summary>
internal sealed class TermListReader(QuboSource source)
{
    /// <summary>No header or term has this many words, so the rest of a line is left in one piece.</summary>
    private const int MostWords = 16;

    /// <summary>Leaves room for the factor of up to 4 by which a format's weight becomes a QUBO's.</summary>
    public const double LargestNumber = Qubo.LargestWeight / 8;

    private readonly Declarations declarations = new(source.Error);
    private int position;

    /// <summary>The line that was read last, counted from 1.</summary>
    public int Line { get; private set; }

    /// <summary>What the comments so far have declared.</summary>
    public double Offset => declarations.Offset;

    /// <summary>
    /// Whether any line that starts with a c is a comment, as in qbsolv. Otherwise the c must not begin a word, so that
    /// <c>constant 5</c> or <c>c0 c1 2</c> is not passed over.
    /// </summary>
    public bool SkipsWordsInC { get; init; }

    /// <summary>The words of the first lines that are neither blank nor comments. Nothing in them is checked.</summary>
    public static string[][] FirstLines(string text, int count)
    {
        var lines = new List<string[]>();
        SpanLineEnumerator all = text.EnumerateLines();
        while (lines.Count < count && all.MoveNext())
        {
            ReadOnlySpan<char> line = all.Current.Trim();
            if (!line.IsEmpty && !IsComment(line))
            {
                lines.Add(Words(line));
            }
        }

        return [.. lines];
    }

    /// <summary>Whether a file starts with two counts, as <see cref="ParseCounts"/> expects, and then any terms.</summary>
    public static bool StartsLikeGraph(string[][] lines)
    {
        bool hasNoTerms = lines is [[_, "0"]];
        bool hasCounts = lines is [[_, _], [_, _, _], ..];
        bool hasCountsAndLabel = lines is [[_, _, string label], [_, _, _], ..] && char.IsLetter(label[0]);
        return (hasNoTerms || hasCounts || hasCountsAndLabel) && Spelling.Number(lines[0][0]) is not null;
    }

    /// <summary>The term of an entry in one triangle of a symmetric matrix. Off the diagonal it counts twice.</summary>
    public static Term WithMirrorEntry(Term entry) => entry.I == entry.J ? entry : entry with { Weight = 2 * entry.Weight };

    /// <summary>The words of the next line that is neither blank nor a comment, or null at the end.</summary>
    public string[]? ReadLine()
    {
        while (position < source.Text.Length)
        {
            ReadOnlySpan<char> line = TakeLine().Trim();
            if (IsComment(line) && (SkipsWordsInC || !StartsWithWord(line)))
            {
                declarations.Read(line[1..].ToString(), Line);
            }
            else if (!line.IsEmpty)
            {
                return Words(line);
            }
        }

        return null;
    }

    /// <summary>Reads the words of each line that holds a term. Until the next is asked for, errors name its line.</summary>
    /// <param name="count">How many terms the header says there are. If null, they go on to the end of the file.</param>
    /// <param name="form">The words that a line has, such as <c>i j weight</c>.</param>
    public IEnumerable<string[]> ReadEntries(int? count, string form)
    {
        int wordCount = Words(form).Length;
        int entries = 0;
        while (entries != count && ReadLine() is { } words)
        {
            if (words.Length != wordCount)
            {
                throw Error($"expected \"{form}\", found {Spelling.Quote(string.Join(' ', words))}");
            }

            if (count is null && entries == Qubo.MostTerms)
            {
                throw Error($"there are more terms than the limit of {Qubo.MostTerms}");
            }

            entries++;
            yield return words;
        }

        if (entries < count)
        {
            string promised = Spelling.Count(count.Value, "term");
            throw Error($"the file ends after {entries} of the header's {promised}. Was it cut off?");
        }
    }

    /// <summary>Reads terms <c>i j w</c>, and renumbers their variables from 0.</summary>
    /// <param name="variables">How many variables there may be.</param>
    /// <param name="firstVariable">The number that the file gives to the first.</param>
    /// <param name="count">How many terms the header says there are. If null, they go on to the end of the file.</param>
    public IEnumerable<Term> ReadTerms(int variables, int firstVariable, int? count)
    {
        foreach (string[] words in ReadEntries(count, "i j weight"))
        {
            int i = ParseVariable(words[0], variables, firstVariable);
            int j = ParseVariable(words[1], variables, firstVariable);
            yield return new Term(i, j, ParseNumber(words[2]));
        }
    }

    /// <summary>Reads one triangle of a symmetric matrix under a header <c>variables entries</c>, counted from 1.</summary>
    public (int Variables, List<Term> Terms) ReadSymmetricMatrix(string[]? header)
    {
        (int variables, int count) = ParseCounts(header);
        IEnumerable<Term> entries = InOneOrderOnly(ReadTerms(variables, firstVariable: 1, count));
        return (variables, [.. entries.Select(WithMirrorEntry)]);
    }

    /// <summary>Passes terms on as they are read. A pair in both orders is refused: it could be one coupling, or two.</summary>
    public IEnumerable<Term> InOneOrderOnly(IEnumerable<Term> terms)
    {
        var lineOfPair = new Dictionary<(int, int), int>();
        foreach (Term term in terms)
        {
            if (term.I != term.J && lineOfPair.TryGetValue((term.J, term.I), out int line))
            {
                throw Error($"line {line} has the same pair in the other order, and this format lists a pair in one order only");
            }

            lineOfPair[(term.I, term.J)] = Line;
            yield return term;
        }
    }

    /// <summary>Checks that only comments are left. They may still declare an offset or a vartype.</summary>
    public void ReadEnd()
    {
        if (ReadLine() is not null)
        {
            throw Error("there are more terms than the header says");
        }
    }

    /// <summary>The function of these terms, with what the comments so far have declared.</summary>
    public QuboReading Reading(int variables, IEnumerable<Term> terms)
    {
        Qubo function = source.Build(() => new Qubo(variables, terms, declarations.Offset));
        return new QuboReading(function) { Vartype = declarations.Vartype };
    }

    /// <summary>Reads a header <c>variables entries</c>. Some copies of the benchmark sets have a label after it.</summary>
    public (int Variables, int Entries) ParseCounts(string[]? header)
    {
        if (header is not [string size, string entries, .. string[] label] || !label.All(word => char.IsLetter(word[0])))
        {
            throw Error("expected a header of two numbers: variables and entries");
        }

        return (ParseVariableCount(size), ParseInteger(entries, 0, Qubo.MostTerms, "the number of entries"));
    }

    public int ParseVariableCount(string word) => ParseInteger(word, 1, Qubo.MostVariables, "the number of variables");

    /// <summary>A variable's number, counted from 0.</summary>
    public int ParseVariable(string word, int variables, int firstVariable) =>
        ParseInteger(word, firstVariable, firstVariable + variables - 1, "a variable") - firstVariable;

    /// <summary>It may be written as a real, as NumPy's <c>savetxt</c> writes every number.</summary>
    public int ParseInteger(string word, int least, int most, string what)
    {
        if (Spelling.Number(word) is not { } value || !double.IsInteger(value) || value < least || value > most)
        {
            throw Error($"{what} is {Spelling.Quote(word)}, and must be a whole number from {least} to {most}");
        }

        return (int)value;
    }

    public double ParseNumber(string word)
    {
        if (Spelling.Number(word) is not { } value || Math.Abs(value) > LargestNumber)
        {
            throw Error($"{Spelling.Quote(word)} is not a finite number with a decimal point");
        }

        return value;
    }

    public InputException Error(string cause) => source.Error(Line, cause);

    private static bool IsComment(ReadOnlySpan<char> trimmedLine) => trimmedLine is ['c' or 'C' or '#' or '%', ..];

    private static bool StartsWithWord(ReadOnlySpan<char> line) =>
        line is [char first, char second, ..] && char.IsLetter(first) && (char.IsLetterOrDigit(second) || second == '_');

    private static string[] Words(ReadOnlySpan<char> line) =>
        line.ToString().Split(default(char[]), MostWords, StringSplitOptions.RemoveEmptyEntries);

    private ReadOnlySpan<char> TakeLine()
    {
        ReadOnlySpan<char> rest = source.Text.AsSpan(position);
        int lineBreak = rest.IndexOf('\n');
        ReadOnlySpan<char> line = lineBreak < 0 ? rest : rest[..lineBreak];
        position += line.Length + 1;
        Line++;
        return line;
    }
}
