namespace QuantumRail.Simulation;

/// <summary>Work that needs one machine: its earliest start, its duration, and the price of each minute that it waits.</summary>
internal sealed record Job(double Release, double Length, double Weight);

/// <summary>Lower bounds for jobs with release times on identical machines, the problem P | r_j | Σ w_j·C_j.</summary>
internal static class ParallelMachines
{
    /// <summary>Each level takes a sort of the jobs. Leaving levels out only weakens the bound.</summary>
    private const int MostWeightLevels = 16;

    /// <summary>A bound on Σ weight·(start − release).</summary>
    public static double LeastWeightedWait(Job[] jobs, int machines) =>
        Math.Max(ByWeightLevels(jobs, machines), ByMeanBusyTime(jobs, machines));

    /// <summary>Σ w·wait is the integral over t of the unweighted wait of the jobs that weigh t or more.</summary>
    private static double ByWeightLevels(Job[] jobs, int machines)
    {
        double[] levels = [.. jobs.Select(job => job.Weight).Distinct().Order()];
        int stride = (levels.Length + MostWeightLevels - 1) / MostWeightLevels;
        double bound = 0;
        double levelBelow = 0;
        for (int index = 0; index < levels.Length; index += stride)
        {
            double level = levels[index];
            Job[] heavyJobs = Array.FindAll(jobs, job => job.Weight >= level);
            bound += (level - levelBelow) * LeastUnweightedWait(heavyJobs, machines);
            levelBelow = level;
        }

        return bound;
    }

    /// <summary>The better of two relaxations, in each of which a simple order is optimal.</summary>
    private static double LeastUnweightedWait(Job[] jobs, int machines)
    {
        double[] releases = [.. jobs.Select(job => job.Release).Order()];
        double[] lengths = [.. jobs.Select(job => job.Length).Order()];
        double[] ifAllShortest = StartsInReleaseOrder(releases, lengths[0], machines);
        double[] ifAllReleasedFirst = StartsShortestFirst(releases[0], lengths, machines);
        return Math.Max(ifAllShortest.Sum(), ifAllReleasedFirst.Sum()) - releases.Sum();
    }

    private static double[] StartsInReleaseOrder(double[] sortedReleases, double length, int machines)
    {
        double[] starts = [.. sortedReleases];
        for (int k = machines; k < starts.Length; k++)
        {
            starts[k] = Math.Max(sortedReleases[k], starts[k - machines] + length);
        }

        return starts;
    }

    private static double[] StartsShortestFirst(double release, double[] sortedLengths, int machines)
    {
        var starts = new double[sortedLengths.Length];
        Array.Fill(starts, release);
        for (int k = machines; k < starts.Length; k++)
        {
            starts[k] = starts[k - machines] + sortedLengths[k - machines];
        }

        return starts;
    }

    /// <summary>
    /// The mean busy time relaxation. The machines are pooled into one fast machine that may interrupt a job. There, serving the
    /// highest weight per minute first minimises Σ w·(mean busy time). On a real machine, a job's mean busy time is its start
    /// plus half its length.
    /// </summary>
    private static double ByMeanBusyTime(Job[] allJobs, int machines)
    {
        Job[] jobs = [.. allJobs.Where(job => job.Length > 0).OrderBy(job => job.Release)];
        var unreleased = new Queue<Job>(jobs);
        var waiting = new PriorityQueue<(Job Job, double ShareLeft), double>();
        double bound = -jobs.Sum(job => job.Weight * (job.Release + job.Length / 2));
        double now = 0;
        while (unreleased.Count > 0 || waiting.Count > 0)
        {
            double nextRelease = unreleased.Count > 0 ? unreleased.Peek().Release : double.PositiveInfinity;
            if (nextRelease <= now || waiting.Count == 0)
            {
                Job released = unreleased.Dequeue();
                waiting.Enqueue((released, 1), Priority(released));
                now = Math.Max(now, nextRelease);
                continue;
            }

            // The most urgent job is served until it ends or the next is released.
            (Job job, double shareLeft) = waiting.Dequeue();
            double finish = now + shareLeft * job.Length / machines;
            double until = Math.Min(finish, nextRelease);
            double shareServed = finish <= nextRelease ? shareLeft : (until - now) * machines / job.Length;
            bound += job.Weight * shareServed * (now + until) / 2;
            now = until;
            if (shareServed < shareLeft)
            {
                waiting.Enqueue((job, shareLeft - shareServed), Priority(job));
            }
        }

        return Math.Max(0, bound);
    }

    /// <summary>Smith's ratio, negated because a priority queue gives its lowest first.</summary>
    private static double Priority(Job job) => -job.Weight / job.Length;
}
