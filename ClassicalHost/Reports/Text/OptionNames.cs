using System.Text.Json;
using System.Text.RegularExpressions;

namespace QuantumRail.Reports;

/// <summary>
/// The names by which users know the options. A library's message puts an option's property between backticks, and the tool and
/// the Python package each spell it in their own way.
/// </summary>
public static partial class OptionNames
{
    /// <summary>Any other option has the name of its property: <c>LearningRate</c> is <c>learning-rate</c>.</summary>
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["Algorithms"] = "algorithm",
        ["CvarAlpha"] = "cvar",
        ["Device"] = "layout",
        ["Objectives"] = "objective",
        ["OneQubit"] = "noise-1q",
        ["Rate"] = "fluctuation",
        ["Routes"] = "route",
        ["Solution"] = "scheme",
        ["TrainCount"] = "trains",
        ["TwoQubit"] = "noise-2q",
        ["WarmFlip"] = "flip",
        ["WarmProbabilities"] = "warm-start",
    };

    /// <summary>The name of an option's property, or of an enum's member, in lower case with hyphens.</summary>
    public static string Of(string property) =>
        Irregular.GetValueOrDefault(property) ?? JsonNamingPolicy.KebabCaseLower.ConvertName(property);

    /// <summary>Rewrites the options that a message names.</summary>
    /// <param name="message">An error or a note.</param>
    /// <param name="spell">Given a property and any value shown for it, returns the new words, or null to leave them.</param>
    public static string Reword(string message, Func<string, string?, string?> spell) =>
        string.Join('\n', message.Split('\n').Select(line => RewordLine(line, spell)));

    private static string RewordLine(string line, Func<string, string?, string?> spell)
    {
        // The Q# compiler puts identifiers between backticks too, and a kernel's `gamma` is not the option.
        Match compilersWords = CompilersWords().Match(line);
        return QuotedTextOrOption().Replace(line, match =>
        {
            Group option = match.Groups["option"];
            Group value = match.Groups["value"];
            bool isIdentifier = compilersWords.Success && match.Index > compilersWords.Index && !value.Success;
            bool isOption = option.Success && !isIdentifier;
            return (isOption ? spell(option.Value, value.Success ? value.Value : null) : null) ?? match.Value;
        });
    }

    /// <summary>What comes before the Q# compiler's words: a place in a kernel, or the entry point that failed.</summary>
    [GeneratedRegex(@"\.qs:[0-9]+|could not run [^:]+:")]
    private static partial Regex CompilersWords();

    // Text in double quotes is the user's, and is matched only to be passed over.
    [GeneratedRegex("""
        "[^"]*"|`(?<option>[A-Za-z]+)(?: = (?<value>[^`\s]+))?`
        """)]
    private static partial Regex QuotedTextOrOption();
}
