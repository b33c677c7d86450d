using System.Globalization;
using Fastenshtein;

namespace QuantumRail;

/// <summary>How names, numbers and sizes are put to the user. Nothing here depends on the locale.</summary>
public static class Spelling
{
    private const int LongestShown = 60;

    /// <summary>The shortest text that reads back as the same number.</summary>
    internal static string Text(this double value) => (value + 0.0).ToString("R", CultureInfo.InvariantCulture);

    internal static string Text(this int value) => value.ToString(CultureInfo.InvariantCulture);

    /// <summary>The number for reading: at most <paramref name="places"/> decimals, without trailing zeros.</summary>
    internal static string Rounded(this double value, int places = 2) => Math.Round(value, places).Text();

    /// <summary>The number for reading, to some significant digits.</summary>
    internal static string Significant(this double value, int digits) =>
        value.ToString($"G{digits.Text()}", CultureInfo.InvariantCulture).Replace('E', 'e');

    /// <summary>Reads a finite number with a decimal point and either minus sign, or returns null.</summary>
    internal static double? Number(string text) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value)
            ? value
            : null;

    /// <summary>A number with its noun, in the plural where that is due: <c>1,200 gates</c>.</summary>
    public static string Count(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    /// <summary>A list to choose from: <c>a, b or c</c>.</summary>
    internal static string Alternatives(IEnumerable<string> choices)
    {
        string[] all = [.. choices];
        return all.Length > 1 ? $"{string.Join(", ", all[..^1])} or {all[^1]}" : string.Concat(all);
    }

    internal static string Bytes(double bytes)
    {
        string[] units = ["bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"];
        int unit = Math.Min((int)(Math.Log2(Math.Max(bytes, 1)) / 10), units.Length - 1);
        double scaled = bytes / Math.Pow(1024, unit);
        return double.IsFinite(scaled)
            ? string.Create(CultureInfo.InvariantCulture, $"{scaled:G4} {units[unit]}")
            : "more than 10^300 bytes";
    }

    /// <summary>A user's text in quotes, shortened, with control characters made harmless to a terminal.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestShown ? text[..LongestShown] + "…" : text;
        return $"\"{string.Concat(shown.Select(c => char.IsControl(c) ? '?' : c))}\"";
    }

    /// <summary>One form for names that look alike: accents composed, spaces plain, and none at the ends.</summary>
    internal static string Canonical(string name)
    {
        string plain = name.Replace('\u00A0', ' ').Replace("\u200B", "").Trim();
        return plain.Any(letter => char.IsSurrogate(letter) || letter is (>= '\uFDD0' and <= '\uFDEF') or >= '\uFFFE')
            ? plain
            : plain.Normalize();
    }

    /// <summary>The known words, nearest in spelling first.</summary>
    internal static IEnumerable<string> Nearest(string word, IEnumerable<string> known)
    {
        var typed = new Levenshtein(word[..Math.Min(word.Length, LongestShown)].ToUpperInvariant());
        return known.OrderBy(candidate => typed.DistanceFrom(candidate.ToUpperInvariant()));
    }

    /// <summary>Returns <c> (did you mean "x"?)</c> for the nearest known word, or nothing if there are none.</summary>
    public static string Suggest(string word, IEnumerable<string> known) =>
        Nearest(word, known).FirstOrDefault() is { } nearest ? $" (did you mean {Quote(nearest)}?)" : "";

    /// <summary>The index of the choice that <paramref name="text"/> names, in either letter case.</summary>
    public static int Choose(string text, IReadOnlyList<string> choices, string place)
    {
        int index = choices.ToList().FindIndex(choice => choice.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? index
            : throw new InputException(
                $"{place}: {Quote(text)} is not one of {string.Join(", ", choices)}{Suggest(text, choices)}"
            );
    }
}
