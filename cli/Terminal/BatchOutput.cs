using Lineup.Core;
using Lineup.Core.Batches;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Cli;

/// <summary>
/// The folder that a batch writes to. Each better schedule is saved after its round, so a kill loses one round at most.
/// </summary>
internal sealed class BatchOutput
{
    public const string Summary = "summary";
    private readonly string _folder;
    private readonly string _format;
    private readonly LocalRun?[] _runs;
    private readonly Shell _shell;
    private readonly Output _files;
    private readonly Entry?[] _kept;

    /// <exception cref="InputException">The folder cannot be written, or is the input's.</exception>
    public BatchOutput(string folder, string input, string format, LocalRun?[] runs, Shell shell)
    {
        (_folder, _format, _runs, _shell, _kept) = (folder, format, runs, shell, new Entry?[runs.Length]);
        try
        {
            if (Target(Directory.CreateDirectory(folder)) == Target(new DirectoryInfo(input)))
            {
                throw new InputException(
                    "unwritable", "--out", $"Found {Wording.Quote(folder)}. That would overwrite the input. Give another folder.");
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                "unwritable", "--out", $"Found {Wording.Quote(folder)}. It cannot be a folder to write to: {failure.Message}");
        }
        var faults = new Faults();
        _files = new Output(shell, [SummaryPath], ["csv"], [], faults);
        faults.ThrowIfAny();

        static string Target(DirectoryInfo directory) =>
            Path.TrimEndingDirectorySeparator((directory.ResolveLinkTarget(returnFinalTarget: true) ?? directory).FullName);
    }

    /// <summary>Whether a final file could not be written.</summary>
    public bool Failed { get; private set; }

    private string SummaryPath => Path.Join(_folder, $"{Summary}.csv");

    public void Keep(BatchState state)
    {
        foreach (var (index, entry) in state.Entries.Index())
        {
            var (before, run) = (_kept[index], _runs[index]);
            _kept[index] = entry;
            foreach (var note in before is null ? entry.Notes ?? [] : [])
                _shell.Tell($"note: {note}");
            if (before?.IsOpen() == false || (entry.IsOpen() && entry.Objective == before?.Objective))
                continue;
            if (entry.Error is { } error)
                _shell.Tell($"error: {entry.Source}: {error.Message} [{error.Code}]");
            if (!entry.IsOpen())
                run?.End(entry.StoppedBy);
            if (run?.Result is { } result && !_files.TrySave(Path.Join(_folder, $"{entry.Id}.{_format}"), () => Render(run, result)))
                Failed |= !entry.IsOpen();
        }
    }

    /// <summary>Returns the file's path.</summary>
    public string WriteSummary(BatchState state)
    {
        Failed |= !_files.TrySave(SummaryPath, BatchReport.Of(state).ToCsv);
        return SummaryPath;
    }

    private byte[] Render(LocalRun run, Result result) =>
        _format == "json" ? result.ToUtf8() : ScheduleFiles.Write(run.Load(), result, _format);
}
