using System.Text.Json;
using System.Text.RegularExpressions;

namespace QuantumRail.Cli;

/// <summary>Puts the tool's flags and commands in place of the options and classes that the libraries' messages name.</summary>
internal static partial class OptionNames
{
    /// <summary>Any other option has the flag of its own name: <c>LearningRate</c> is <c>--learning-rate</c>.</summary>
    private static readonly Dictionary<string, string> Irregular = new()
    {
        ["Algorithms"] = "--algorithm",
        ["CvarAlpha"] = "--cvar",
        ["folder"] = "--out",
        ["Objectives"] = "--objective",
        ["QuboSolver"] = "`qubo solve`",
        ["Rate"] = "--fluctuation",
        ["Routes"] = "--route",
        ["WarmFlip"] = "--flip",
    };

    public static string ToFlags(string message) => QuotedTextOrOption().Replace(message, Translate);

    private static string Translate(Match match)
    {
        Group option = match.Groups["option"];
        if (!option.Success)
        {
            return match.Value;
        }

        string regular = "--" + JsonNamingPolicy.KebabCaseLower.ConvertName(option.Value);
        string flag = Irregular.GetValueOrDefault(option.Value, regular);
        Group value = match.Groups["value"];
        return value.Success ? $"{flag} {value.Value}" : flag;
    }

    // Text in double quotes is the user's, and is matched only to be passed over.
    [GeneratedRegex("""
        "[^"\n]*"|`(?<option>[A-Za-z]+)(?: = (?<value>[^`\s]+))?`
        """)]
    private static partial Regex QuotedTextOrOption();
}
