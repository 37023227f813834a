using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>
/// A result joined with its instance. Reports go by what a line has, such as coaters, and not by its kind. The result of a
/// running line has the times that were reported, so it need not pass the check.
/// </summary>
internal sealed class ScheduleView
{
    public ScheduleView(Instance instance, Result result, FloorRecord? record = null)
    {
        (Instance, Result, Record, Root) = (instance, result, record, new Field(instance.Source, new Faults()));
        var (orders, sources) = (instance.Problem.Orders, Root["jobs"].Items());
        var ordersOn = (orders.Plant?.Lines ?? []).ToDictionary(line => line.Name, line => line.Orders);
        var pieces = result.Tasks.Where(task => task.Type == TaskTypes.Job).ToLookup(task => task.Job!);
        var late = (result.LateJobs ?? []).ToDictionary(job => job.Job, job => (double?)job.Minutes);
        Jobs = [.. result.Sequence.Select(Plan)];
        ById = Jobs.ToDictionary(job => job.Id);
        Lines = orders.Plant is { } plant
            ? [.. plant.Lines.Zip(Root["lines"].Items(), (line, entry) => ViewOf(line.Name, entry.Over(Line), line.Orders))]
            : [ViewOf(null, Line, orders)];

        PlannedJob Plan(string id)
        {
            var (index, tasks) = (orders.IndexOf[id], pieces[id].ToArray());
            var job = ordersOn.GetValueOrDefault(tasks[0].Line ?? "") is { } here && here.IndexOf.TryGetValue(id, out var local)
                ? orders.Jobs[index] with { Duration = here.Jobs[local].Duration }
                : orders.Jobs[index];
            return new(job, sources[index], tasks, [], late.GetValueOrDefault(id))
            {
                Progress = record?.Jobs.GetValueOrDefault(id),
            };
        }
    }

    public Instance Instance { get; }

    public Result Result { get; }

    /// <summary>What the shop floor has reported, for a running line.</summary>
    public FloorRecord? Record { get; }

    public Field Root { get; }

    /// <summary>The instance's <c>line</c>, which in a plant holds only what the lines share.</summary>
    public Field Line => Root["line"];

    public Clock? Clock => Instance.Problem.Orders.Clock;

    /// <summary>Whether the instance has <c>lines</c>.</summary>
    public bool IsPlant => Instance.Problem.Orders.Plant is not null;

    /// <summary>In the order of the input, idle ones too. Without <c>lines</c> there is one, which has no name.</summary>
    public IReadOnlyList<LineView> Lines { get; }

    /// <summary>In the order of the sequence, which in a plant is that of their starts.</summary>
    public IReadOnlyList<PlannedJob> Jobs { get; }

    public IReadOnlyDictionary<string, PlannedJob> ById { get; }

    /// <summary>The coaters of all lines, each name once and with the most tanks that it has anywhere.</summary>
    public IEnumerable<(string Name, int Tanks)> Coaters => Lines
        .SelectMany(line => line.Coaters)
        .GroupBy(coater => coater.Name, (name, same) => (name, same.Max(coater => coater.Tanks)));

    /// <summary>The transition rules of all lines, a shared one once.</summary>
    public List<Field> Rules => field ??= [.. Lines.SelectMany(line => line.Rules).DistinctBy(rule => rule.Path)];

    /// <summary>A moment in words: its clock time if the plan has one.</summary>
    public string When(double minutes) =>
        Clock?.At(minutes) is { } moment ? Figures.Moment(moment) : $"minute {Figures.Number(minutes)}";

    public string During(double start, double end) => $"{When(start)} to {When(end)} ({Figures.Minutes(end - start)})";

    private LineView ViewOf(string? name, Field fields, OrderBook orders)
    {
        LineTask[] tasks = [.. Result.Tasks.Where(task => IsHere(task.Line))];
        PlannedJob[] jobs = [.. Jobs.Where(job => IsHere(job.Line))];
        var next = jobs.LastOrDefault();
        foreach (var task in Enumerable.Reverse(tasks))
        {
            if (task.Type == TaskTypes.Job)
                next = ById[task.Job!];
            else
                next?.Pauses.Insert(0, task);
        }
        return new LineView(name, fields, orders, tasks, jobs)
        {
            CrewWork = [.. (Result.CrewWork ?? []).Where(work => IsHere(work.Line))],
            Groups = [.. (Result.Groups ?? []).Where(group => IsHere(group.Line))],
        };

        bool IsHere(string? line) => name is null || line == name;
    }
}
