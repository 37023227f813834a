using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Solving.Runs;

namespace Lineup.Cli.Commands;

internal sealed class SolveCommand : Command
{
    private readonly InstanceInput _instance;
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Option<bool> _progress = new("--progress") { Description = "Log each gain on standard error, also in a pipe." };
    private readonly Option<string> _startFrom = new("--start-from")
    {
        Description = "A result to go on from. The answer is never worse.",
        HelpName = "result",
    };

    public SolveCommand(Shell shell)
        : base("solve", "Find a schedule, and prove how close to optimal it is. Ctrl-C keeps the best so far.")
    {
        _instance = new(this);
        _flags = new(this, OptionReader.Common.Concat(OptionReader.OfKinds));
        Options.Add(_startFrom);
        Options.Add(_progress);
        _out = new(this, ScheduleFiles.Formats);
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var faults = new Faults();
        var options = OptionReader.Read(_flags.Given(parsed), faults);
        var output = _out.Open(parsed, shell, faults, _instance.Paths(parsed));
        var instance = _instance.Read(parsed, shell, faults);
        var start = parsed.GetValue(_startFrom) is { } path
            ? faults.Collect(() => InputFile.Parse(path, shell, bytes => Result.Parse(bytes)))
            : null;
        var run = instance is null ? null : faults.Collect(() => new Run(instance, options, start));
        faults.ThrowIfAny();

        Result result;
        using (var progress = new ProgressDisplay(shell, parsed.GetValue(_progress)))
            result = new ThreadedDriver(run!, shell.Elapsed) { Progress = progress.Show }.Solve(shell.Stop);
        return output.Deliver(instance!, result);
    }
}
