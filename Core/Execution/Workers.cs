using System.Runtime.ExceptionServices;

namespace QuantumRail;

/// <summary>A parallel loop whose errors arrive as themselves, as they would from a plain one.</summary>
internal static class Workers
{
    public const int MostThreads = 1024;

    /// <summary>Adds up a function of each range of indices. The ranges have a fixed length, so threads do not change the rounding.</summary>
    public static double Sum(long count, int batchSize, int threads, Func<long, long, double> fromUntil)
    {
        var sums = new double[(count + batchSize - 1) / batchSize];
        For(sums.Length, threads, batch => sums[batch] = fromUntil(batch * batchSize, Math.Min(count, (batch + 1) * batchSize)));
        return sums.Sum();
    }

    public static void For(long count, int threads, Action<long> body)
    {
        if (threads == 1 || count == 1)
        {
            for (long index = 0; index < count; index++)
            {
                body(index);
            }

            return;
        }

        long next = -1;
        try
        {
            Parallel.For(0, Math.Min(threads, count), (_, loop) =>
            {
                while (!loop.IsExceptional && Interlocked.Increment(ref next) is var index && index < count)
                {
                    body(index);
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }
    }
}
