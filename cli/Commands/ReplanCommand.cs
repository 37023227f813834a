using System.CommandLine;
using Lineup.Core;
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
    private readonly Flags _flags;
    private readonly OutFlag _out;
    private readonly Option<bool> _quick =
        new("--quick") { Description = "Only put the changes in at their best places, with no search." };
    private readonly Argument<string[]> _files = new("files")
    {
        Description = "INSTANCE RESULT EVENTS, or PLAN EVENTS with a plan that replan or the service wrote. EVENTS is one CloudEvent or a list.",
        Arity = new(2, 3),
    };

    public ReplanCommand(Shell shell) : base("replan", "Apply events to a plan, keeping what the line is already doing.")
    {
        Arguments.Add(_files);
        _flags = new(this,
        [
            new(FreezeMinutes, "Jobs that start within so many minutes of the latest event stay as they are. Default: 0."),
            new(MovePrice, "What the search must gain for each job that it moves out of its order. Default: 1."),
            .. OptionReader.Common,
            .. OptionReader.OfKinds,
        ]);
        Options.Add(_quick);
        _out = new(this, ScheduleFiles.Formats);
        SetAction(parsed => Run(parsed, shell));
    }

    private static (Instance? Instance, Result? Result, int Version, DateTimeOffset? Now) ReadPlan(byte[] bytes)
    {
        var faults = new Faults();
        var root = new Field(JsonText.Parse(bytes), faults);
        if (!root["instance"].IsPresent || !root["result"].IsPresent)
        {
            throw new InputException("missing", "$",
                "Found no plan with instance and result. Give one, or three files: INSTANCE RESULT EVENTS.");
        }
        var plan = (
            faults.Collect(() => Instance.Read(root["instance"].Value, "instance")),
            faults.Collect(() => ResultReader.Read(root["result"].Value, "result")),
            root["version"].Whole(1, int.MaxValue - 1) ?? 1,
            CloudEvents.Time(root["now"]));
        faults.ThrowIfAny();
        return plan;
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
                ("Moved", changes.Moved)];
        return Summary.Of(plan.Result)
            + string.Concat(lists.Where(each => each.Jobs.Length > 0)
                .Select(each => $"{each.Name}: {Figures.Printable(Wording.List(each.Jobs))}\n"))
            + $"Change in makespan: {Wording.Number(changes.Makespan)}; in lateness: {Wording.Number(changes.Lateness)}\n";
    }

    private int Run(ParseResult parsed, Shell shell)
    {
        var (faults, paths, given) = (new Faults(), parsed.GetRequiredValue(_files), _flags.Given(parsed));
        var settings = LineSettings.Read(OptionReader.Read(given, faults, FreezeMinutes, MovePrice), new Settings(given, faults),
            FreezeMinutes, MovePrice);
        var output = _out.Open(parsed, shell, faults, paths);
        var (instance, result, version, now) = paths.Length == 2
            ? Read(paths[0], ReadPlan)
            : (Read(paths[0], bytes => Instance.Parse(bytes)), Read(paths[1], bytes => Result.Parse(bytes)), 1, null);
        var events = Read(paths[^1], ReadEvents);
        var before = instance is null || result is null
            ? null
            : faults.Collect(() => Replanner.Resume(instance, result, settings, version, now));
        faults.ThrowIfAny();

        var (state, setAside, _) = Replanner.Apply(before!, events!, willSearch: true);
        foreach (var each in setAside)
            shell.Tell($"set aside: event {each.Id}: {each.Reason} [{each.Code}]");
        var quick = state.Plan;
        if (!parsed.GetValue(_quick) && Replanner.SearchFor(state) is var (rest, start))
        {
            var found = new ThreadedDriver(new Run(rest, settings.Options, start), shell.Elapsed).Solve(shell.Stop);
            state = Replanner.Improve(state, found, isCurrent: true);
        }

        // The quick plan and the searched one are one step here.
        var changes = Changes.Over(before!.Plan, quick, state.Plan, settings.MovePrice);
        var plan = state.Plan with { Version = version + 1, Changes = changes, SetAside = setAside };
        return output.Deliver(Render, () => Describe(plan));

        byte[] Render(string format) =>
            format == "json" ? LineJson.Write(plan) : ScheduleFiles.Write(Instance.Read(plan.Instance), plan.Result, format);

        T? Read<T>(string path, Func<byte[], T> parse) => faults.Collect(() => InputFile.Parse(path, shell, parse));
    }
}
