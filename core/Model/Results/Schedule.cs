namespace Lineup.Core.Model;

/// <summary>A plan as its kind lays it out. The result builder adds what is the same for every kind.</summary>
internal sealed record Schedule(IReadOnlyList<LineTask> Tasks)
{
    public IReadOnlyList<CrewWork>? CrewWork { get; init; }

    public IReadOnlyList<JobGroup>? Groups { get; init; }

    /// <summary>Each line's part, in a plant.</summary>
    public IReadOnlyList<LineSequence>? Lines { get; init; }

    public double? Distance { get; init; }

    public double? ObjectiveWithoutInterruptions { get; init; }

    public IReadOnlyList<string>? Warnings { get; init; }
}
