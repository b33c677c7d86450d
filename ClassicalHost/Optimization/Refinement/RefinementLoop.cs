using System.Diagnostics;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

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
    private readonly Stopwatch clock = new();
    private int roundsWithoutGain;

    public RefinementSummary Summary { get; private set; } = new() { Refiner = refiner.Name };

    /// <summary>Returns the best answer. One round runs even if there is no time, or nothing to gain.</summary>
    /// <param name="starts">The front stage's answers.</param>
    /// <param name="time">If set, it replaces the rounds and the patience.</param>
    /// <param name="progress">Told the best cost at the start, and each new best.</param>
    public Candidate Run(List<Candidate> starts, TimeSpan? time, Action<Milestone> progress)
    {
        clock.Start();
        var elite = new Elite();
        starts.ForEach(elite.Offer);
        List<Candidate> pool = [.. elite.Members];
        Candidate best = pool[0];
        progress(new Milestone(0, best.Cost));
        for (int round = 0; round == 0 || !IsFinished(best, time); round++)
        {
            // Every other round goes to the best answer, and the rest to each answer in turn.
            int member = round % 2 == 0 ? pool.IndexOf(best) : (round / 2 + 1) % pool.Count;
            if (TryRound(pool[member], round) is not { } found)
            {
                break;
            }

            pool[member] = found;
            roundsWithoutGain++;
            if (Elite.IsBetter(found.Cost, best.Cost))
            {
                best = found;
                roundsWithoutGain = 0;
                Summary = Summary with { Improvements = Summary.Improvements + 1 };
                progress(new Milestone(Summary.Evaluations, best.Cost));
            }
        }

        return best;
    }

    private bool IsFinished(Candidate best, TimeSpan? time)
    {
        bool roundsAreSpent = Summary.Rounds >= options.Rounds || roundsWithoutGain >= options.Patience;
        bool isSpent = time is null ? roundsAreSpent : clock.Elapsed >= time;
        return isSpent || LowerBound.IsMet(best.Cost, problem.Bound);
    }

    /// <summary>The answer after one round, or null if there is no window or the search was cancelled.</summary>
    private Candidate? TryRound(Candidate current, int round)
    {
        try
        {
            cancellation.ThrowIfCancellationRequested();

            // The window's random numbers depend on the round alone, so all refiners get the same one from the same answer.
            var random = new SeededRandom(SeededRandom.Derive(seed, round));
            if (problem.ChooseWindow(current.Genes, options.Window, random, cancellation) is not { } window)
            {
                return null;
            }

            Proposal proposal = refiner.Propose(window, random.NextSeed(), cancellation);
            Count(window, proposal);
            Candidate? lowest = proposal.Strings.Select(bits => Judge(window, bits)).MinBy(candidate => candidate.Cost);
            return lowest is not null && Elite.IsBetter(lowest.Cost, current.Cost) ? lowest : current;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return null;
        }
    }

    private Candidate Judge(Window window, string bits)
    {
        BitString.Parse(bits, window.Qubo.Variables, $"a candidate of the refiner {Spelling.Quote(refiner.Name)}");
        int[] genes = window.Apply(bits);
        return new Candidate(genes, problem.Evaluate(genes));
    }

    private void Count(Window window, Proposal proposal)
    {
        var round = new RefinementSummary
        {
            Rounds = 1,
            Circuits = proposal.Circuits,
            Evaluations = window.Probes + proposal.Strings.Count,
            Note = proposal.Runner?.Note,
            Backend = proposal.Runner?.Backend.Name,
            Example = proposal.Sampled,
        };
        Summary = Summary.Plus(round);
    }
}
