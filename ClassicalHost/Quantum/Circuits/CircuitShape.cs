namespace QuantumRail.Quantum;

/// <summary>All that decides which gates a layer has, as opposed to their angles.</summary>
internal sealed record CircuitShape(
    int Variables,
    IReadOnlyList<(int A, int B)> Pairs,
    Mixer Mixer,
    IReadOnlyList<IReadOnlyList<int>> Groups,
    bool OnLine
)
{
    /// <summary>The namespace of an ansatz file, or null for QAOA.</summary>
    public string? Ansatz { get; init; }

    /// <summary>How many warm-start probabilities the circuit takes.</summary>
    public int WarmVariables => Mixer == Mixer.Warm ? Variables : 0;

    public static List<(int A, int B)> AllPairs(int variables)
    {
        var pairs = new List<(int A, int B)>();
        for (int a = 0; a < variables; a++)
        {
            for (int b = a + 1; b < variables; b++)
            {
                pairs.Add((a, b));
            }
        }

        return pairs;
    }

    /// <summary>
    /// A shape of the same kind with at most this many variables: the same mixer and layout, and couplings, groups and
    /// ungrouped variables if this one has them.
    /// </summary>
    public CircuitShape CutTo(int most)
    {
        if (Variables <= most)
        {
            return this;
        }

        int ungrouped = Variables - Groups.Sum(group => group.Count);
        int roomForGroups = most - Math.Min(ungrouped, most / 3);
        var groups = new List<IReadOnlyList<int>>();
        int grouped = 0;
        foreach (int size in Groups.Select(group => group.Count).OrderDescending())
        {
            int kept = Math.Min(Math.Min(size, (most + 1) / 2), roomForGroups - grouped);
            if (kept > 0)
            {
                groups.Add([.. Enumerable.Range(grouped, kept)]);
                grouped += kept;
            }
        }

        int variables = Math.Min(most, grouped + ungrouped);
        return this with { Variables = variables, Pairs = Pairs.Count > 0 ? AllPairs(variables) : [], Groups = groups };
    }
}
