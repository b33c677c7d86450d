using System.Diagnostics;

namespace QuantumRail.Cli;

/// <summary>One line of a terminal, written over as a long run goes on. Any thread may report to it.</summary>
internal sealed class ProgressLine(TextWriter terminal)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(100);

    private readonly Lock gate = new();
    private readonly Stopwatch clock = Stopwatch.StartNew();
    private TimeSpan nextUpdate = Interval;
    private int shownLength;

    public IProgress<T> Receiver<T>(Func<T, string> describe) => new ImmediateProgress<T>(value => Show(value, describe));

    public void Clear()
    {
        lock (gate)
        {
            if (shownLength > 0)
            {
                terminal.Write($"\r{new string(' ', shownLength)}\r");
                shownLength = 0;
            }
        }
    }

    private void Show<T>(T value, Func<T, string> describe)
    {
        lock (gate)
        {
            if (clock.Elapsed < nextUpdate)
            {
                return;
            }

            nextUpdate = clock.Elapsed + Interval;
            string line = $"{describe(value)} ({(int)clock.Elapsed.TotalSeconds} s; Ctrl-C stops early)";
            terminal.Write($"\r{line.PadRight(shownLength)}");
            shownLength = Math.Max(shownLength, line.Length);
        }
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it reports at once, so no line can arrive after the result.</summary>
    private sealed class ImmediateProgress<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
