using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Reads the formats that list one term <c>i j w</c> on each line. A header's counts are checked before anything is built on them.</summary>
internal sealed partial class TermListReader(string text, string source)
{
    private int next;
    private int line;
    private double offset;
    private bool hasSpins;

    /// <summary>The words of the first lines that are not comments.</summary>
    public IEnumerable<string[]> Peek(int count)
    {
        while (count-- > 0 && Words() is { } words)
        {
            yield return words;
        }
    }

    public Qubo Qbsolv()
    {
        if (Words() is not ["p" or "P", _, _, string size, string diagonals, string couplers])
        {
            throw Error("expected the header \"p qubo 0 variables diagonals couplers\"");
        }

        int variables = Whole(size, 1, Qubo.MostVariables, "the number of variables");
        List<Term> terms = Terms(
            variables,
            0,
            Whole(diagonals, 0, Qubo.MostTerms, "the number of diagonals")
                + Whole(couplers, 0, Qubo.MostTerms, "the number of couplers")
        );
        return AtEnd(() => new Qubo(variables, terms, offset));
    }

    public Qubo Coo()
    {
        List<Term> terms = Terms(Qubo.MostVariables, 0, null);
        int variables = terms.Count > 0 ? 1 + terms.Max(term => Math.Max(term.I, term.J)) : throw Error("the file has no terms");

        // dimod's spin is 2z − 1.
        return hasSpins
            ? AtEnd(() =>
                new Qubo(
                    variables,
                    terms.SelectMany(term =>
                        term.I == term.J ? [term with { Weight = 2 * term.Weight }] : Cut(term with { Weight = -2 * term.Weight })
                    ),
                    offset + terms.Sum(term => term.I == term.J ? -term.Weight : term.Weight)
                )
            )
            : AtEnd(() => new Qubo(variables, terms, offset));
    }

    public Qubo OrLibrary(int? instance)
    {
        string[]? words = Words();
        int problems = words is [string count] ? Whole(count, 1, 100_000, "the number of problems") : 1;
        int wanted = Require.Range(
            instance
                ?? (problems == 1 ? 1 : throw Error($"this is a bundle of {problems} problems. Choose one with `instance`.")),
            1,
            problems,
            "`instance`"
        );
        (int variables, List<Term> terms) = Graph(words is [_] ? Words() : words);
        for (int skipped = 1; skipped < wanted; skipped++)
        {
            (variables, terms) = Graph(Words());
        }

        Qubo Build() =>
            new(variables, terms.Select(term => term.I == term.J ? term : term with { Weight = 2 * term.Weight }), offset);
        return wanted == problems ? AtEnd(Build) : Build();
    }

    public Qubo Gset()
    {
        (int vertices, List<Term> edges) = Graph(Words());
        return AtEnd(() => new Qubo(vertices, edges.SelectMany(Cut), offset));
    }

    /// <summary>The weight of an edge if its ends differ: w·(z_i + z_j − 2·z_i·z_j).</summary>
    private static Term[] Cut(Term edge) =>
        [edge with { J = edge.I }, edge with { I = edge.J }, edge with { Weight = -2 * edge.Weight }];

    [GeneratedRegex(@"^[c#]\s*offset\s*[=:]?\s*(\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex OffsetComment();

    private (int, List<Term>) Graph(string[]? header)
    {
        // Some copies of the benchmark sets have a label after the two numbers.
        int size =
            header is [string first, _, ..] && header[2..].All(word => char.IsLetter(word[0]))
                ? Whole(first, 1, Qubo.MostVariables, "the number of variables")
                : throw Error("expected a header of two numbers: variables and entries");
        return (size, Terms(size, 1, Whole(header[1], 0, Qubo.MostTerms, "the number of entries")));
    }

    private List<Term> Terms(int variables, int first, int? promised)
    {
        var terms = new List<Term>();
        while (terms.Count != promised && Words() is { } words)
        {
            terms.Add(
                words is [string i, string j, string weight] && terms.Count < Qubo.MostTerms
                    ? new Term(
                        Whole(i, first, variables - 1 + first, "a variable") - first,
                        Whole(j, first, variables - 1 + first, "a variable") - first,
                        Number(weight)
                    )
                    : throw Error(
                        words.Length == 3
                            ? $"there are more terms than the limit of {Qubo.MostTerms}"
                            : $"expected \"i j weight\", found {Spelling.Quote(string.Join(' ', words))}"
                    )
            );
        }

        return terms.Count < promised
            ? throw Error(
                $"the file ends after {terms.Count} of the header's {Spelling.Count(promised.Value, "term")}. Was it cut off?"
            )
            : terms;
    }

    private Qubo AtEnd(Func<Qubo> build)
    {
        bool more = Words() is not null;
        try
        {
            return more ? throw new InputException($"line {line}: there are more terms than the header says") : build();
        }
        catch (InputException error)
        {
            throw new InputException($"{source}: {error.Message}", error);
        }
    }

    /// <summary>The words of the next line that is not blank or a comment, or null at the end.</summary>
    private string[]? Words()
    {
        while (next < text.Length)
        {
            int end = text.IndexOf('\n', next) is var found and >= 0 ? found : text.Length;
            ReadOnlySpan<char> content = text.AsSpan(next..end).Trim();
            (next, line) = (end + 1, line + 1);
            if (content is ['c' or 'C' or '#' or '%', ..])
            {
                hasSpins |=
                    content.Contains("vartype", StringComparison.OrdinalIgnoreCase)
                    && content.Contains("SPIN", StringComparison.OrdinalIgnoreCase);
                offset = OffsetComment().Match(content.ToString()) is { Success: true } match
                    ? Number(match.Groups[1].Value)
                    : offset;
            }
            else if (!content.IsEmpty)
            {
                return content[..Math.Min(content.Length, 10_000)]
                    .ToString()
                    .Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            }
        }

        return null;
    }

    private int Whole(string word, int least, int most, string what) =>
        long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long value)
        && value >= least
        && value <= most
            ? (int)value
            : throw Error($"{what} is {Spelling.Quote(word)}, and must be a whole number from {least} to {most}");

    private double Number(string word) =>
        Spelling.Number(word) is { } value && Math.Abs(value) <= Qubo.LargestWeight / 8
            ? value
            : throw Error($"{Spelling.Quote(word)} is not a finite number with a decimal point");

    private InputException Error(string cause) => new($"{source}: line {line}: {cause}");
}
