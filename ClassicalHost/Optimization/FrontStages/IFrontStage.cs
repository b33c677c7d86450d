namespace QuantumRail.Optimization;

/// <summary>
/// A search over a whole problem. Implement <see cref="Name"/> and <see cref="Search"/>, and pass the stage as
/// <see cref="FrontStageOptions.Custom"/>. Budgets, time limits, threads, cancellation, progress and refinement come free.
/// One instance is shared by all threads, so keep the state of a search inside <see cref="Search"/>.
/// </summary>
public interface IFrontStage
{
    /// <summary>A short name for results and errors, such as "qsa".</summary>
    string Name { get; }

    /// <summary>
    /// The evaluations for each independent part of a problem, unless <see cref="FrontStageOptions.Evaluations"/> is set.
    /// It must be at least 1. The default is 10,000.
    /// </summary>
    long Budget(FrontStageOptions options) => 10_000;

    /// <summary>
    /// Evaluates answers, from scratch, until <see cref="SearchRun.Done"/>. It may return sooner; if it has evaluated nothing,
    /// the answer is the run's first start. Under a time limit it is called again with a new seed and a larger budget, as long as
    /// there is time and it evaluates something.
    /// </summary>
    void Search(SearchRun run);

    /// <summary>Whether another seed gives another answer, so that spare threads are worth a search of their own.</summary>
    internal bool IsRandom => true;

    /// <summary>Declares the options that it reads.</summary>
    internal void DeclareReads(SearchOptions options, OptionUse use) =>
        use.Stage($"the {Name} front stage", OptionUse.AllOf<FrontStageOptions>());
}
