using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// Holds a QUBO's <c>exactlyOne</c> and <c>atMostOne</c> by the penalty method: the penalty grows until the search ends on a
/// valid string. Penalties leave valid energies as they are, so that string is the best valid one that the search saw. The least
/// penalty that will do is wanted, since high walls make a search worse.
/// </summary>
internal sealed class PenaltyMethod(Qubo qubo, CancellationToken cancellation)
{
    private const int Growth = 4;
    private const int MostPenalties = 12;

    // A trial is a short run of annealing.
    private const int TrialStepsForVariable = 1000;
    private const int MostTrialSteps = 100_000;

    /// <summary>Leaves room to add up the penalties of as many constraints as a file may have.</summary>
    private const double LargestPenalty = Qubo.LargestWeight / (4.0 * Qubo.MostTerms);

    /// <summary>Searches at the penalty that trials suggest, and at higher ones while its answer is not valid.</summary>
    /// <param name="options">The search.</param>
    /// <param name="search">Runs given options on the QUBO with a given penalty.</param>
    public QuboResult Solve(SearchOptions options, Func<SearchOptions, double, QuboResult> search)
    {
        double[] penalties = Penalties();
        SearchOptions brief = Trial(options.Seed);
        int step = 0;
        QuboResult trial = search(brief, penalties[step]);
        while (!trial.Valid && step + 1 < penalties.Length && !cancellation.IsCancellationRequested)
        {
            step++;
            trial = search(brief, penalties[step]);
        }

        // A time limit leaves room for one search only, so that gets a margin.
        bool isTimed = options.TimeLimit is not null;
        step = Math.Min(isTimed ? step + 1 : step, penalties.Length - 1);
        QuboResult result = search(options, penalties[step]);
        while (!result.Valid && !isTimed && step + 1 < penalties.Length && !cancellation.IsCancellationRequested)
        {
            step++;
            result = search(options, penalties[step]);
        }

        return !result.Valid && trial.Valid ? result.WithStringOf(trial) : result;
    }

    /// <summary>First none, as the terms may hold the constraints already. Last one that no gain can outweigh.</summary>
    private double[] Penalties()
    {
        double[] weights = [.. qubo.Terms.Select(term => Math.Abs(term.Weight)).DefaultIfEmpty(1).Order()];
        double enough = Math.Min(2 * weights.Sum(), LargestPenalty);
        double typical = weights[weights.Length / 2];
        IEnumerable<double> rising = Enumerable.Range(1, MostPenalties).Select(k => enough / Math.Pow(Growth, MostPenalties - k));
        return [0, .. rising.Where(penalty => penalty >= typical / Growth || penalty == enough)];
    }

    private SearchOptions Trial(long seed) =>
        new()
        {
            Algorithm = Algorithm.Sa,
            Seed = seed,
            FrontStage = new()
            {
                IsFitted = true,
                Evaluations = Math.Min(TrialStepsForVariable * qubo.Variables, MostTrialSteps),
            },
        };
}
