using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A job as it is planned.</summary>
/// <param name="Job">The job.</param>
/// <param name="Source">Its JSON, for the fields that only its kind knows.</param>
/// <param name="Pieces">Its tasks: more than one if it is interrupted.</param>
/// <param name="Pauses">The line's other tasks since the job before it ended, and for the last job those that follow it.</param>
/// <param name="Late">Minutes past its due time.</param>
internal sealed record PlannedJob(Job Job, Field Source, LineTask[] Pieces, List<LineTask> Pauses, double? Late)
{
    public string Id => Job.Id;

    public double Start => Pieces[0].Start;

    public double End => Pieces[^1].End;

    /// <summary>An attribute, else a field of the job, as a transition rule reads it.</summary>
    public AttributeValue? this[string name] =>
        Job.Attributes.TryGetValue(name, out var value) ? value : AttributeReader.Read(Source[name]);
}

/// <summary>A result joined with its instance. Reports go by what the line has, such as coaters, and not by its kind.</summary>
internal sealed class ScheduleView
{
    public ScheduleView(Instance instance, Result result)
    {
        (Instance, Result, Root) = (instance, result, new Field(instance.Source, new Faults()));
        var (orders, sources) = (instance.Problem.Orders, Root["jobs"].Items());
        var pieces = result.Tasks.Where(task => task.Type == TaskTypes.Job).ToLookup(task => task.Job!);
        var late = (result.LateJobs ?? []).ToDictionary(job => job.Job, job => (double?)job.Minutes);
        Jobs = [.. result.Sequence.Select(id =>
            new PlannedJob(
                orders.Jobs[orders.IndexOf[id]], sources[orders.IndexOf[id]], [.. pieces[id]], [], late.GetValueOrDefault(id)))];
        ById = Jobs.ToDictionary(job => job.Id);

        var next = Jobs.Count > 0 ? Jobs[^1] : null;
        foreach (var task in result.Tasks.Reverse())
        {
            if (task.Type == TaskTypes.Job)
                next = ById[task.Job!];
            else
                next?.Pauses.Insert(0, task);
        }
    }

    public Instance Instance { get; }

    public Result Result { get; }

    public Field Root { get; }

    public Field Line => Root["line"];

    public Clock? Clock => Instance.Problem.Orders.Clock;

    /// <summary>In the order of the sequence.</summary>
    public IReadOnlyList<PlannedJob> Jobs { get; }

    public IReadOnlyDictionary<string, PlannedJob> ById { get; }

    public IEnumerable<(string Name, int Tanks)> Coaters =>
        Line["coaters"].Items().Select(each => (each["name"].Text()!, each["tanks"].Whole(1, 2) ?? 1));

    public List<Field> Rules => Line["transitions"]["rules"].Items();

    /// <summary>A moment in words: its clock time if the plan has one.</summary>
    public string When(double minutes) =>
        Clock?.At(minutes) is { } moment ? Figures.Moment(moment) : $"minute {Figures.Number(minutes)}";

    public string During(double start, double end) => $"{When(start)} to {When(end)} ({Figures.Minutes(end - start)})";
}
