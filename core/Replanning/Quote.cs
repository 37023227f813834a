using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>What an order would add. <paramref name="Lateness"/> is that of the other jobs, weighted.</summary>
internal sealed record QuotedCost(double Objective, double Makespan, double Lateness);

/// <summary>A job that would end later, and how late it would then be.</summary>
internal sealed record DelayedJob(string Job, double Minutes, double MinutesLate);

/// <summary>Where the quick plan would put an order. Minutes count from the start of the quoted version's instance.</summary>
internal sealed record Quote(
    int Version, string Job, int Place, string? After, string? Before, double Start, double End,
    DateTimeOffset? StartsAt, DateTimeOffset? EndsAt, double MinutesLate, QuotedCost Cost, DelayedJob[] Delayed)
{
    /// <param name="state">The line.</param>
    /// <param name="order">A new job, or a change to one.</param>
    /// <param name="time">When it would arrive, if that is after the line's now.</param>
    /// <exception cref="InputException">The order is not valid, or with the code <c>frozen</c> or <c>finished</c>, cannot
    /// change.</exception>
    /// <exception cref="NoFeasibleSequenceException">No place was found for it.</exception>
    public static Quote For(LineState state, JsonElement order, DateTimeOffset? time = null)
    {
        var job = Intake.CheckOrder(state.Book, order, "job");
        var now = new[] { state.Now, time }.Max() ?? state.Book.Origin().Start;
        var update = new Update(state,
            [new Word(new LineEvent("", "", LineEvent.Added, now) { OffClock = true }, job, order)], now);
        if (update.SetAside is [var refused, ..])
            throw new InputException(refused.Code, "job.id", refused.Reason);
        var (after, folded) = (QuickPlan.After(update), update.Folded);
        var (result, orders) = (after.Plan.Result, update.Whole.Problem.Orders);
        var ends = state.Course.ToDictionary(each => each.Job, each => each.End - folded.Length);
        var late = (result.LateJobs ?? []).ToDictionary(each => each.Job, each => each.Minutes);
        var place = Array.FindIndex(after.Course, each => each.Job == job);
        var (slot, changes) = (after.Course[place], after.Plan.Changes);
        var others = after.Course.Where(each => each.Job != job).ToArray();
        var asPublished = others.Select(each => each with { Begin = each.Begin + ends[each.Job] - each.End });
        var theirLateness = Restatement.Lateness(orders, others) - Restatement.Lateness(orders, asPublished);
        return new Quote(
            state.Plan.Version, job, place + 1 + folded.Jobs.Length,
            after.Course.ElementAtOrDefault(place - 1)?.Job, after.Course.ElementAtOrDefault(place + 1)?.Job,
            Ticks.ToMinutes(slot.Start + folded.Length), Ticks.ToMinutes(slot.End + folded.Length),
            orders.Clock!.At(Ticks.ToMinutes(slot.Start)), orders.Clock.At(Ticks.ToMinutes(slot.End)),
            late.GetValueOrDefault(job),
            new QuotedCost(
                Math.Round((orders.Objective.Makespan * changes.Makespan) + (orders.Objective.Lateness * changes.Lateness), 6),
                changes.Makespan,
                Math.Round(theirLateness / Ticks.PerMinute, 6)),
            [.. others.Where(each => each.End > ends[each.Job]).Select(each =>
                new DelayedJob(each.Job, Ticks.ToMinutes(each.End - ends[each.Job]), late.GetValueOrDefault(each.Job)))]);
    }
}
