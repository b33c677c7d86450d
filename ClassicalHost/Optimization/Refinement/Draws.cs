namespace QuantumRail.Optimization;

/// <summary>
/// The one rule by which QAOA and the perturb control turn random strings into candidates. Neither looks at an energy, and
/// neither spends a candidate on the start or on a repeat.
/// </summary>
internal static class Draws
{
    private const int DrawsForCandidate = 10;

    /// <summary>How many strings to draw for so many candidates.</summary>
    public static int Needed(int candidates) => DrawsForCandidate * candidates;

    /// <summary>The first strings that differ from the start and from each other. There may be too few.</summary>
    public static IEnumerable<string> FirstNew(IEnumerable<string> drawn, Window window, int candidates) =>
        drawn.Except([window.Start]).Take(candidates);
}
