using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>Names the kinds of text that people have in place of a QUBO file, and that are not read.</summary>
internal static partial class UnreadFormats
{
    public static void Refuse(QuboSource source)
    {
        string text = source.File.RoughText;
        string? kindAndWayOut = text.AsSpan().TrimStart() switch
        {
            _ when MpsSections().IsMatch(text) => "an MPS file, which is not read. Have your solver write the model as LP.",
            _ when SatHeader().IsMatch(text) => "a DIMACS formula for SAT, which is no QUBO. Write its clauses as penalties.",
            ['<', '?' or '!' or 'h' or 'H' or 'g', ..] =>
                "HTML or XML, which is not read. If it was downloaded, take the raw file. Save a graph as a list of edges.",
            var start when start.StartsWith("version https://git-lfs") => "a Git LFS pointer. Get the file with `git lfs pull`.",
            var start when start.StartsWith("OPENQASM") => "an OpenQASM circuit. Give the QUBO that it was made from.",
            _ => null,
        };
        if (kindAndWayOut is not null)
        {
            throw source.Error($"this is {kindAndWayOut}");
        }
    }

    /// <summary>The section ROWS, with the objective as its first row or with a constraint.</summary>
    [GeneratedRegex(@"^ROWS[ \t]*\n[ \t]+[NELG][ \t]", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex MpsSections();

    [GeneratedRegex(@"^p w?cnf +[0-9]+ +[0-9]+( +[0-9]+)? *$", RegexOptions.Multiline)]
    private static partial Regex SatHeader();
}
