using System.Runtime.ExceptionServices;

namespace QuantumRail;

/// <summary>A parallel loop whose errors arrive as themselves, as they would from a plain one.</summary>
internal static class Workers
{
    public const int MostThreads = 1024;

    /// <summary>
    /// Adds up a function of each range of indices. The ranges have a fixed length, so threads do not change the rounding.
    /// </summary>
    public static double Sum(long count, int batchSize, int threads, Func<long, long, double> fromUntil)
    {
        long batches = (count + batchSize - 1) / batchSize;
        var sums = new double[batches];
        For(batches, threads, SumBatch);
        return sums.Sum();

        void SumBatch(long batch)
        {
            long from = batch * batchSize;
            long until = Math.Min(count, from + batchSize);
            sums[batch] = fromUntil(from, until);
        }
    }

    /// <summary>Runs <paramref name="body"/> for each index below the count. A free thread takes the lowest one left.</summary>
    public static void For(long count, int threads, Action<long> body)
    {
        if (threads == 1 || count == 1)
        {
            for (long index = 0; index < count; index++)
            {
                body(index);
            }
        }
        else
        {
            ForInParallel(count, threads, body);
        }
    }

    private static void ForInParallel(long count, int threads, Action<long> body)
    {
        long lastTaken = -1;
        try
        {
            Parallel.For(0, Math.Min(threads, count), (_, loop) => Work(loop));
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        void Work(ParallelLoopState loop)
        {
            while (!loop.IsExceptional)
            {
                long index = Interlocked.Increment(ref lastTaken);
                if (index >= count)
                {
                    return;
                }

                body(index);
            }
        }
    }
}
