namespace QuantumRail.Optimization;

/// <summary>The stage that a search is in.</summary>
public enum SearchStage
{
    /// <summary>The genetic, swarm or annealing search.</summary>
    FrontStage,

    /// <summary>A hybrid's refinement.</summary>
    Refinement,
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
}
