using System.Diagnostics;
using System.Runtime.InteropServices;

namespace QuantumRail.Cli;

/// <summary>
/// Ctrl-C, and the SIGTERM that Slurm and <c>timeout</c> send. The first asks the command to finish with what it has, and the
/// second ends the process.
/// </summary>
internal sealed class StopSignals : IDisposable
{
    /// <summary>What a shell reports of a process that SIGTERM has ended: 128 and the signal's number.</summary>
    public const int TerminatedStatus = 143;

    /// <summary>A signal may come twice at once, as <c>timeout</c> sends it to the process and then to its group.</summary>
    private static readonly TimeSpan Echo = TimeSpan.FromMilliseconds(250);

    private readonly Terminal terminal;
    private readonly CancellationTokenSource cancellation = new();
    private readonly Stopwatch sinceFirst = new();
    private readonly PosixSignalRegistration[] registrations;

    public StopSignals(Terminal terminal)
    {
        this.terminal = terminal;
        registrations =
        [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, Receive),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, Receive),
        ];
    }

    public CancellationToken Cancellation => cancellation.Token;

    public bool WasTerminated { get; private set; }

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        cancellation.Dispose();
    }

    private void Receive(PosixSignalContext context)
    {
        bool isTermination = context.Signal == PosixSignal.SIGTERM;
        if (isTermination && !terminal.HasWorkToSave)
        {
            // The command may be waiting for input that never comes, and nobody is there to send a second signal.
            return;
        }

        WasTerminated |= isTermination;
        sinceFirst.Start();
        context.Cancel = sinceFirst.Elapsed < Echo;
        cancellation.Cancel();
    }
}
