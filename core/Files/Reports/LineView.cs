using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>One line's part of a schedule.</summary>
/// <param name="Name">Null unless the instance has <c>lines</c>.</param>
/// <param name="Fields">Its JSON, with what it takes from the shared <c>line</c>.</param>
/// <param name="Orders">The jobs that it could run, with its calendar.</param>
/// <param name="Tasks">From 0 to its end.</param>
/// <param name="Jobs">In the order of its sequence.</param>
internal sealed record LineView(
    string? Name, Field Fields, OrderBook Orders, IReadOnlyList<LineTask> Tasks, IReadOnlyList<PlannedJob> Jobs)
{
    public required IReadOnlyList<CrewWork> CrewWork { get; init; }

    public required IReadOnlyList<JobGroup> Groups { get; init; }

    public double Makespan => Tasks.Count == 0 ? 0 : Tasks[^1].End;

    /// <summary>Its closed time up to its end, each with its cause.</summary>
    public IEnumerable<LineTask> Downtime => Tasks.Where(task => task.Type == TaskTypes.Downtime);

    public IEnumerable<(string Name, int Tanks)> Coaters =>
        Fields["coaters"].Items().Select(each => (each["name"].Text()!, each["tanks"].Whole(1, 2) ?? 1));

    public List<Field> Rules => Fields["transitions"]["rules"].Items();
}
