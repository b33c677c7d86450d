using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// A Python dict from pairs of variables to weights, as dimod's samplers take it: printed, or as JSON with its keys made text.
/// It may stand in a pair with the offset, as <c>to_qubo</c> returns it. The text is matched, and never run.
/// </summary>
internal sealed partial class DictFormat : IReadableFormat
{
    private const string Label = """(?>'[^'\n]*'|"[^"\n]*"|\([^()\n]*\)|-?[0-9]+)""";

    public QuboFormat Name => QuboFormat.Dict;

    public Recognition Recognize(QuboSource source) => Opening().IsMatch(source.Head) ? Evidence.Signature : Evidence.None;

    public QuboReading Read(QuboSource source)
    {
        string text = NumPyScalar().Replace(source.UnicodeText(), "${value}");
        InputException Expected(string what, int place)
        {
            int start = text.Length - text.AsSpan(place).TrimStart().Length;
            return source.Error(1 + text.AsSpan(0, start).Count('\n'), $"expected {what} in this Python dict. Was it cut off?");
        }

        Match opening = Opening().Match(text);
        int position = opening.Length;
        var entries = new List<(string First, string Second, double Weight)>();
        for (Match entry = Entry().Match(text, position); opening.Success && entry.Success; entry = entry.NextMatch())
        {
            double weight = Weight(entry.Groups["weight"].Value) ?? throw Expected("a finite number", position);
            entries.Add((entry.Groups["first"].Value, entry.Groups["second"].Value, weight));
            Require.Range(entries.Count, 1, Qubo.MostTerms, $"{source.Path}: the number of terms");
            position += entry.Length;
        }

        Match closing = Closing().Match(text, position);
        if (entries.Count == 0 || !closing.Success)
        {
            throw Expected("an entry such as (0, 1): 2.5", position);
        }

        var declarations = new Declarations(source.Error);
        foreach ((int index, Capture comment) in opening.Groups["comment"].Captures.Index())
        {
            declarations.Read(comment.Value, index + 1);
        }

        Group offset = closing.Groups["offset"];
        double constant = offset.Success ? Weight(offset.Value) ?? throw Expected("a finite offset", offset.Index) : 0;
        Qubo function = source.Build(() => ToQubo(entries, constant + declarations.Offset));
        return new QuboReading(function) { Vartype = declarations.Vartype };
    }

    private static double? Weight(string text) =>
        Spelling.Number(text) is { } weight && Math.Abs(weight) <= TermListReader.LargestNumber ? weight : null;

    /// <summary>Whole numbers from 0 are the variables' own. Any other labels are names.</summary>
    private static Qubo ToQubo(List<(string First, string Second, double Weight)> entries, double offset)
    {
        static bool IsIndex(string label) => Spelling.Number(label) is >= 0 and < Qubo.MostVariables;
        bool areNumbered = entries.TrueForAll(entry => IsIndex(entry.First) && IsIndex(entry.Second));
        var names = new VariableNames();
        int VariableOf(string label) => areNumbered ? (int)Spelling.Number(label)! : names.NumberOf(label.Trim('\'', '"'));
        List<Term> terms = entries.ConvertAll(entry => new Term(VariableOf(entry.First), VariableOf(entry.Second), entry.Weight));
        return new Qubo(1 + terms.Max(term => Math.Max(term.I, term.J)), terms, offset) { Names = names.All };
    }

    /// <summary>Comments, an assignment and a wrapper may come before the brace. No key of our own JSON starts so.</summary>
    [GeneratedRegex("""
        \A (?>\s*) (?>\#(?<comment>.*)\s*)* (?:\w+\s*=\s*)? \(? (?:defaultdict\([^,{]*,\s* | \w+\()?
        \{ (?= \s* "? [(0-9] )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Opening();

    [GeneratedRegex($$"""
        \G (?>\s*) (?: "?\( \s* (?<first>{{Label}}) \s*,\s* (?<second>{{Label}}) \s* \)"?
                     | " (?<first>[0-9]+) [,\ ]+ (?<second>[0-9]+) " )
        \s*:\s* (?<weight>(?>[^\s,}]+)) (?>\s*) (?: , | (?=\}) )
        """, RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Entry();

    [GeneratedRegex(@"\G(?>\s*)\}\)?(?:,\s*(?<offset>[^\s,(){}]+)\))?\s*\z")]
    private static partial Regex Closing();

    /// <summary>NumPy 2 prints its numbers as <c>np.float64(2.5)</c>.</summary>
    [GeneratedRegex(@"\bnp\.\w+\((?<value>[^()\n]*)\)")]
    private static partial Regex NumPyScalar();
}
