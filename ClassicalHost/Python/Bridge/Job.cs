using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json;
using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>
/// One call from Python. It runs on a thread of its own while Python waits in short steps. Between those, Python shows progress,
/// notices Ctrl-C, and runs circuits on a backend of its own. So the user's code runs on the user's thread.
/// </summary>
public sealed class Job : IDisposable
{
    private static readonly AsyncLocal<Job?> Running = new();

    private readonly CancellationTokenSource cancellation = new();
    private readonly CancellationTokenSource abandonment = new();
    private readonly SemaphoreSlim news = new(0);
    private readonly ConcurrentQueue<string> notes = new();
    private Question? asked;
    private Question? taken;
    private volatile bool isDone;

    static Job()
    {
        CompilerSetup.Waiting += () => Running.Value?.Progress = "Compiling the Q# compiler, on first use only";
        CompilerSetup.WaitEnded += () => Running.Value?.Progress = null;
        CompilerSetup.NotCached += note => Running.Value?.Note(note);
    }

    private Job() { }

    /// <summary>Whether it has ended, in any way.</summary>
    public bool IsDone => isDone;

    /// <summary>What it gave, if it ended well.</summary>
    public object? Result { get; private set; }

    /// <summary>The message of an error in the input, or null.</summary>
    public string? Refusal { get; private set; }

    /// <summary>The message of any other error, or null.</summary>
    public string? Failure { get; private set; }

    /// <summary>Whether it was cancelled before it had a result.</summary>
    public bool WasCancelled { get; private set; }

    /// <summary>How far it has come, in words, or null.</summary>
    public string? Progress { get; internal set; }

    /// <summary>What the user should know, as a JSON list.</summary>
    public string Notes => JsonSerializer.Serialize(notes.Distinct().Select(KeywordNames.Reword));

    /// <summary>The job on whose behalf this code runs, or null outside any.</summary>
    internal static Job? Current => Running.Value;

    internal CancellationToken Cancellation => cancellation.Token;

    /// <summary>Waits until it is done or has a request, or the time is up.</summary>
    public void Wait(int milliseconds) => news.Wait(isDone ? 0 : milliseconds);

    /// <summary>The circuits that it waits for Python to run, as JSON, or null.</summary>
    public string? TakeRequest()
    {
        taken = Interlocked.Exchange(ref asked, null);
        return taken?.Request;
    }

    /// <summary>Hands over the counts for the request that was last taken.</summary>
    public void Answer(string counts) => taken!.Answer.SetResult(counts);

    /// <summary>Asks it to end with the best that it has. It may have one more request for that.</summary>
    public void Cancel() => cancellation.Cancel();

    /// <summary>If it still runs, ends it with no result, since nobody waits any more.</summary>
    public void Dispose()
    {
        if (!isDone)
        {
            abandonment.Cancel();
            cancellation.Cancel();
        }
    }

    internal static Job Start(Func<Job, object> work)
    {
        var job = new Job();
        Task.Run(() => job.Run(work));
        return job;
    }

    internal void Note(params IEnumerable<string> texts)
    {
        foreach (string text in texts.Except(notes))
        {
            notes.Enqueue(text);
        }
    }

    internal IProgress<T> Receiver<T>(Func<T, string> describe) => new ProgressReceiver<T>(value => Progress = describe(value));

    /// <summary>Has Python run some circuits, and waits for their counts.</summary>
    internal string Ask(string request, CancellationToken cancellation)
    {
        var question = new Question(request, new TaskCompletionSource<string>());
        using var either = CancellationTokenSource.CreateLinkedTokenSource(cancellation, abandonment.Token);
        Volatile.Write(ref asked, question);
        news.Release();
        question.Answer.Task.Wait(either.Token);
        return question.Answer.Task.Result;
    }

    private void Run(Func<Job, object> work)
    {
        Running.Value = this;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.CurrentUICulture = CultureInfo.InvariantCulture;
        try
        {
            Result = work(this);
        }
        catch (InputException error)
        {
            Refusal = KeywordNames.Reword(error.Message);
        }
        catch (OperationCanceledException)
        {
            WasCancelled = true;
        }
        catch (Exception error)
        {
            Failure = Environment.GetEnvironmentVariable("QUANTUMRAIL_TRACE") is null ? error.Message : error.ToString();
        }

        isDone = true;
        news.Release();
    }

    private sealed record Question(string Request, TaskCompletionSource<string> Answer);

    /// <summary>Unlike <see cref="Progress{T}"/>, it reports at once and on the same thread.</summary>
    private sealed class ProgressReceiver<T>(Action<T> report) : IProgress<T>
    {
        public void Report(T value) => report(value);
    }
}
