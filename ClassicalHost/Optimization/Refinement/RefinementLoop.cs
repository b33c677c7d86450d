using System.Diagnostics;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>What a hybrid's refinement did. Without refinement every count is 0.</summary>
public sealed record RefinementSummary
{
    internal RefinementSummary() { }

    /// <summary>The windows that were tried.</summary>
    public int Rounds { get; internal init; }

    /// <summary>The circuits that were run, for tuning and for sampling. The controls run none.</summary>
    public long Circuits { get; internal init; }

    /// <summary>The rounds in which a candidate beat the best answer so far.</summary>
    public int Improvements { get; internal init; }

    /// <summary>The evaluations of the objective, to form windows and to judge candidates.</summary>
    public long Evaluations { get; internal init; }

    /// <summary>The first circuit that was sampled, as an example for reports.</summary>
    internal Circuit? Example { get; init; }

    internal static RefinementSummary Sum(IEnumerable<RefinementSummary> parts) =>
        parts.Aggregate(
            (a, b) =>
                new RefinementSummary
                {
                    Rounds = a.Rounds + b.Rounds,
                    Circuits = a.Circuits + b.Circuits,
                    Improvements = a.Improvements + b.Improvements,
                    Evaluations = a.Evaluations + b.Evaluations,
                    Example = a.Example ?? b.Example,
                }
        );
}

/// <summary>
/// Improves the best few answers, one window at a time, and never makes one worse. Only the refiner's candidates can be kept:
/// the probes that form a window are not, so every improvement is the refiner's own.
/// </summary>
internal sealed class RefinementLoop(
    ISearchProblem problem,
    IRefiner refiner,
    RefinementOptions options,
    long seed,
    CancellationToken cancellation
)
{
    /// <param name="starts">The front stage's answers.</param>
    /// <param name="time">If set, it replaces the rounds and the patience. One round runs even if it is already up.</param>
    /// <param name="progress">Told the best cost at the start, and each new best.</param>
    public (Candidate Best, RefinementSummary Summary) Run(List<Candidate> starts, TimeSpan? time, Action<Milestone> progress)
    {
        var clock = Stopwatch.StartNew();
        var elite = new Elite();
        starts.ForEach(elite.Offer);
        List<Candidate> pool = [.. elite.Members];
        Candidate best = pool[0];
        var summary = new RefinementSummary();
        progress(new Milestone(0, best.Cost));
        for (int round = 0, idle = 0; !cancellation.IsCancellationRequested; round++, idle++)
        {
            bool spent = time is null ? round >= options.Rounds || idle >= options.Patience : clock.Elapsed >= time;
            if (round > 0 && (spent || Simulation.LowerBound.IsMet(best.Cost, problem.Bound)))
            {
                break;
            }

            // Every other round goes to the best answer, and the rest to each answer in turn.
            int member = round % 2 == 0 ? pool.IndexOf(best) : (round / 2 + 1) % pool.Count;
            if (TryRound(pool[member], round, ref summary) is not { } found)
            {
                break;
            }

            pool[member] = Elite.IsBetter(found.Cost, pool[member].Cost) ? found : pool[member];
            if (Elite.IsBetter(found.Cost, best.Cost))
            {
                (best, idle, summary) = (found, -1, summary with { Improvements = summary.Improvements + 1 });
                progress(new Milestone(summary.Evaluations, best.Cost));
            }
        }

        return (best, summary);
    }

    /// <summary>The best candidate of one round, or null if there is no window or the search was cancelled.</summary>
    private Candidate? TryRound(Candidate current, int round, ref RefinementSummary summary)
    {
        try
        {
            // The window's random numbers depend on the round alone, so all refiners get the same one from the same answer.
            var random = new SeededRandom(SeededRandom.Derive(seed, round));
            if (problem.ChooseWindow(current.Genes, options.Window, random, cancellation) is not { } window)
            {
                return null;
            }

            Proposal proposal = refiner.Propose(window, random.NextSeed(), cancellation);
            summary = RefinementSummary.Sum([
                summary,
                new RefinementSummary
                {
                    Rounds = 1,
                    Circuits = proposal.Circuits,
                    Evaluations = window.Probes + proposal.Strings.Count,
                    Example = proposal.Sampled,
                },
            ]);
            return proposal
                .Strings.Select(window.Apply)
                .Select(genes => new Candidate(genes, problem.Evaluate(genes)))
                .MinBy(candidate => candidate.Cost);
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
