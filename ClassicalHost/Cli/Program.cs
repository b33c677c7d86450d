using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using QuantumRail.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;

// The first Ctrl-C asks the command to finish with what it has. The second ends the process.
using var interruption = new CancellationTokenSource();
using var registration = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
{
    signal.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
});

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
var terminal = new Terminal(Console.Out, Console.Error)
{
    Width = Console.IsOutputRedirected ? null : Math.Max(40, Console.WindowWidth),
    UsesColor = !Console.IsOutputRedirected && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR")),
    ShowsProgress = !Console.IsErrorRedirected,
};
return Tool.Run(args, terminal, interruption.Token);
