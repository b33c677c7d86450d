using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Improves the best few answers, one window at a time, and never returns a worse one. Only the refiner's candidates can be kept:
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
    /// <summary>After this many tries in a row that gave no window, there is taken to be none.</summary>
    private const int MostMissingWindows = 10;

    private readonly SearchClock clock = new();
    private readonly Reheating reheating = new(problem, seed);
    private int roundsWithoutGain;
    private int missingWindows;

    public RefinementSummary Summary { get; private set; } = new() { Refiner = refiner.Name };

    /// <summary>The best answer so far, which outlasts a refiner that throws. Null before the run.</summary>
    public Candidate? Best { get; private set; }

    /// <summary>Returns the best answer. One round runs even if there is no time, or nothing to gain.</summary>
    /// <param name="starts">The front stage's answers.</param>
    /// <param name="time">If set, it replaces the rounds and the patience.</param>
    /// <param name="progress">Told the best cost at the start, and each new best.</param>
    public Candidate Run(List<Candidate> starts, TimeSpan? time, Action<Milestone> progress)
    {
        var elite = new Elite();
        starts.ForEach(elite.Offer);
        List<Candidate> pool = [.. elite.Members];
        Best = pool[0];
        int leader = 0;
        progress(new Milestone(0, Best.Cost));
        for (int round = 0; !IsFinished(Best, time); round++)
        {
            // Every other round goes to the member that found the best answer, and the rest to each member in turn.
            int member = round % 2 == 0 ? leader : (round / 2 + 1) % pool.Count;
            pool[member] = AfterRound(pool[member], round);
            if (Elite.IsBetter(pool[member].Cost, Best.Cost))
            {
                Best = pool[member];
                leader = member;
                roundsWithoutGain = 0;
                Summary = Summary with { Improvements = Summary.Improvements + 1 };
                progress(new Milestone(Summary.Evaluations, Best.Cost));
            }
        }

        return Best;
    }

    /// <summary>
    /// The candidate to go on from: the cheapest if it gains. If not, the cheapest that loses, by the Metropolis rule, and
    /// failing that one of equal cost, which crosses a plateau. Those come last because there nearly always is one.
    /// </summary>
    private static Candidate Accept(Candidate current, IEnumerable<Candidate> candidates, double threshold)
    {
        List<Candidate> changed = [.. candidates.Where(candidate => !candidate.Genes.SequenceEqual(current.Genes))];
        Candidate cheapest = changed.MinBy(candidate => candidate.Cost) ?? current;
        if (Elite.IsBetter(cheapest.Cost, current.Cost))
        {
            return cheapest;
        }

        Candidate? uphill = changed.Where(candidate => Elite.IsBetter(current.Cost, candidate.Cost)).MinBy(worse => worse.Cost);
        if (uphill is not null && uphill.Cost <= current.Cost + threshold)
        {
            return uphill;
        }

        return Elite.IsBetter(current.Cost, cheapest.Cost) ? current : cheapest;
    }

    private bool IsFinished(Candidate best, TimeSpan? time)
    {
        if (cancellation.IsCancellationRequested || missingWindows >= MostMissingWindows)
        {
            return true;
        }

        bool roundsAreSpent = Summary.Rounds >= options.Rounds || roundsWithoutGain >= options.Patience;
        bool isSpent = time is null ? roundsAreSpent : clock.Elapsed >= time;
        return Summary.Rounds > 0 && (isSpent || LowerBound.IsMet(best.Cost, problem.Bound));
    }

    /// <summary>The answer after one round. It stays as it is if there is no window, or the search was cancelled.</summary>
    private Candidate AfterRound(Candidate current, int round)
    {
        try
        {
            // The window's random numbers depend on the round alone, so all refiners get the same one from the same answer.
            var random = new SeededRandom(SeededRandom.Derive(seed, round));
            WindowKind kind = options.WindowKind ?? WindowKind.Moves;
            if (problem.ChooseWindow(current.Genes, kind, options.Window, random, cancellation) is not { } window)
            {
                missingWindows++;
                return current;
            }

            Proposal proposal = refiner.Propose(window, random.NextSeed(), cancellation);
            double threshold = reheating.Temperature(roundsWithoutGain) * random.NextExponential();
            Count(window, proposal);
            return Accept(current, proposal.Strings.Select(bits => Judge(window, bits)), threshold);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return current;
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
            Note = proposal.Evaluator?.Note,
            Backend = proposal.Evaluator?.Backend.Name,
            Example = proposal.Sampled,
        };
        Summary = Summary.Plus(round);
        roundsWithoutGain++;
        missingWindows = 0;
    }
}
