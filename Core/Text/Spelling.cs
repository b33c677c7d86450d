using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Fastenshtein;

namespace QuantumRail;

/// <summary>How names, numbers and sizes are put to the user. Nothing here depends on the locale.</summary>
public static partial class Spelling
{
    private const int LongestShown = 60;
    private const char NoBreakSpace = '\u00A0';
    private const string ZeroWidthSpace = "\u200B";

    private static readonly string[] ByteUnits = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];

    /// <summary>A number with its noun, in the plural where that is due: <c>1,200 gates</c>.</summary>
    public static string Count(long count, string noun)
    {
        string number = count.ToString("N0", CultureInfo.InvariantCulture);
        return count == 1 ? $"{number} {noun}" : $"{number} {noun}s";
    }

    /// <summary>A user's text in quotes, shortened, with control characters made harmless to a terminal.</summary>
    public static string Quote(string text) => $"\"{ReplaceControls(Shorten(text, LongestShown), '?')}\"";

    /// <summary>Returns <c> (did you mean "x"?)</c> for the nearest known word, or nothing if there are none.</summary>
    public static string Suggest(string word, IEnumerable<string> known)
    {
        string? nearest = Nearest(word, known).FirstOrDefault();
        return nearest is null ? "" : $" (did you mean {Quote(nearest)}?)";
    }

    /// <summary>The index of the choice that <paramref name="text"/> names, in either letter case.</summary>
    public static int Choose(string text, IReadOnlyList<string> choices, string place)
    {
        for (int index = 0; index < choices.Count; index++)
        {
            if (choices[index].Equals(text.Trim(), StringComparison.OrdinalIgnoreCase))
            {
                return index;
            }
        }

        throw new InputException($"{place}: {Quote(text)} is not one of {string.Join(", ", choices)}{Suggest(text, choices)}");
    }

    /// <summary>The shortest text that reads back as the same number. −0 is written as 0.</summary>
    internal static string Text(this double value) => value == 0 ? "0" : value.ToString("R", CultureInfo.InvariantCulture);

    internal static string Text(this int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number for reading: at most <paramref name="places"/> decimals, without trailing zeros.</summary>
    internal static string Rounded(this double value, int places = 2) => Math.Round(value, places).Text();

    /// <summary>The number for reading, to some significant digits.</summary>
    internal static string Significant(this double value, int digits) =>
        value.ToString($"G{digits.Text()}", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Reads a finite number with a decimal point, either minus sign and any exponent, or returns null.</summary>
    internal static double? Number(string text)
    {
        string plain = WithPlainMinus(text);
        if (plain.AsSpan().ContainsAny('d', 'D'))
        {
            plain = FortranExponent().Replace(plain, "E");
        }

        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : null;
    }

    /// <summary>Puts a hyphen for the typeset minus sign, U+2212.</summary>
    internal static string WithPlainMinus(string text) => text.Replace('−', '-');

    /// <summary>Puts ASCII for the full-width digits, letters and signs of East Asian text.</summary>
    internal static string WithHalfWidth(string text)
    {
        static char Narrow(char character) => character is >= '！' and <= '～' ? (char)(character - '！' + '!') : character;
        return text.AsSpan().ContainsAnyInRange('！', '～') ? string.Concat(text.Select(Narrow)) : text;
    }

    /// <summary>A size in the largest binary unit that it fills: <c>1.5 GiB</c>.</summary>
    internal static string Bytes(double bytes)
    {
        if (!double.IsFinite(bytes))
        {
            return "more than 10^300 bytes";
        }

        int powersOf1024 = (int)(Math.Log2(Math.Max(bytes, 1)) / 10);
        int unit = Math.Min(powersOf1024, ByteUnits.Length - 1);
        double scaled = bytes / Math.Pow(1024, unit);
        return string.Create(CultureInfo.InvariantCulture, $"{scaled:G4} {ByteUnits[unit]}");
    }

    /// <summary>A list to choose from: <c>a, b or c</c>.</summary>
    internal static string Alternatives(IEnumerable<string> choices)
    {
        string[] all = [.. choices];
        return all.Length > 1 ? $"{string.Join(", ", all[..^1])} or {all[^1]}" : string.Concat(all);
    }

    /// <summary>The first characters of a text, and an ellipsis if there are more.</summary>
    internal static string Shorten(string text, int longest)
    {
        if (text.Length <= longest)
        {
            return text;
        }

        // Half of a surrogate pair is no character, and cannot be written to a file.
        bool splitsPair = char.IsLowSurrogate(text[longest]);
        return text[..(splitsPair ? longest - 1 : longest)] + "…";
    }

    /// <summary>Replaces what a terminal would obey or XML cannot hold. Half of a surrogate pair becomes U+FFFD.</summary>
    internal static string ReplaceControls(string text, char replacement)
    {
        static bool IsUnprintable(Rune character) => Rune.IsControl(character) || character.Value is 0xFFFE or 0xFFFF;
        return string.Concat(text.EnumerateRunes().Select(character => IsUnprintable(character) ? new(replacement) : character));
    }

    /// <summary>One form for names that look alike: accents composed, spaces plain, and none at the ends.</summary>
    internal static string Canonical(string name)
    {
        string plain = name.Replace(NoBreakSpace, ' ').Replace(ZeroWidthSpace, "").Trim();
        return plain.Any(MayFailToNormalize) ? plain : plain.Normalize();
    }

    /// <summary>The known words, nearest in spelling first.</summary>
    internal static IEnumerable<string> Nearest(string word, IEnumerable<string> known)
    {
        string start = word[..Math.Min(word.Length, LongestShown)];
        var typed = new Levenshtein(start.ToUpperInvariant());
        return known.OrderBy(candidate => typed.DistanceFrom(candidate.ToUpperInvariant()));
    }

    /// <summary><see cref="string.Normalize()"/> may throw on half a surrogate pair, or on a Unicode noncharacter.</summary>
    private static bool MayFailToNormalize(char character) =>
        char.IsSurrogate(character) || character is (>= '\uFDD0' and <= '\uFDEF') or >= '\uFFFE';

    /// <summary>The D of 1.0D0 or 1D+00. With neither a point nor a sign, 1D23 is more likely the name of a train.</summary>
    [GeneratedRegex(@"(?<=\.[0-9]*)[dD]|[dD](?=[+-])")]
    private static partial Regex FortranExponent();
}
