using System.CommandLine;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Solving.Runs;

namespace Lineup.Cli.Commands;

internal sealed class BoundCommand : Command
{
    private readonly InstanceInput _instance;
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Option<bool> _progress = new("--progress") { Description = "Log each gain on standard error, also in a pipe." };

    public BoundCommand(Shell shell) : base("bound", "Compute all lower bounds, without searching for a schedule.")
    {
        _instance = new(this);
        _flags = new(this, [new("seconds", "Limit on the time. Default: 30."), .. Flags.Solving("threads", "seed", "method")]);
        Options.Add(_progress);
        _out = new(this, "json");
        SetAction(parsed => Run(parsed, shell));
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var faults = new Faults();
        var options = OptionReader.Read(_flags.Given(parsed), faults);
        var output = _out.Open(parsed, shell, faults, _instance.Paths(parsed));
        var instance = _instance.Read(parsed, shell, faults);
        var run = instance is null ? null : faults.Collect(() => new Run(instance, options, boundsOnly: true));
        faults.ThrowIfAny();

        var (standing, stoppedBy) = Rounds(run!, shell, parsed.GetValue(_progress));
        if (standing.Infeasible)
            throw NoFeasibleSequenceException.AfterSearch(noneExists: true, Conflicts.Of(instance!.Problem, standing.Best));
        standing = standing with { Bounds = [.. standing.Bounds.Select(bound => Certificate.Audit(bound, standing.Best))] };
        string[] warnings = [.. instance!.Warnings, .. Certificate.Warnings(standing.Bounds)];
        var effort = new Effort(
            0, 0, standing.Evaluations, standing.Nodes, Math.Round(shell.Elapsed, 3), Math.Round(standing.CoreSeconds, 3));
        var answer = new BoundsAnswer(
            Instance.Format, instance.Kind, instance.Problem.Orders.Name, standing.LowerBound(), Certificate.List(standing.Bounds),
            warnings.Length == 0 ? null : warnings, stoppedBy, effort);
        return output.Deliver(_ => AnswerJson.Write(answer), () => Describe(answer));
    }

    private static (Standing, string) Rounds(Run run, Shell shell, bool logs)
    {
        using var progress = new ProgressDisplay(shell, logs);
        return new ThreadedDriver(run, shell.Elapsed) { Progress = progress.Show }.Rounds(shell.Stop);
    }

    private static string Describe(BoundsAnswer answer) => Summary.Table(
    [
        ("Lower bound", answer.LowerBound is { } best ? Figures.Number(best) : "none in this time"),
        .. answer.Bounds.Select(bound => ($"  {bound.Name}", Summary.Describe(bound))),
        .. (answer.Warnings ?? []).Select(warning => ("Warning", warning)),
        ("Time", $"{Figures.Number(Math.Round(answer.Effort.Seconds, 1))} s"),
    ]);
}
