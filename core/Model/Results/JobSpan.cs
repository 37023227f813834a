namespace Lineup.Core.Model;

/// <summary>A job's first start and last end in a schedule, in minutes.</summary>
internal readonly record struct JobSpan(double Start, double End, string? Line)
{
    /// <summary>For each job; null for one without a task.</summary>
    public static JobSpan?[] Of(OrderBook orders, IEnumerable<LineTask> tasks)
    {
        var spans = new JobSpan?[orders.Count];
        foreach (var task in tasks.Where(task => task.Type == TaskTypes.Job))
        {
            ref var span = ref spans[orders.IndexOf[task.Job!]];
            span = new(span?.Start ?? task.Start, task.End, task.Line);
        }
        return spans;
    }
}
