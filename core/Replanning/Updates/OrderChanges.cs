using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Adds, changes and cancels a draft's orders. The event with the latest time wins, whenever it arrives.</summary>
internal sealed class OrderChanges(Draft draft)
{
    private Ledger Ledger => draft.State.Ledger;

    /// <param name="change">On one order.</param>
    /// <param name="frozen">That order's slot, if it is frozen.</param>
    /// <param name="hasBegun">Whether that slot has begun.</param>
    public void Take(Instruction change, Slot? frozen = null, bool hasBegun = false)
    {
        var (job, isListed) = (change.Job!, change.Event.Type == LineEvent.Listed);
        if (Ledger.Finished.ContainsKey(job))
        {
            Ledger.Finished[job] = draft.State.Now!.Value;
            if (!isListed)
                draft.SetAside.Add(change.Refused("finished", $"{job} is finished. Give a new order an id of its own."));
            return;
        }
        if (IsOutdated(change))
            return;
        var isKnown = draft.Orders.TryGetValue(job, out var known);
        var isSame = isKnown ? change.Order is { } order && draft.Before.Book.AreSame(known, order) : change.Order is null;
        var isRunning = frozen is not null && (frozen.Start < draft.State.CutAt || hasBegun);
        if (!isSame && frozen is not null && (isRunning || !change.Event.Force))
        {
            // A list of open orders drops a job once it has begun.
            var isStarting = frozen.Start == draft.State.CutAt && !draft.State.Settings.NeedsReports;
            if (!(isListed && change.Order is null && (isRunning || isStarting)))
                draft.SetAside.Add(TooLate(change, frozen, isRunning));
            return;
        }
        Remember(change);
        if (isSame)
            return;
        draft.Touched.Add(job);
        draft.SetOrder(job, change.Order);
        draft.IsWorthASearch = true;
        var verb = change.Order is null ? "cancelled" : isKnown ? "changed" : "added";
        draft.Reasons.Add(isListed
            ? new("order-list", "An order list was applied.")
            : new($"order-{verb}", $"{job} was {verb}{(frozen is null ? "" : ", though it was frozen")}."));
    }

    /// <summary>Applies a change that only gives a running job another duration. False if it is no such change.</summary>
    public bool TryCorrect(Instruction change)
    {
        var (job, state) = (change.Job!, draft.State);
        if (change.Order is not { } order || change.Event.OffClock || change.Event.Type == LineEvent.Listed || IsOutdated(change)
            || draft.Find(job) is not var (line, slot)
            || !draft.Before.Book.AreSame(draft.Orders[job], order, "duration", "durations")
            || draft.Before.Book.AreSame(draft.Orders[job], order) || draft.Rules[line].DurationOf(order) is not { } duration)
        {
            return false;
        }

        // A job that overruns is still running, until the floor reports its end or another start.
        var (at, report) = (state.Book.TicksAt(change.Event.Time), state.Reports.GetValueOrDefault(job));
        var isRunning = report is null
            ? !state.Settings.NeedsReports && slot.Start < at && at < slot.End
            : report.End is null
                && (at < slot.End || state.Lines[line].Slots.Last(each => state.Reports.ContainsKey(each.Job)) == slot);
        if (!isRunning)
            return false;
        Remember(change);
        draft.SetOrder(job, order);
        draft.Retime(line, retiming => retiming.Correct(job, duration));
        draft.IsWorthASearch |= Math.Abs(duration - slot.Duration) > Breach.Drift;
        draft.Reasons.Add(new("order-changed", $"{job} is running, and now takes {Wording.Minutes(duration)} minutes."));
        return true;
    }

    private bool IsOutdated(Instruction change) =>
        !change.Event.OffClock && change.Event.Stamp().IsBefore(Ledger.Latest.GetValueOrDefault(change.Job!));

    // An event at the very time of a list that is off the clock must win over it.
    private void Remember(Instruction change) =>
        Ledger.Latest[change.Job!] = change.Event.OffClock ? new Stamp(change.Event.Time, "", "") : change.Event.Stamp();

    private SetAside TooLate(Instruction change, Slot slot, bool isRunning)
    {
        if (isRunning)
        {
            return slot.End <= draft.State.CutAt
                ? change.Refused("finished", $"{slot.Job} is finished, so it cannot change.")
                : change.Refused(
                    "frozen", $"{slot.Job} has started, so only its duration can change. To stop it, report it as finished.");
        }
        var (ahead, freeze) = (Wording.Minutes(slot.Start - draft.State.CutAt),
            Wording.Number(draft.State.Settings.FreezeMinutes));
        return change.Refused("frozen",
            $"{slot.Job} is frozen: it starts in {ahead} minutes, and freezeMinutes is {freeze}. "
                + "Send the event with force to overrule that.");
    }
}
