using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>A job as it is planned.</summary>
/// <param name="Job">The job. In a plant, its duration is the one on the line that runs it.</param>
/// <param name="Source">Its JSON, for the fields that only its kind knows.</param>
/// <param name="Pieces">Its tasks: more than one if a cleaning or closed time interrupts it.</param>
/// <param name="Pauses">Its line's other tasks since the job before it ended, and for the last job those that follow it.</param>
/// <param name="Late">Minutes past its due time.</param>
internal sealed record PlannedJob(Job Job, Field Source, LineTask[] Pieces, List<LineTask> Pauses, double? Late)
{
    public string Id => Job.Id;

    /// <summary>The name of the line that runs it; null unless the instance has <c>lines</c>.</summary>
    public string? Line => Pieces[0].Line;

    public double Start => Pieces[0].Start;

    public double End => Pieces[^1].End;

    /// <summary>The minutes in which it runs.</summary>
    public double Minutes => Math.Round(Pieces.Sum(piece => piece.End - piece.Start), 3);

    /// <summary>What was planned for it, if it has begun on a running line.</summary>
    public JobProgress? Progress { get; init; }

    /// <summary>An attribute, else a field of the job, as a transition rule reads it.</summary>
    public AttributeValue? this[string name] =>
        Job.Attributes.TryGetValue(name, out var value) ? value : AttributeReader.Read(Source[name]);
}
