namespace QuantumRail.Quantum;

/// <summary>Takes fresh shots of one state after another, unless the backend has taken its own.</summary>
/// <param name="shots">How many, or null to leave states as they are.</param>
/// <param name="seed">Fixes the whole sequence.</param>
/// <param name="shotsIfUnlisted">Without <paramref name="shots"/>: how many to take of a state that lists no strings.</param>
internal sealed class ShotTaker(int? shots, long seed, int? shotsIfUnlisted = null)
{
    private readonly SeededRandom seeds = new(seed);

    /// <summary>The frequencies of the shots, or else the state itself. The result takes the state's place.</summary>
    public Distribution Take(Distribution state)
    {
        int? wanted = shots ?? (state.ListsStrings ? null : shotsIfUnlisted);
        if (wanted is not { } count || state.Shots is not null)
        {
            return state;
        }

        using (state)
        {
            return state.Measure(count, seeds.NextSeed());
        }
    }
}
