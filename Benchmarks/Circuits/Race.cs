using System.Diagnostics;

namespace QuantumRail.Benchmarks;

/// <summary>Times some actions in turn, round after round, so that all meet the same noise.</summary>
internal static class Race
{
    private const int FewestRounds = 5;
    private static readonly TimeSpan ShortestRace = TimeSpan.FromSeconds(4);

    /// <summary>
    /// A short action is repeated for this long before each timing. It is then timed with its own data in the cache, its own
    /// threads awake and the others' asleep.
    /// </summary>
    private static readonly TimeSpan WarmUp = TimeSpan.FromMilliseconds(50);

    /// <summary>An action that takes longer than this is timed cold, since warming up would hardly change its time.</summary>
    private static readonly TimeSpan LongAction = TimeSpan.FromMilliseconds(100);

    /// <summary>Each of some sizes on one thread and on two: the rows of a table of timings.</summary>
    public static IEnumerable<(int Qubits, int Threads)> OnOneAndTwoThreads(params int[] sizes)
    {
        foreach (int qubits in sizes)
        {
            yield return (qubits, 1);
            yield return (qubits, 2);
        }
    }

    /// <summary>Each action's median time.</summary>
    public static double[] MedianMilliseconds(params Action[] actions)
    {
        // The first call compiles, so it is not timed.
        foreach (Action action in actions)
        {
            action();
        }

        var rounds = new List<double[]>();
        var clock = Stopwatch.StartNew();
        while (rounds.Count < FewestRounds || clock.Elapsed < ShortestRace)
        {
            rounds.Add(Array.ConvertAll(actions, WarmMilliseconds));
        }

        var medians = new double[actions.Length];
        for (int k = 0; k < actions.Length; k++)
        {
            double[] sorted = [.. rounds.Select(round => round[k]).Order()];
            medians[k] = sorted[sorted.Length / 2];
        }

        return medians;
    }

    private static double WarmMilliseconds(Action action)
    {
        var clock = Stopwatch.StartNew();
        while (true)
        {
            TimeSpan start = clock.Elapsed;
            action();
            TimeSpan taken = clock.Elapsed - start;
            if (start > WarmUp || taken > LongAction)
            {
                return taken.TotalMilliseconds;
            }
        }
    }
}
