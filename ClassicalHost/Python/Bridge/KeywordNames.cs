using QuantumRail.Reports;

namespace QuantumRail.Python;

/// <summary>The options as Python spells them: the tool's flags, with underscores.</summary>
internal static class KeywordNames
{
    public static string Of(string option) => OptionNames.Of(option).Replace('-', '_');

    /// <summary>Puts keywords in place of the options that a library's message names.</summary>
    public static string Reword(string message) =>
        OptionNames.Reword(message, (option, value) => (option, value) switch
        {
            ("QuboSolver" or "Scheduler", _) => "`solve`",
            (_, null) => $"`{Of(option)}`",
            _ when char.IsAsciiDigit(value[0]) => $"{Of(option)}={value}",
            _ => $"{Of(option)}=\"{value}\"",
        });
}
