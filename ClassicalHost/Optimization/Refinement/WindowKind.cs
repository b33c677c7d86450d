namespace QuantumRail.Optimization;

/// <summary>What a qubit stands for when a scheme is refined on its simulated cost.</summary>
public enum WindowKind
{
    /// <summary>A move on the scheme, such as a swap of two trains. Any number of moves may be chosen.</summary>
    Moves,

    /// <summary>A candidate path for one of a few trains. Each train chooses one.</summary>
    Paths,

    /// <summary>Either, drawn anew in each round.</summary>
    Mixed,
}
