using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Splits a command into words. Quotes of either kind keep spaces within a word, and nothing else is special.</summary>
internal static partial class CommandWords
{
    /// <exception cref="InputException">There is no word, or a quote is not closed.</exception>
    public static string[] Of(string command)
    {
        if (Word().Replace(command, "").Trim().Length > 0)
        {
            throw new InputException($"`Command`: a quote is not closed in {Spelling.Quote(command)}");
        }

        string[] words = [.. Word().Matches(command).Select(Unquoted)];
        return words is [] or ["", ..] ? throw new InputException("`Command`: it names no program") : words;
    }

    private static string Unquoted(Match word) => string.Concat(word.Groups["text"].Captures.Select(piece => piece.Value));

    [GeneratedRegex("""(?:"(?<text>[^"]*)"|'(?<text>[^']*)'|(?<text>[^\s"']))+""")]
    private static partial Regex Word();
}
