using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;
using Lineup.Cli;

WarmUp.Start();
using var stop = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, KeepTheBest);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, KeepTheBest);
if (OperatingSystem.IsWindows())
    Console.OutputEncoding = Encoding.UTF8;

using var self = Process.GetCurrentProcess();
var shell = new Shell(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.OpenStandardError())
{
    OutputIsTerminal = !Console.IsOutputRedirected,
    ErrorIsTerminal = !Console.IsErrorRedirected,
    // The system dates a process only roughly, and in some containers wrongly.
    StartupSeconds = Math.Clamp((DateTime.UtcNow - self.StartTime.ToUniversalTime()).TotalSeconds, 0, 0.5),
    Stop = stop.Token,
};
return App.Run(args, shell);

// The first signal asks for the best so far; a second one ends the process as usual.
void KeepTheBest(PosixSignalContext signal)
{
    signal.Cancel = !stop.IsCancellationRequested;
    stop.Cancel();
}
