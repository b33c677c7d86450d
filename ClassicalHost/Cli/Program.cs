using System.Globalization;
using System.Text;
using QuantumRail.Cli;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
CultureInfo.DefaultThreadCurrentUICulture = CultureInfo.InvariantCulture;
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);

var terminal = Terminal.OfConsole();
terminal.WatchCompilerSetup();
using var signals = new StopSignals(terminal);
int status = Tool.Run(args, terminal, signals.Cancellation);
return signals.WasTerminated ? StopSignals.TerminatedStatus : status;
