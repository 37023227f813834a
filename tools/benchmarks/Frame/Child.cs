using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;

namespace Lineup.Benchmarks;

/// <summary>A process that has ended. Processor time and peak memory are read every 20 ms, so they miss its last moment.</summary>
internal sealed record Child(int ExitCode, string Output, string Error, double Seconds, double CpuSeconds, double Megabytes)
{
    private const int SampleMilliseconds = 20;
    private const int Sigterm = 15;

    /// <summary>The lines of standard error, each with the seconds at which it arrived.</summary>
    public IReadOnlyList<(double Seconds, string Text)> Lines { get; init; } = [];

    /// <summary>Whether it was ended for passing a limit of its confinement.</summary>
    public bool WasKilled { get; init; }

    /// <param name="program">The executable.</param>
    /// <param name="arguments">Its arguments.</param>
    /// <param name="stopAt">Asked for each line of standard error; true asks the process to stop, as Ctrl-C does.</param>
    /// <param name="within">Its cores and limits; by default none.</param>
    public static Child Run(string program, IEnumerable<string> arguments, Func<string, bool>? stopAt = null,
        Confinement? within = null)
    {
        within ??= new Confinement([]);
        var start = within.Command(program, arguments);
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        var clock = Stopwatch.StartNew();
        using var process = Start(start);
        List<(double Seconds, string Text)> lines = [];
        var output = Task.Factory.StartNew(process.StandardOutput.ReadToEnd, TaskCreationOptions.LongRunning);
        var watch = Task.Factory.StartNew(Watch, TaskCreationOptions.LongRunning);
        var (cpuSeconds, bytes, killed) = (0.0, 0L, false);
        while (!process.WaitForExit(SampleMilliseconds))
        {
            try
            {
                process.Refresh();
                (cpuSeconds, bytes) = (process.TotalProcessorTime.TotalSeconds, Math.Max(bytes, process.PeakWorkingSet64));
                killed |= clock.Elapsed.TotalSeconds > within.Seconds || bytes / 1e6 > within.Megabytes;
                if (killed)
                    process.Kill();
            }
            catch (Exception ended) when (ended is InvalidOperationException or Win32Exception)
            {
                // It ended between the wait and the reading.
            }
        }
        var seconds = clock.Elapsed.TotalSeconds;
        watch.Wait();
        var error = string.Concat(lines.Select(line => line.Text + Environment.NewLine));
        return new Child(process.ExitCode, output.Result, error, seconds, cpuSeconds, bytes / 1e6)
        {
            Lines = lines,
            WasKilled = killed,
        };

        void Watch()
        {
            var asked = OperatingSystem.IsWindows();
            while (process.StandardError.ReadLine() is { } line)
            {
                lines.Add((clock.Elapsed.TotalSeconds, line));
                if (!asked && stopAt?.Invoke(line) == true && !process.HasExited)
                    asked = Kill(process.Id, Sigterm) == 0;
            }
        }
    }

    /// <summary>Ends this process at once. A usual exit would crash threads that are still in a native library.</summary>
    public static void EndThisProcess()
    {
        if (!OperatingSystem.IsWindows())
            Exit(0);
    }

    private static Process Start(ProcessStartInfo start)
    {
        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception failure)
        {
            throw new BenchmarkException(failure.Message);
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);

    [DllImport("libc", EntryPoint = "_exit")]
    private static extern void Exit(int code);
}
