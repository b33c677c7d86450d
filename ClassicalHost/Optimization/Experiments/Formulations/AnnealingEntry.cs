using System.Diagnostics;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>
/// Simulated annealing at fitted temperatures, in runs of several lengths. A step counts as a sample, and a run succeeds if the
/// simulator finds its best answer optimal.
/// </summary>
internal sealed class AnnealingEntry(Contest contest, string formulation, IPart part)
{
    private const int UsualRuns = 200;
    private const int LongestRunLog2 = 12;

    /// <summary>A row for each length. Its time is that of one run, with the fitting of its temperatures.</summary>
    public Row[] Measure() => [.. Enumerable.Range(0, LongestRunLog2 + 1).Select(log2 => Measure(1 << log2))];

    private Row Measure(int steps)
    {
        StudyOptions options = contest.Bench.Options;
        Row heading = contest.Heading(formulation, "annealing");
        int runs = options.Runs ?? UsualRuns;
        long seed = SeededRandom.Derive(options.Seed, steps);

        // One run is made off the clock, which would otherwise count the compiling of the code.
        contest.Cost(Anneal(steps, seed));
        var clock = Stopwatch.StartNew();
        IEnumerable<Scheme> answers = Enumerable.Range(0, runs).Select(run => Anneal(steps, SeededRandom.Derive(seed, run)));
        Row chance = contest.EstimatedChance(answers);
        return new Row(heading, chance) { ["evaluations"] = steps, ["seconds"] = clock.Elapsed.TotalSeconds / runs };
    }

    private Scheme Anneal(int steps, long seed)
    {
        var options = new SearchOptions
        {
            Algorithm = Algorithm.Sa,
            FrontStage = new FrontStageOptions { Evaluations = steps, IsFitted = true },
            Seed = seed,
            Threads = 1,
        };
        PartResult found = new HybridSearch(options, null, contest.Bench.Cancellation).Run([part.CreateProblem])[0];
        return part.Decode(found.Best.Genes);
    }
}
