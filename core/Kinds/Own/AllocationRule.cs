namespace Lineup.Core;

/// <summary>Says what one instance's line does along a given order of its jobs.</summary>
/// <remarks>
/// The rule defines the line: an order has one valid schedule, the rule's, and bounds and <c>optimal</c> refer to those
/// schedules. One thread at a time uses a rule object, so it may keep scratch arrays.
/// </remarks>
public abstract class AllocationRule
{
    /// <summary>
    /// Minutes that the rule spends on stoppages and cleanings whatever the order; 0 by default. They raise the lower
    /// bound. An order found to need less is an <see cref="InvalidOperationException"/>.
    /// </summary>
    public virtual double LeastPauseMinutes => 0;

    /// <summary>
    /// Calls <see cref="ScheduleBuilder.RunNextJob"/> once for each job, with the line's pauses in between. It is called
    /// millions of times, and its answer must depend on the order alone.
    /// </summary>
    /// <param name="order">Each job once, as its index in <c>jobs</c>. Never empty.</param>
    /// <param name="schedule">An empty schedule for that order, valid during this call.</param>
    public abstract void Allocate(ReadOnlySpan<int> order, ScheduleBuilder schedule);
}
