namespace QuantumRail.Optimization;

/// <summary>The stage that a search is in.</summary>
public enum SearchStage
{
    /// <summary>The genetic, swarm or annealing search.</summary>
    FrontStage,

    /// <summary>A hybrid's refinement.</summary>
    Refinement,

    /// <summary>The eliminations of recursive QAOA.</summary>
    Recursion,
}

/// <summary>News from a search that is under way. It may come from any thread.</summary>
public sealed record SearchProgress
{
    internal SearchProgress(SearchStage stage, double best)
    {
        Stage = stage;
        Best = best;
    }

    /// <summary>The stage at work.</summary>
    public SearchStage Stage { get; }

    /// <summary>The best value of the objective so far. It is infinite until every part of the problem has an answer.</summary>
    public double Best { get; }

    /// <summary>How many variables recursive QAOA has yet to eliminate. Null in any other stage.</summary>
    public int? RemainingVariables { get; internal init; }
}
