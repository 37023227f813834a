using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Cli;

/// <summary>Where a command's answer goes: the files of <c>--out</c>, else standard output.</summary>
internal sealed class Output
{
    private readonly Shell _shell;
    private readonly string[] _paths;

    /// <summary>Records a fault for each file that could not be written, so that no solve is wasted on it.</summary>
    public Output(Shell shell, string[] paths, IReadOnlyCollection<string> formats, IEnumerable<string?> inputs, Faults faults)
    {
        (_shell, _paths) = (shell, paths);
        foreach (var path in paths)
        {
            var problem = !formats.Contains(FormatOf(path))
                ? $"Give a name that ends in {Wording.List([.. formats.Select(format => $".{format}")])}."
                : inputs.Any(input => IsSameFile(input, path)) ? "That would overwrite the input. Give another name." : Probe(path);
            if (problem is not null)
                faults.Add("unwritable", "--out", $"Found {Wording.Quote(path)}. {problem}");
        }
    }

    /// <summary>How a chart is to draw closed time.</summary>
    public ClosedTime ClosedTime { get; init; }

    /// <summary>Delivers a schedule, and returns the exit code.</summary>
    public int Deliver(Instance instance, Result result) =>
        Deliver(format => ScheduleFiles.Write(instance, result, format, closedTime: ClosedTime), () => Summary.Of(result));

    /// <param name="render">The answer in a format.</param>
    /// <param name="summary">The answer for a person; null if that is the JSON too.</param>
    /// <returns>The exit code.</returns>
    public int Deliver(Func<string, byte[]> render, Func<string>? summary)
    {
        var failed = false;
        foreach (var path in _paths)
            failed |= !TrySave(path, () => render(FormatOf(path)));
        if (failed)
            _shell.Tell("The answer goes to standard output as JSON, so that it is not lost.");
        if (failed || (_paths.Length == 0 && (!_shell.OutputIsTerminal || summary is null)))
            _shell.Output.Write([.. render("json"), (byte)'\n']);
        else if (_shell.OutputIsTerminal)
            _shell.Text.Write(summary?.Invoke() + string.Concat(_paths.Select(path => $"Wrote {Figures.Printable(path)}\n")));
        _shell.Output.Flush();
        return failed ? ExitCodes.BadInput : ExitCodes.Done;
    }

    private static string FormatOf(string path) => Path.GetExtension(path).TrimStart('.').ToLowerInvariant();

    private static bool IsSameFile(string? input, string path) => File.Exists(input) && Target(input) == Target(path);

    private static string Target(string path) =>
        new FileInfo(path) is { LinkTarget: not null } link ? link.ResolveLinkTarget(true)!.FullName : Path.GetFullPath(path);

    private static string DraftOf(string target) => Path.Join(Path.GetDirectoryName(target), $".lineup-{Guid.NewGuid():N}.tmp");

    private static string? Probe(string path)
    {
        try
        {
            var target = Target(path);
            if (Directory.Exists(target))
                return "That is a folder. Give a file's name.";
            if (!Directory.Exists(Path.GetDirectoryName(target)))
                return "Its folder does not exist. Create it first.";
            if (File.Exists(target))
                File.Open(target, FileMode.Open, FileAccess.Write).Dispose();
            File.Create(DraftOf(target), 1, FileOptions.DeleteOnClose).Dispose();
            return null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            return $"It cannot be written: {failure.Message}";
        }
    }

    // By way of a draft, so that a full disk or a kill never leaves half a file in place of an earlier plan.
    public bool TrySave(string path, Func<byte[]> render)
    {
        string? draft = null;
        try
        {
            var target = Target(path);
            File.WriteAllBytes(draft = DraftOf(target), render());
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(draft, File.GetUnixFileMode(target));
            File.Move(draft, target, overwrite: true);
            return true;
        }
        catch (Exception failure)
        {
            _shell.Tell($"error: --out: {path} could not be written: {failure.Message}");
            if (File.Exists(draft))
                File.Delete(draft);
            return false;
        }
    }
}
