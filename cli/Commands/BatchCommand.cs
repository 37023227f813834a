using System.CommandLine;
using Lineup.Core.Batches;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Cli.Commands;

internal sealed class BatchCommand : Command
{
    private static readonly Setting[] Settings =
    [
        new("budget", "The ceiling: core-seconds (120, 120s, 5min, 2h) or dollars at the example rates (0.05usd). Required."),
        new("deadline", "Stop improving after this many seconds by the clock."),
        new("threads", "Instances worked on at once. Default: all cores."),
        new("seed", "Seed of all random choices. Default: 1."),
        new("line", "The line of each order list that has no NAME.line.json beside it."),
        new("out", "The folder for the schedules and summary.csv. Default: schedules, inside the input folder."),
        new("format", $"Of the schedules: {string.Join(", ", ScheduleFiles.Formats)}. Default: json."),
    ];

    private readonly Argument<string> _folder =
        new("folder") { Description = "Instances (.json) and order lists (.csv, .tsv, .xlsx)." };
    private readonly Option<bool> _dryRun = new("--dry-run") { Description = "Only estimate cost and time." };
    private readonly Option<bool> _progress =
        new("--progress") { Description = "Log each round on standard error, also in a pipe." };
    private readonly Flags _flags;

    public BatchCommand(Shell shell) : base("batch", "Solve a folder of instances within one budget. Ctrl-C keeps every schedule.")
    {
        Arguments.Add(_folder);
        _flags = new(this, Settings);
        Options.Add(_dryRun);
        Options.Add(_progress);
        SetAction(parsed => Run(parsed, shell));
    }

    private static Ceiling ReadBudget(Settings settings)
    {
        (string Unit, double? Seconds)[] units = [("usd", null), ("min", 60), ("h", 3600), ("s", 1), ("", 1)];
        var text = settings.Text("budget")?.Trim();
        var given = text is ['$', .. var dollars] ? $"{dollars}usd" : text ?? "";
        var (unit, seconds) = units.First(each => given.EndsWith(each.Unit, StringComparison.OrdinalIgnoreCase));
        var most = seconds is null ? Ceiling.MostUsd : Ceiling.MostCoreSeconds / seconds.Value;
        var digits = new Dictionary<string, string> { [unit] = given[..^unit.Length] };
        var amount = new Settings(digits, new Faults()).Number(unit, 0, most);
        if (amount is null)
        {
            var found = text is null ? "nothing" : Wording.Quote(text);
            var message = $"Found {found}. Give core-seconds, such as 120s or 5min, or dollars, such as 0.05usd.";
            settings.Faults.Add(text is null ? "missing" : "out-of-range", "--budget", message);
        }
        return new Ceiling(seconds is null ? amount : null, amount * seconds, Terms.ThreadRates);
    }

    private static int ExitCodeOf(BatchState state)
    {
        string[] codes =
            [.. state.Entries.Select(entry => entry.Error?.Code).OfType<string>().Where(code => code != EntryError.NoSchedule)];
        return codes.Contains(EntryError.StepFailed) ? ExitCodes.Defect
            : codes.Any(code => code != EntryError.NoFeasibleSequence) ? ExitCodes.BadInput
            : codes.Length > 0 || state.Entries.Any(entry => entry.Objective is null)
                ? ExitCodes.NoFeasibleSequence
                : ExitCodes.Done;
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var settings = new Settings(_flags.Given(parsed), new Faults());
        var (ceiling, faults) = (ReadBudget(settings), settings.Faults);
        var deadline = settings.Number("deadline", 1, 30 * 86_400) ?? double.PositiveInfinity;
        var terms = Terms.OnThreads(settings.Whole("threads", 1, 256) ?? Environment.ProcessorCount);
        var (path, seed) = (parsed.GetRequiredValue(_folder), settings.Whole("seed", int.MinValue, int.MaxValue));
        var format = settings.Choice("format", ScheduleFiles.Formats) ?? "json";
        var folder = faults.Collect(() => new BatchFolder(path, settings.Text("line"), shell));
        faults.ThrowIfAny();

        var (entries, runs) = folder!.Read(seed);
        var state = new BatchState { Ceiling = ceiling, Entries = entries };
        var estimate = Estimate.Of(state, terms, deadline, "--budget");
        var answer = new Output(shell, [], [], [], faults);
        if (parsed.GetValue(_dryRun))
            return answer.Deliver(_ => AnswerJson.Write(estimate), () => BatchText.Of(estimate));

        var output = new BatchOutput(settings.Text("out") ?? Path.Join(path, "schedules"), path, format, runs, shell);
        var logs = shell.ErrorIsTerminal || parsed.GetValue(_progress);
        var batch = new ThreadedBatch(terms, (planned, token) => runs[planned.Index]!.Play(planned, token))
        {
            Progress = now =>
            {
                output.Keep(now);
                if (logs)
                    shell.Tell(BatchText.Progress(BatchReport.Of(now), shell.Elapsed));
            },
        };
        state = batch.Solve(state, deadline - shell.Elapsed, shell.Stop);
        var report = BatchReport.Of(state) with { Summary = output.WriteSummary(state) };
        answer.Deliver(_ => AnswerJson.Write(report), () => BatchText.Of(report));
        return output.Failed ? ExitCodes.BadInput : ExitCodeOf(state);
    }
}
