namespace QuantumRail.Optimization;

/// <summary>Samples the process's resident memory, which covers managed, native and WebAssembly memory alike.</summary>
internal sealed class MemoryWatch : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(5);

    private readonly Lock guard = new();
    private readonly long start;
    private readonly Timer timer;
    private long peak;

    /// <summary>Gives back what earlier work left behind, so that new work cannot hide in it.</summary>
    public MemoryWatch()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
        GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
        start = Environment.WorkingSet;
        peak = start;
        timer = new Timer(_ => PeakGrowth(), null, Interval, Interval);
    }

    /// <summary>The most bytes that the process has held beyond those at the start.</summary>
    public long PeakGrowth()
    {
        lock (guard)
        {
            peak = Math.Max(peak, Environment.WorkingSet);
            return peak - start;
        }
    }

    public void Dispose() => timer.Dispose();
}
