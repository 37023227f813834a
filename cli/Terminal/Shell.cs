using System.Diagnostics;
using System.Text;
using Lineup.Core.Files.Reports;

namespace Lineup.Cli;

/// <summary>What a command has of the world around it: three streams, a clock and Ctrl-C.</summary>
internal sealed class Shell(Stream input, Stream output, Stream error)
{
    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);
    private readonly long _began = Stopwatch.GetTimestamp();

    public Stream Input => input;

    public Stream Output => output;

    /// <summary>Standard output, for text.</summary>
    public TextWriter Text { get; } = new StreamWriter(output, Utf8) { AutoFlush = true };

    public TextWriter Error { get; } = TextWriter.Synchronized(new StreamWriter(error, Utf8) { AutoFlush = true });

    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public double StartupSeconds { get; init; }

    public CancellationToken Stop { get; init; }

    /// <summary>Seconds since the process started, which is when the user's limit starts.</summary>
    public double Elapsed => StartupSeconds + Stopwatch.GetElapsedTime(_began).TotalSeconds;

    /// <summary>Writes a line to standard error. It may quote a user's file, whose text must not steer the terminal.</summary>
    public void Tell(string line) => Error.WriteLine(Figures.Printable(line));
}
