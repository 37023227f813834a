using Lineup.Core.Tests.Files.Json;

namespace Lineup.Core.Tests.Kinds.Own;

/// <summary>A rule that a test writes in place.</summary>
internal sealed class Scripted(Action<ReadOnlySpan<int>, ScheduleBuilder> allocate, double leastPause = 0) : AllocationRule
{
    public override double LeastPauseMinutes => leastPause;

    /// <summary>Jobs J0, J1 and so on, of ten minutes each.</summary>
    public static Instance Line(int jobs, Action<ReadOnlySpan<int>, ScheduleBuilder> allocate, double leastPause = 0) =>
        Line(jobs, () => new Scripted(allocate, leastPause));

    public static Instance Line(int jobs, Func<AllocationRule> rule)
    {
        var list = string.Join(',', Enumerable.Range(0, jobs).Select(job => $"{{'id': 'J{job}', 'duration': 10}}"));
        return Instance.Parse(Given.Quoted($"{{'format': 1, 'kind': 'mine', 'line': {{}}, 'jobs': [{list}]}}"),
            new LineKind("mine", [], [], (_, _) => rule()));
    }

    public static void RunAll(ReadOnlySpan<int> order, ScheduleBuilder schedule)
    {
        foreach (var _ in order)
            schedule.RunNextJob();
    }

    public override void Allocate(ReadOnlySpan<int> order, ScheduleBuilder schedule) => allocate(order, schedule);
}
