using System.Globalization;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// The steps of reading a format that lists one term <c>i j w</c> on each line. A header's counts are checked before anything is
/// built on them.
/// </summary>
internal sealed partial class TermListReader(QuboSource source)
{
    /// <summary>No header or term is this long, so there is no need to split the rest of a line into words.</summary>
    private const int LongestLine = 10_000;

    /// <summary>Leaves room for the factor of up to 4 by which a format's weight becomes a QUBO's.</summary>
    private const double LargestNumber = Qubo.LargestWeight / 8;

    private int position;
    private int lineNumber;

    /// <summary>The value in the last <c>offset</c> comment so far, or 0.</summary>
    public double Offset { get; private set; }

    public static bool IsComment(ReadOnlySpan<char> trimmedLine) => trimmedLine is ['c' or 'C' or '#' or '%', ..];

    /// <summary>Whether a file starts as <see cref="ReadGraph"/> expects: with two counts, and then any terms.</summary>
    public static bool StartsLikeGraph(string[][] lines)
    {
        bool hasNoTerms = lines is [[_, "0"]];
        bool hasCounts = lines is [[_, _], [_, _, _], ..];
        bool hasCountsAndLabel = lines is [[_, _, [>= 'A', ..]], [_, _, _], ..];
        return hasNoTerms || hasCounts || hasCountsAndLabel;
    }

    /// <summary>The words of the next line that is neither blank nor a comment, or null at the end.</summary>
    public string[]? ReadLine()
    {
        while (position < source.Text.Length)
        {
            ReadOnlySpan<char> line = TakeLine().Trim();
            if (IsComment(line))
            {
                ReadOffset(line.ToString());
            }
            else if (!line.IsEmpty)
            {
                string start = line[..Math.Min(line.Length, LongestLine)].ToString();
                return start.Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
            }
        }

        return null;
    }

    public IEnumerable<string[]> ReadLines()
    {
        while (ReadLine() is { } words)
        {
            yield return words;
        }
    }

    /// <summary>Reads the terms under a header <c>variables entries</c>. The file counts variables from 1.</summary>
    public (int Variables, List<Term> Terms) ReadGraph(string[]? header)
    {
        // Some copies of the benchmark sets have a label after the two numbers.
        if (header is not [string size, string entries, .. string[] label] || !label.All(word => char.IsLetter(word[0])))
        {
            throw Error("expected a header of two numbers: variables and entries");
        }

        int variables = ParseVariableCount(size);
        int count = ParseInteger(entries, 0, Qubo.MostTerms, "the number of entries");
        return (variables, ReadTerms(variables, firstVariable: 1, count));
    }

    /// <summary>Reads terms, and renumbers their variables from 0.</summary>
    /// <param name="variables">How many variables there may be.</param>
    /// <param name="firstVariable">The number that the file gives to the first.</param>
    /// <param name="count">How many terms the header says there are. If null, they go on to the end of the file.</param>
    public List<Term> ReadTerms(int variables, int firstVariable, int? count)
    {
        var terms = new List<Term>();
        while (terms.Count != count && ReadLine() is { } words)
        {
            if (words is not [string i, string j, string weight])
            {
                throw Error($"expected \"i j weight\", found {Spelling.Quote(string.Join(' ', words))}");
            }

            if (terms.Count == Qubo.MostTerms)
            {
                throw Error($"there are more terms than the limit of {Qubo.MostTerms}");
            }

            terms.Add(new Term(ParseVariable(i), ParseVariable(j), ParseNumber(weight)));
        }

        if (terms.Count < count)
        {
            string promised = Spelling.Count(count.Value, "term");
            throw Error($"the file ends after {terms.Count} of the header's {promised}. Was it cut off?");
        }

        return terms;

        int ParseVariable(string word) =>
            ParseInteger(word, firstVariable, firstVariable + variables - 1, "a variable") - firstVariable;
    }

    /// <summary>Checks that only comments are left. One of them may still give the <see cref="Offset"/>.</summary>
    public void ReadEnd()
    {
        if (ReadLine() is not null)
        {
            throw Error("there are more terms than the header says");
        }
    }

    /// <summary>Makes the QUBO, and names the file in any error.</summary>
    public Qubo Build(int variables, IEnumerable<Term> terms, double offset)
    {
        try
        {
            return new Qubo(variables, terms, offset);
        }
        catch (InputException error)
        {
            throw new InputException($"{source.Path}: {error.Message}", error);
        }
    }

    public int ParseVariableCount(string word) => ParseInteger(word, 1, Qubo.MostVariables, "the number of variables");

    public int ParseInteger(string word, int least, int most, string what)
    {
        bool isInteger = int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value);
        if (!isInteger || value < least || value > most)
        {
            throw Error($"{what} is {Spelling.Quote(word)}, and must be a whole number from {least} to {most}");
        }

        return value;
    }

    public InputException Error(string cause) => source.Error($"line {lineNumber}: {cause}");

    [GeneratedRegex(@"^[c#]\s*offset\s*[=:]?\s*(?<value>\S+)$", RegexOptions.IgnoreCase)]
    private static partial Regex OffsetComment();

    private ReadOnlySpan<char> TakeLine()
    {
        ReadOnlySpan<char> rest = source.Text.AsSpan(position);
        int lineBreak = rest.IndexOf('\n');
        ReadOnlySpan<char> line = lineBreak < 0 ? rest : rest[..lineBreak];
        position += line.Length + 1;
        lineNumber++;
        return line;
    }

    private void ReadOffset(string comment)
    {
        Match match = OffsetComment().Match(comment);
        if (match.Success)
        {
            Offset = ParseNumber(match.Groups["value"].Value);
        }
    }

    private double ParseNumber(string word)
    {
        if (Spelling.Number(word) is not { } value || Math.Abs(value) > LargestNumber)
        {
            throw Error($"{Spelling.Quote(word)} is not a finite number with a decimal point");
        }

        return value;
    }
}
