using QuantumRail.Optimization;

namespace Extensions;

/// <summary>The least that a front stage can do, which leaves all the work to refinement.</summary>
public sealed class OneGuess : IFrontStage
{
    /// <inheritdoc/>
    public string Name => "one-guess";

    /// <inheritdoc/>
    public void Search(SearchRun run) => run.Evaluate(new int[run.Sizes.Count]);
}
