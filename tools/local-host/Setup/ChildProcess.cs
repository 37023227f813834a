using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;

namespace Lineup.LocalHost.Setup;

/// <summary>A process that the host started, and ends when disposed.</summary>
internal sealed class ChildProcess : IAsyncDisposable
{
    private const int LinesKept = 40;
    private readonly ConcurrentQueue<string> _output = new();
    private readonly Process _process;

    private ChildProcess(Process process, Action<string>? onLine)
    {
        (_process, Id) = (process, process.Id);
        Exited = ExitCodeAsync(Task.WhenAll(ReadAsync(process.StandardOutput, onLine), ReadAsync(process.StandardError, onLine)));
    }

    public int Id { get; }

    public Task<int> Exited { get; }

    public string LastOutput => string.Join(Environment.NewLine, _output);

    public static ChildProcess Start(ProcessStartInfo command, Action<string>? onLine = null)
    {
        command.RedirectStandardInput = command.RedirectStandardOutput = command.RedirectStandardError = true;
        try
        {
            return new ChildProcess(Process.Start(command)!, onLine);
        }
        catch (Win32Exception)
        {
            throw new HostException(
                $"The command {command.FileName} was not found. Install the .NET 10 SDK and Node.js 20 or later.");
        }
    }

    /// <summary>Asks a process that watches its input to end by itself.</summary>
    public async Task CloseInputAsync(TimeSpan patience)
    {
        _process.StandardInput.Close();
        await Task.WhenAny(Exited, Task.Delay(patience));
    }

    public void Kill() => _process.Kill(entireProcessTree: true);

    public async ValueTask DisposeAsync()
    {
        Kill();
        await Exited;
        _process.Dispose();
    }

    private async Task<int> ExitCodeAsync(Task reading)
    {
        await _process.WaitForExitAsync();
        // A grandchild can hold the pipes open.
        await Task.WhenAny(reading, Task.Delay(TimeSpan.FromSeconds(1)));
        return _process.ExitCode;
    }

    private async Task ReadAsync(StreamReader reader, Action<string>? onLine)
    {
        while (await reader.ReadLineAsync() is { } line)
        {
            _output.Enqueue(line);
            if (_output.Count > LinesKept)
                _output.TryDequeue(out _);
            onLine?.Invoke(line);
        }
    }
}
