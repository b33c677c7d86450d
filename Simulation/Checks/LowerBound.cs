namespace QuantumRail.Simulation;

/// <summary>
/// A cost that no scheme can beat. A train's delay is at least its lateness on entering any one section, and the tracks of a
/// section are parallel machines, so each section gives a bound from machine scheduling.
/// </summary>
internal static class LowerBound
{
    private const int MostWeightLevels = 16;

    /// <summary>The bound on the mean cost over the draws.</summary>
    public static double Of(Scenario scenario, Fluctuation? fluctuation = null)
    {
        var model = new LineModel(scenario);
        Fluctuation draws = fluctuation ?? new Fluctuation();
        return Enumerable.Range(0, draws.DistinctDraws).Average(draw => Of(model, draws.RunningTimes(model, draw)));
    }

    /// <summary>Whether a cost is down at the bound, rounding aside.</summary>
    public static bool IsMet(double cost, double bound) => cost - 1e-9 * Math.Max(1, Math.Abs(cost)) <= bound;

    private static double Of(LineModel model, double[] run)
    {
        Scenario scenario = model.Scenario;
        var jobs = new List<Job>();
        foreach ((int index, Train train) in scenario.Trains.Index())
        {
            double earliest = train.Ready;
            for (int leg = model.FirstLeg[index]; leg < model.FirstLeg[index + 1]; leg++)
            {
                bool atOrigin = leg == model.FirstLeg[index];
                jobs.Add(
                    new Job(train.Direction, model.Section[leg], atOrigin, earliest, scenario.Headway ?? run[leg], train.Weight)
                );
                earliest += run[leg] + model.Dwell[leg];
            }
        }

        IEnumerable<double> Queues(IEnumerable<Job> some) =>
            some.GroupBy(job => job.Section).Select(queue => Queue([.. queue], scenario.Tracks[queue.Key]));

        // Origins have no train in common, so their queues add up. Other sections share trains, so only the worst counts.
        double delay = jobs.GroupBy(job => job.Direction)
            .Sum(side => Math.Max(Queues(side.Where(job => job.AtOrigin)).Sum(), Queues(side).Max()));
        return delay + scenario.Weights.Fluctuation * run.Zip(model.Run, (actual, usual) => Math.Abs(actual - usual)).Sum();
    }

    private static double Queue(Job[] jobs, int tracks) => Math.Max(ByWeightLevels(jobs, tracks), ByMeanBusyTime(jobs, tracks));

    /// <summary>Σ w·wait is the integral over t of the plain wait of the trains heavier than t, and each of those is bounded.</summary>
    private static double ByWeightLevels(Job[] jobs, int tracks)
    {
        double[] levels = [.. jobs.Select(job => job.Weight).Distinct().Order()];
        int stride = (levels.Length + MostWeightLevels - 1) / MostWeightLevels;
        double bound = 0,
            below = 0;
        foreach (double level in levels.Where((_, index) => index % stride == 0))
        {
            bound += (level - below) * Unweighted([.. jobs.Where(job => job.Weight >= level)], tracks);
            below = level;
        }

        return bound;
    }

    private static double Unweighted(Job[] jobs, int tracks)
    {
        double[] releases = [.. jobs.Select(job => job.Release).Order()];
        double[] lengths = [.. jobs.Select(job => job.Length).Order()];

        // Two relaxations: every train as short as the shortest, or every train released with the first and shortest first.
        double[] equal = [.. releases],
            together = [.. releases.Select(_ => releases[0])];
        for (int k = tracks; k < jobs.Length; k++)
        {
            equal[k] = Math.Max(releases[k], equal[k - tracks] + lengths[0]);
            together[k] = together[k - tracks] + lengths[k - tracks];
        }

        return Math.Max(equal.Sum(), together.Sum()) - releases.Sum();
    }

    /// <summary>
    /// Pools the tracks into one machine that may interrupt a train. Serving the highest weight per minute first minimises
    /// Σ w·(mean busy time), and on real tracks a train's mean busy time is its start plus half its length.
    /// </summary>
    private static double ByMeanBusyTime(Job[] all, int tracks)
    {
        Job[] jobs = [.. all.Where(job => job.Length > 0).OrderBy(job => job.Release)];
        var waiting = new PriorityQueue<(Job Job, double Left), double>();
        double now = 0,
            bound = -jobs.Sum(job => job.Weight * (job.Release + job.Length / 2));
        for (int next = 0; next < jobs.Length || waiting.Count > 0;)
        {
            double release = next < jobs.Length ? jobs[next].Release : double.PositiveInfinity;
            if (release <= now || waiting.Count == 0)
            {
                waiting.Enqueue((jobs[next], 1), -jobs[next].Weight / jobs[next].Length);
                now = Math.Max(now, release);
                next++;
                continue;
            }

            // Left is the share of the train still to be served.
            (Job job, double left) = waiting.Dequeue();
            double finish = now + left * job.Length / tracks,
                until = Math.Min(finish, release);
            double served = finish <= release ? left : (until - now) * tracks / job.Length;
            bound += job.Weight * served * (now + until) / 2;
            now = until;
            if (served < left)
            {
                waiting.Enqueue((job, left - served), -job.Weight / job.Length);
            }
        }

        return Math.Max(0, bound);
    }

    /// <summary>A train at a section: its earliest entry, and for how long it keeps the next train off its track.</summary>
    private sealed record Job(Direction Direction, int Section, bool AtOrigin, double Release, double Length, double Weight);
}
