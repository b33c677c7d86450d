using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace QuantumRail.Quantum;

/// <summary>A running program that answers each line on its standard input with one line. Disposing of it ends it.</summary>
internal sealed class OutsideProgram : IDisposable
{
    /// <summary>A longer line is taken for a program that has run wild.</summary>
    private const int LongestLine = 1 << 27;

    /// <summary>How long a program gets to end by itself, and its output to arrive once it has.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(1);

    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(200);

    private readonly Process process;
    private readonly LastWords lastWords;
    private readonly PosixSignalRegistration termination;

    /// <summary>The next line that is not blank, or null once the output has ended.</summary>
    private Task<string?> nextLine;
    private Task sending = Task.CompletedTask;
    private bool hasAnswered;

    /// <summary>Starts the program directly, with no shell.</summary>
    /// <exception cref="InputException">It cannot be started.</exception>
    public OutsideProgram(string[] words)
    {
        process = Start(words);
        lastWords = new LastWords(process.StandardError);
        nextLine = StartReading();

        // A program that is busy or stuck would not notice that its input has closed.
        termination = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Kill());
        AppDomain.CurrentDomain.ProcessExit += KillOnExit;
    }

    /// <summary>Sends a line and waits for the answer.</summary>
    /// <exception cref="InputException">The program has ended, is silent for too long, or has spoken out of turn.</exception>
    public string Ask(string request, TimeSpan timeout, CancellationToken cancellation)
    {
        if (hasAnswered && nextLine is { IsCompletedSuccessfully: true, Result: { } extra })
        {
            throw Failure($"printed a second line for one circuit: {Spelling.Quote(extra)}.");
        }

        // A program that does not read would block the write, and one that has ended would fail it. Either shows below.
        void Send() => process.StandardInput.Write(request + "\n");
        sending = Task.Factory.StartNew(Send, default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (!WaitForLineOrExit(timeout, cancellation))
        {
            throw Failure($"gave no answer in {timeout.TotalSeconds.Text()} s. If it needs longer, raise `CommandTimeout`.");
        }

        if (!nextLine.Wait(Grace, cancellation) || nextLine.Result is not { } answer)
        {
            bool hasEnded = process.WaitForExit(Grace);

            // Ctrl-C and SIGTERM reach the program too, and may end it just before the run is cancelled.
            cancellation.WaitHandle.WaitOne(SignalDelay);
            cancellation.ThrowIfCancellationRequested();
            throw Failure(hasEnded ? $"ended with status {process.ExitCode} before it answered." : "closed its output.");
        }

        hasAnswered = true;
        nextLine = StartReading();
        return answer;
    }

    /// <summary>Ends the program, and gives the error for something that it did.</summary>
    public InputException Failure(string deed)
    {
        Kill();
        return new InputException($"`Command`: the program {deed}{lastWords.Describe(Grace)}");
    }

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit(Grace);
    }

    /// <summary>Closes the program's input, which asks it to end, and kills it and its children if it does not.</summary>
    public void Dispose()
    {
        if (sending.IsCompletedSuccessfully)
        {
            process.StandardInput.BaseStream.Dispose();
            process.WaitForExit(Grace);
        }

        Kill();
        AppDomain.CurrentDomain.ProcessExit -= KillOnExit;
        termination.Dispose();
        process.Dispose();
    }

    private static Process Start(string[] words)
    {
        var utf8 = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        var start = new ProcessStartInfo(words[0], words[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardInputEncoding = utf8,
            StandardOutputEncoding = utf8,
            StandardErrorEncoding = utf8,
        };
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception error)
        {
            string cause = Marshal.GetPInvokeErrorMessage(error.NativeErrorCode);
            throw new InputException($"`Command`: {Spelling.Quote(words[0])} cannot be started: {cause}", error);
        }
    }

    /// <summary>A child of the program can hold its output open, so the end of the output is not enough to wait for.</summary>
    private bool WaitForLineOrExit(TimeSpan timeout, CancellationToken cancellation)
    {
        using var waiting = new CancellationTokenSource();
        Task exit = process.WaitForExitAsync(waiting.Token);
        try
        {
            return Task.WaitAny([nextLine, exit], (int)timeout.TotalMilliseconds, cancellation) >= 0;
        }
        finally
        {
            waiting.Cancel();
        }
    }

    private Task<string?> StartReading()
    {
        StreamReader output = process.StandardOutput;
        return Task.Factory.StartNew(() => ReadLine(output), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private static string? ReadLine(StreamReader output)
    {
        var line = new StringBuilder();
        while (line.Length < LongestLine)
        {
            int next = output.Read();
            if (next < 0 || (next == '\n' && line.Length > 0))
            {
                break;
            }

            if (line.Length > 0 || !char.IsWhiteSpace((char)next))
            {
                line.Append((char)next);
            }
        }

        return line.Length > 0 ? line.ToString() : null;
    }

    private void KillOnExit(object? sender, EventArgs arguments) => Kill();
}
