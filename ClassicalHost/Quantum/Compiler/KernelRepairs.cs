using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>
/// Sends a user's calls of the standard operations that the compiler gets wrong to their equals in <c>Repairs.qs</c>.
/// </summary>
internal static partial class KernelRepairs
{
    private const string Namespace = "QuantumRailRepairs";

    private static readonly SourceFile Repairs = new($"src/{Namespace}.qs", Embedded.Text<Kernels>("compiler/Repairs.qs"));

    /// <summary>The sources that are worth compiling, in order: the repaired ones if they differ, and those as written.</summary>
    public static IEnumerable<Kernels> Candidates(Kernels kernels)
    {
        HashSet<string> repairable = [.. Declared(Repairs)];
        repairable.ExceptWith(kernels.Files.SelectMany(Declared));
        SourceFile[] repaired = [.. kernels.Files.Select(file => Redirect(file, repairable))];
        if (!repaired.SequenceEqual(kernels.Files))
        {
            yield return new Kernels(kernels.Folder, [.. repaired, Repairs]);
        }

        yield return kernels;
    }

    private static IEnumerable<string> Declared(SourceFile file) =>
        Declaration().Matches(file.Text).Select(match => match.Groups["name"].Value);

    private static SourceFile Redirect(SourceFile file, HashSet<string> names)
    {
        string Replacement(Match call)
        {
            string name = call.Groups["name"].Value;
            if (!names.Contains(name))
            {
                return call.Value;
            }

            string redirected = $"{Namespace}.{name}{call.Groups["opening"].Value}";
            if (!name.StartsWith("ApplyToEach", StringComparison.Ordinal))
            {
                return redirected;
            }

            // Under Controlled the arguments stand in a tuple after the controls, where the extra one cannot be put.
            return call.Groups["controlled"].Success ? call.Value : $"{redirected}0, ";
        }

        return file with { Text = CommentOrCall().Replace(file.Text, Replacement) };
    }

    [GeneratedRegex(@"\b(?:operation|function|struct|newtype)\s+(?<name>\w+)")]
    private static partial Regex Declaration();

    [GeneratedRegex(
        """
        //.*                                                     # A comment is matched only to be passed over.
        | (?<![\w.]) (?<=(?<controlled>Controlled\s+(Adjoint\s+)?)|)
          ((Std|Microsoft\.Quantum)\.(Intrinsic|Canon)\.)? (?<name>\w+) (?<opening>\s*\()
        """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex CommentOrCall();
}
