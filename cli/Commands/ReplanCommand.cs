using System.CommandLine;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;
using Lineup.Core.Replanning;
using Lineup.Core.Solving.Runs;

namespace Lineup.Cli.Commands;

internal sealed class ReplanCommand : Command
{
    private const string FreezeMinutes = "freeze-minutes";
    private const string MovePrice = "move-price";
    private const string Reports = "reports";
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Option<bool> _quick =
        new("--quick") { Description = "Only put the changes in at their best places, with no search." };
    private readonly Argument<string[]> _files = new("files")
    {
        Description =
            "INSTANCE RESULT EVENTS, or PLAN EVENTS with a plan that replan or the service wrote. "
                + "EVENTS is one CloudEvent or a list.",
        Arity = new(2, 3),
    };

    public ReplanCommand(Shell shell) : base("replan", "Apply events to a plan, keeping what the line is already doing.")
    {
        Arguments.Add(_files);
        _flags = new(this,
        [
            new(FreezeMinutes, "Jobs that start within so many minutes of the latest event stay as they are. Default: 0."),
            new(MovePrice,
                "What the search must gain for each job that it moves out of its order. Default: auto, by how soon it runs."),
            new(Reports, "required: only a reported job counts as run. Default: optional."),
            .. OptionReader.Common,
            .. OptionReader.OfKinds,
        ]);
        Options.Add(_quick);
        _out = new(this, ScheduleFiles.Formats);
        SetAction(parsed => Run(parsed, shell));
    }

    private static PlanVersion ReadPlan(byte[] bytes)
    {
        var faults = new Faults();
        var root = new Field(JsonText.Parse(bytes), faults);
        if (!root["instance"].IsPresent || !root["result"].IsPresent)
        {
            throw new InputException("missing", "$",
                "Found no plan with instance and result. Give one, or three files: INSTANCE RESULT EVENTS.");
        }
        try
        {
            root = new Field(
                JsonText.Parse(PlanVersion.Format.Migrate(JsonSerializer.SerializeToUtf8Bytes(root.Value), "the plan")), faults);
            faults.Collect(() => Instance.Read(root["instance"].Value, "instance"));
            var result = faults.Collect(() => ResultReader.Read(root["result"].Value, "result"));
            var (version, now) = (root["version"].Whole(1, int.MaxValue - 1) ?? 1, CloudEvents.Time(root["now"]));
            faults.ThrowIfAny();
            return new PlanVersion(version, PlanVersion.Searched, now, [], root["instance"].Value, result!, Changes.None)
            {
                Record = root["record"].IsPresent ? root["record"].Value.Deserialize<JobRecord[]>(LineJson.Options)! : [],
                TrueInstance = root["trueInstance"].IsPresent ? root["trueInstance"].Value : null,
            };
        }
        catch (Exception unreadable) when (unreadable is NewerDocumentException or JsonException)
        {
            throw unreadable is JsonException
                ? new InputException("wrong-type", "$", $"{unreadable.Message} Give the plan as it was written.")
                : new InputException("unknown-format", "format", unreadable.Message);
        }
    }

    private static LineEvent[] ReadEvents(byte[] bytes)
    {
        var faults = new Faults();
        var root = new Field(JsonText.Parse(bytes), faults);
        LineEvent[] events = [.. CloudEvents.In(root).Select(CloudEvents.Read).OfType<LineEvent>()];
        faults.ThrowIfAny();
        return events;
    }

    private static string Describe(PlanVersion plan)
    {
        var changes = plan.Changes;
        (string Name, string[] Jobs)[] lists =
            [("Frozen", plan.Frozen), ("Added", changes.Added), ("Removed", changes.Removed), ("Changed", changes.Changed),
                ("Moved", changes.Moved), ("Became late", changes.BecameLate)];
        return Summary.Of(plan.Result)
            + string.Concat(changes.Reasons.Select(reason => $"{Figures.Printable(reason.Message)}\n"))
            + string.Concat(lists.Where(each => each.Jobs.Length > 0)
                .Select(each => $"{each.Name}: {Figures.Printable(Wording.List(each.Jobs))}\n"))
            + $"Change in makespan: {Wording.Number(changes.Makespan)}; in lateness: {Wording.Number(changes.Lateness)}\n";
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var (faults, paths, given) = (new Faults(), parsed.GetRequiredValue(_files), _flags.Given(parsed));
        var options = OptionReader.Read(given, faults, FreezeMinutes, MovePrice, Reports);
        var settings = new LineSettings(options).With(new Settings(given, faults), FreezeMinutes, MovePrice);
        var output = _out.Open(parsed, shell, faults, paths);
        var published = paths.Length == 2 ? Read(paths[0], ReadPlan)
            : (Read(paths[0], bytes => Instance.Parse(bytes)),
                Read(paths[1], bytes => Result.Parse(bytes))) is ({ } instance, { } result)
                ? new PlanVersion(1, PlanVersion.Searched, null, [], instance.Source, result, Changes.None)
                : null;
        var events = Read(paths[^1], ReadEvents);
        var before = published is null ? null : faults.Collect(() => Replanner.Resume(published, settings));
        faults.ThrowIfAny();

        var applied = Replanner.Apply(before!, events!, DateTimeOffset.UtcNow, willSearch: true);
        if (applied.Defects is [var (_, defect), ..])
            ExceptionDispatchInfo.Throw(defect);
        foreach (var each in applied.SetAside)
            shell.Tell($"set aside: event {each.Id}: {each.Reason} [{each.Code}]");
        var state = applied.State;
        if (!parsed.GetValue(_quick) && Replanner.SearchFor(state) is var (rest, start))
        {
            var found = new ThreadedDriver(new Run(rest, options, start), shell.Elapsed).Solve(shell.Stop);
            state = Replanner.Improve(state, found, isCurrent: true);
        }

        // The quick plan and the searched one are one step here.
        var plan = Replanner.AsOneVersion(before!, [applied.State, state]).Plan with { SetAside = applied.SetAside };
        return output.Deliver(Render, () => Describe(plan));

        byte[] Render(string format) => format == "json" ? plan.ToUtf8() : Export(RecordReport.Of(plan), format);

        byte[] Export(RecordReport report, string format) =>
            ScheduleFiles.Write(report.Instance, report.Result, format, report.Record, output.ClosedTime);

        T? Read<T>(string path, Func<byte[], T> parse) => faults.Collect(() => InputFile.Parse(path, shell, parse));
    }
}
