using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>A table with an edge on each line: two qubits, and perhaps its error. A header may name the columns.</summary>
internal static partial class EdgeLines
{
    private const string Examples = "\"0 1\" or \"0 1 0.004\"";

    public static DeviceDescription Read(string text, string source)
    {
        string[] lines = [.. text.Split('\n').Select(line => Comment().Replace(line, "").Trim())];
        List<(int Line, string[] Words)> rows = [.. lines.Select((line, index) => (index + 1, WordsOf(line)))];
        rows.RemoveAll(row => row.Words.Length == 0);
        Require.Range(rows.Count, 0, DeviceFile.MostEdges, $"{source}: the number of edges");
        int headings = rows.SkipLast(1).TakeWhile(row => IsHeading(row.Words, rows[^1].Words)).Count();
        Columns columns = headings == 0 ? new Columns() : Columns.Titled(rows[headings - 1].Words, rows[^1].Words.Length);
        bool areNamed = rows.Count > 0 && char.IsLetter(rows[headings].Words.ElementAtOrDefault(columns.From)?[0] ?? ' ');
        bool IsQubit(string word) => areNamed ? char.IsLetter(word[0]) : LabelledEdges.WholeNumber(word) is not null;

        var edges = new LabelledEdges();
        foreach ((int line, string[] words) in rows.Skip(headings))
        {
            bool hasBoth = words.Length > Math.Max(columns.From, columns.To);
            string[] ends = hasBoth ? [words[columns.From], words[columns.To]] : [];
            string? given = words.ElementAtOrDefault(columns.Error);
            double? error = given is null ? null : Spelling.Number(given.Replace(',', '.')) ?? double.NaN;
            bool fits = words.Length <= columns.Count && hasBoth && ends.All(IsQubit);
            if (!fits || error is not (null or (>= 0 and <= 1)))
            {
                string found = Spelling.Quote(lines[line - 1]);
                throw new InputException($"{source}: line {line}: expected an edge such as {Examples}, found {found}");
            }

            edges.Add(ends[0], ends[1], columns.IsFidelity ? 1 - error : error);
        }

        DeviceDescription device = edges.ToDevice(cause => new InputException($"{source}: {cause}"));
        string[] unread = columns.HasOthers ? ["only the qubits are read, and a column titled as their error or fidelity."] : [];
        return device with { Notes = [.. device.Notes.Concat(unread).Select(note => $"{source}: {note}")] };
    }

    /// <summary>Between other delimiters, a title may have spaces, and a number a decimal comma.</summary>
    private static string[] WordsOf(string line)
    {
        string plain = line.Replace("{}", "").Replace("\"", "");
        char delimiter = ";\t,".FirstOrDefault(plain.Contains, ' ');
        return plain.Split(delimiter, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
    }

    /// <summary>Words above numbers, or titles above names.</summary>
    private static bool IsHeading(string[] words, string[] lastRow)
    {
        bool HasNumber(string[] row) => row.Any(word => Spelling.Number(word) is not null);
        return !HasNumber(words) && (HasNumber(lastRow) || words.Take(2).All(TitleOfQubit().IsMatch));
    }

    /// <summary>A spreadsheet's error, such as #REF! or #N/A, is no comment: its edge would go missing unnoticed.</summary>
    [GeneratedRegex("#(?![A-Z/0]+[!?]|N/A).*")]
    private static partial Regex Comment();

    [GeneratedRegex("^(?:source|target|control|from|to|(?:qubit|node)[ _]?(?:a|b)|qubit[ _]?[012])$", RegexOptions.IgnoreCase)]
    private static partial Regex TitleOfQubit();

    /// <summary>Where the parts of an edge stand in a row.</summary>
    /// <param name="From">One qubit.</param>
    /// <param name="To">The other.</param>
    /// <param name="Error">Its error, or −1.</param>
    /// <param name="Count">The most columns that a row may have.</param>
    private sealed record Columns(int From = 0, int To = 1, int Error = 2, int Count = 3)
    {
        /// <summary>Whether the column of errors has 1 less the error.</summary>
        public bool IsFidelity { get; private init; }

        public bool HasOthers { get; private init; }

        public static Columns Titled(string[] titles, int width)
        {
            int Find(string part) => Array.FindIndex(titles, title => title.Contains(part, StringComparison.OrdinalIgnoreCase));
            int ofError = Math.Max(Find("err"), Find("infidelity"));
            int error = ofError >= 0 ? ofError : Find("fidelity");
            int[] rest = [.. Enumerable.Range(0, titles.Length).Where(column => column != error)];
            if (rest.Length < 2)
            {
                return new Columns();
            }

            int[] named = [.. rest.Where(column => TitleOfQubit().IsMatch(titles[column]))];
            int[] ends = named.Length == 2 ? named : rest[..2];
            bool isTargetFirst = titles[ends[0]].ToUpperInvariant() is "TO" or "TARGET";
            (int from, int to) = isTargetFirst ? (ends[1], ends[0]) : (ends[0], ends[1]);

            // The column in which pandas numbers the rows has no title.
            int first = width == titles.Length + 1 ? 1 : 0;
            return new Columns(first + from, first + to, error < 0 ? -1 : first + error, first + titles.Length)
            {
                IsFidelity = ofError < 0,
                HasOthers = rest.Length > 2,
            };
        }
    }
}
