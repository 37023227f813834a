using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>What an order would add. <paramref name="Lateness"/> is that of the other jobs, weighted.</summary>
internal sealed record QuotedCost(double Objective, double Makespan, double Lateness);

/// <summary>A job that would end later, and how late it would then be.</summary>
internal sealed record DelayedJob(string Job, double Minutes, double MinutesLate);

/// <summary>Where the quick plan would put an order. Minutes count from the start of the quoted version's instance.</summary>
internal sealed record Quote(
    int Version, string Job, string? Line, int Place, string? After, string? Before, double Start, double End,
    DateTimeOffset? StartsAt, DateTimeOffset? EndsAt, double MinutesLate, QuotedCost Cost, DelayedJob[] Delayed,
        string[]? Warnings)
{
    /// <param name="state">The line.</param>
    /// <param name="order">A new job, or a change to one.</param>
    /// <param name="time">When it would arrive, if that is after the line's now.</param>
    /// <exception cref="InputException">The order is not valid, or with the code <c>frozen</c> or <c>finished</c>, cannot
    /// change.</exception>
    /// <exception cref="NoFeasibleSequenceException">No place was found for it.</exception>
    public static Quote For(LineState state, JsonElement order, DateTimeOffset? time = null)
    {
        var job = OrderCheck.One(state.Book, order, "job");
        var now = new[] { state.Now, time }.Max() ?? state.Book.Origin().Start;

        // What the passing of time alone does to the plan is not the order's doing.
        var passed = new Update(state, [], now, folds: false);
        var before = passed.IsNews ? QuickPlan.After(passed) : state;
        var update = new Update(before,
            [new Instruction(new LineEvent("", "", LineEvent.Added, now) { OffClock = true }, job, order)], now, folds: false);
        if (update.SetAside is [var refused, ..])
            throw new InputException(refused.Code, "job.id", refused.Reason);
        var after = QuickPlan.After(update);
        var (result, orders) = (after.Plan.Result, update.View.Whole.Problem.Orders);
        var (ends, late) = (before.Jobs.ToDictionary(each => each.Job, each => each.End), LateIn(result));
        var line = Array.FindIndex(after.Lines, each => each.Jobs.Any(slot => slot.Job == job));
        var slots = after.Lines[line].Jobs.ToList();
        var place = slots.FindIndex(each => each.Job == job);
        var (start, end) = (Ticks.ToMinutes(slots[place].Start), Ticks.ToMinutes(slots[place].End));
        string[] warnings = [.. (result.Warnings ?? []).Except(before.Plan.Result.Warnings ?? [])
            .Union(update.View.Warnings)];
        return new Quote(
            state.Plan.Version, job, state.Book.Lines[line].Name, place + 1,
            slots.ElementAtOrDefault(place - 1)?.Job, slots.ElementAtOrDefault(place + 1)?.Job,
            start, end, orders.Clock!.At(start), orders.Clock.At(end), late.GetValueOrDefault(job),
            new QuotedCost(
                Math.Round(result.Objective - before.Plan.Result.Objective, 6) + 0.0,
                after.Plan.Changes.Makespan,
                Math.Round(TheirLateness(late) - TheirLateness(LateIn(before.Plan.Result)), 6) + 0.0),
            [.. after.Jobs.Where(each => each.Job != job && each.End > ends[each.Job]).Select(each =>
                new DelayedJob(each.Job, Ticks.ToMinutes(each.End - ends[each.Job]), late.GetValueOrDefault(each.Job)))],
            warnings.Length == 0 ? null : warnings);

        static Dictionary<string, double> LateIn(Result result) =>
            (result.LateJobs ?? []).ToDictionary(each => each.Job, each => each.Minutes);

        double TheirLateness(Dictionary<string, double> minutes) =>
            minutes.Where(each => each.Key != job).Sum(each => each.Value * orders.Jobs[orders.IndexOf[each.Key]].Weight);
    }
}
