using System.Text;

namespace QuantumRail.Quantum;

/// <summary>Reads a program's standard error as it comes, so that it never blocks, and keeps the end for messages.</summary>
internal sealed class LastWords
{
    private const int MostCharacters = 1000;
    private const int MostLines = 6;

    private readonly Lock guard = new();
    private readonly StringBuilder tail = new();
    private readonly Task reading;

    public LastWords(StreamReader errors) =>
        reading = Task.Factory.StartNew(() => ReadAll(errors), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    /// <summary>
    /// The last lines, indented under a sentence, or nothing. Waits a moment for a program that has just ended.
    /// </summary>
    public string Describe(TimeSpan patience)
    {
        Task.WaitAny([reading], patience);
        lock (guard)
        {
            string[] lines = tail.ToString().Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
            IEnumerable<string> shown = lines.TakeLast(MostLines).Select(line => $"\n  {Spelling.ReplaceControls(line, ' ')}");
            return lines.Length == 0 ? "" : $" Its last words:{string.Concat(shown)}";
        }
    }

    private void ReadAll(StreamReader errors)
    {
        var buffer = new char[MostCharacters];
        int count = errors.Read(buffer);
        while (count > 0)
        {
            lock (guard)
            {
                tail.Append(buffer, 0, count);
                tail.Remove(0, Math.Max(0, tail.Length - MostCharacters));
            }

            count = errors.Read(buffer);
        }
    }
}
