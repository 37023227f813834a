using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Makes a draft follow reported starts, ends and delays.</summary>
internal sealed class FloorReports(Draft draft)
{
    // Results show clock times to the second.
    private const long OnTime = (Ticks.PerMinute / 60) + 1;

    private Dictionary<string, Report> Reports => draft.State.Reports;

    public void Delay(Instruction delay)
    {
        var (at, line) = (At(delay), LineOf(delay) ?? 0);
        if (at < draft.State.Lines[line].FoldedUntil && draft.Before.Book.Offset > 0)
        {
            draft.SetAside.Add(delay.Refused("too-old", "The delay lies in work that finished over 24 hours ago."));
            return;
        }
        draft.Retime(line, retiming => retiming.Delay(at, delay.Ticks));
        draft.IsWorthASearch = true;
        draft.Reasons.Add(
            new("line-delayed", $"A delay of {Wording.Minutes(delay.Ticks)} minutes was reported{draft.On(line)}."));
    }

    public void Start(Instruction start)
    {
        if (Subject(start) is not var (job, line, at))
            return;
        var (known, slot) = (Reports.GetValueOrDefault(job), SlotOn(line, job));
        at = Math.Abs(slot?.Start - at ?? long.MaxValue) <= OnTime ? slot!.Start : at;
        if (known is { IsAssumed: false } && at == known.Start && slot is not null)
            return;
        if (at > known?.End)
        {
            draft.SetAside.Add(start.Refused("finished", $"{job} was reported finished before this start."));
        }
        else if (known is { IsAssumed: false } && at < known.Start && !start.Event.Force)
        {
            draft.SetAside.Add(start.Refused("superseded",
                $"{job} has been reported to start {Wording.Minutes(known.Start - at)} minutes later. "
                    + "Send this event with force if it corrects that."));
        }
        else
        {
            var drift = at - slot?.Start;
            Follow(job, line, new Report(at, known?.End), drift);
            draft.Reasons.Add(new("job-started", known is { IsAssumed: false }
                ? $"{job} was reported to start again{draft.On(line)}, {Wording.Minutes(Math.Abs(at - known.Start))} minutes "
                    + $"{(at < known.Start ? "before" : "after")} its first report."
                : $"{job} started{draft.On(line)}{Against(drift)}."));
        }
    }

    public void Finish(Instruction finish)
    {
        if (Subject(finish) is not var (job, line, at))
            return;
        var (known, slot) = (Reports.GetValueOrDefault(job), SlotOn(line, job));
        at = Math.Abs(slot?.End - at ?? long.MaxValue) <= OnTime ? slot!.End : at;
        var remainder = job == finish.Job ? finish.Ticks : 0;
        if (at == known?.End && remainder == 0)
            return;
        if (known is { IsAssumed: false } && at < known.Start)
        {
            draft.SetAside.Add(finish.Refused(
                "conflict", $"{job} has been reported to start after this end. Correct its start first, with force."));
        }
        else if (at < known?.End && !finish.Event.Force)
        {
            draft.SetAside.Add(finish.Refused("superseded",
                $"{job} has been reported to end {Wording.Minutes(known.End.Value - at)} minutes later. "
                    + "Send this event with force if it corrects that."));
        }
        else
        {
            var drift = at - slot?.End;
            Follow(job, line, known?.Start <= at
                ? known with { End = at }
                : new Report(AssumedStart(job, line, at, remainder), at, IsAssumed: true), drift);
            var rest = remainder == 0 ? "" : $", with {Wording.Minutes(remainder)} minutes left to plan again";
            draft.Reasons.Add(new("job-finished", $"{job} finished{draft.On(line)}{Against(drift)}{rest}."));
            if (remainder > 0)
                Split(job, line, remainder);
        }
    }

    /// <summary>Where reports are required, a job that should have started and has not can start now at the earliest.</summary>
    public void PostponeUnreported()
    {
        var now = draft.State.CutAt;
        foreach (var (index, line) in draft.State.Lines.Index())
        {
            if (line.Jobs.FirstOrDefault(slot => !Reports.ContainsKey(slot.Job)) is not { } next || next.Start >= now)
                continue;
            draft.Retime(index, retiming => retiming.Postpone(now));
            draft.IsWorthASearch |= now - next.Start > Breach.Drift;
            draft.Reasons.Add(new("not-started", $"{next.Job} was due to start{draft.On(index)}, but has not been reported."));
        }
    }

    private static string Against(long? drift) => drift switch
    {
        null => ", which was not planned",
        0 => " as planned",
        _ => $" {Wording.Minutes(Math.Abs(drift.Value))} minutes {(drift < 0 ? "early" : "late")}",
    };

    private static string PartOf(string job, int number) => $"{job}#{number}";

    private long At(Instruction report) => draft.Before.Book.TicksAt(report.Event.Time);

    private int? LineOf(Instruction report) =>
        Array.FindIndex(draft.Rules, line => line.Name == report.Line) is >= 0 and var line ? line : null;

    private Slot? SlotOn(int line, string job) => draft.Find(job) is var (on, slot) && on == line ? slot : null;

    /// <summary>The job, line and moment that a report is about; null once it has been set aside.</summary>
    private (string Job, int Line, long At)? Subject(Instruction report)
    {
        var (job, at, ledger) = (report.Job!, At(report), draft.State.Ledger);

        // A report may arrive after the end of the part that it belongs to.
        var parts = Enumerable.Range(1, int.MaxValue - 1).Select(number => PartOf(job, number)).TakeWhile(IsTaken);
        job = parts.FirstOrDefault(part =>
            Reports.GetValueOrDefault(part)?.End + (report.Event.Type == LineEvent.Finished ? OnTime : -OnTime) >= at) ?? job;
        if (ledger.Finished.ContainsKey(job))
            return Refuse("finished", $"{job} finished over 24 hours ago.");
        if (!draft.Orders.TryGetValue(job, out var order))
        {
            var others = ledger.EarlyReports.Where(early => early.Event.Stamp() != report.Event.Stamp());
            draft.State = draft.State with { Ledger = ledger with { EarlyReports = [.. others, report] } };
            return Refuse(
                "unknown-job", $"The line has no order {Wording.Quote(job)}. The report applies if that order still arrives.");
        }
        if ((LineOf(report) ?? draft.Find(job)?.Line ?? PublishedLineOf(job)) is not { } line)
            return Refuse("missing", $"data.line: {job} has not been planned yet. Give the line that it runs on.");
        if (draft.Rules[line].DurationOf(order) is null)
        {
            return Refuse(
                "wrong-line", $"{job} may not run{draft.On(line)}. Change its order first, then send this event again.");
        }
        var begin = draft.State.Lines[line].Begin;
        return at < begin - Ticks.PerMinute ? Refuse("too-old", $"{job} is reported before the plan's start.")
            : (job, line, Math.Max(begin, at));

        (string, int, long)? Refuse(string code, string reason)
        {
            draft.SetAside.Add(report.Refused(code, reason));
            return null;
        }
    }

    private bool IsTaken(string id) => draft.Orders.ContainsKey(id) || draft.State.Ledger.Finished.ContainsKey(id);

    private int? PublishedLineOf(string job) =>
        Array.FindIndex(draft.Before.Lines, line => line.Jobs.Any(slot => slot.Job == job)) is >= 0 and var index ? index : null;

    private void Follow(string job, int line, Report report, long? drift)
    {
        var known = Reports.GetValueOrDefault(job);
        Reports[job] = report;
        if (draft.Find(job) is var (planned, _) && planned != line)
        {
            draft.Retime(planned, retiming => retiming.Without(job));
            draft.Warnings.Add($"{job} was planned{draft.On(planned)}, but runs{draft.On(line)}.");
        }

        // The first report may have cut the job before it short.
        var slots = draft.State.Lines[line].Slots;
        if (known is not null && report.Start > known.Start
            && Array.FindIndex(slots, slot => slot.Job == job) is > 0 and var place
            && slots[place - 1] is { IsJob: true } before && Reports.GetValueOrDefault(before.Job)?.End is null)
        {
            draft.Retime(
                line, retiming => retiming.Correct(before.Job, draft.Rules[line].DurationOf(draft.Orders[before.Job])!.Value));
        }
        draft.Retime(line, retiming => retiming.Follow(job));
        draft.IsWorthASearch |= !(Math.Abs(drift ?? long.MaxValue) <= Breach.Drift);
    }

    // As planned if that leaves it half its time, and else as late as its duration allows.
    private long AssumedStart(string job, int line, long end, long remainder)
    {
        var (schedule, slot) = (draft.State.Lines[line], SlotOn(line, job));
        var duration = Math.Max(0, draft.Rules[line].DurationOf(draft.Orders[job])!.Value - remainder);
        var floor = schedule.Jobs.Where(other => other.Job != job && Reports.GetValueOrDefault(other.Job)?.Start < end)
            .Select(other => Math.Min(end, Reports[other.Job].End ?? (other.Start + Math.Min(other.End, end) + 1) / 2))
            .Append(schedule.Begin).Max();
        return !draft.State.Settings.NeedsReports && slot?.Start >= floor && slot.Start <= end - (duration / 2)
            ? slot.Start
            : draft.View.OpenTimeOf(line).Before(end, duration, floor);
    }

    // What was made becomes a job of its own, so that the open order keeps the id that others know it by.
    private void Split(string job, int line, long remainder)
    {
        var (order, part) = (draft.Orders[job], Enumerable.Range(1, int.MaxValue - 1).Select(number => PartOf(job, number))
            .First(id => !IsTaken(id)));
        var whole = Math.Max(1, draft.Rules[line].DurationOf(order)!.Value);
        var (made, open) = (Scaled(order, Math.Max(0, whole - remainder), whole), Scaled(order, remainder, whole));
        made["id"] = part;
        made.Remove("due");
        made.Remove("latestEnd");
        open.Remove("fixedStart");
        draft.SetOrder(part, LineJson.Element(made));
        draft.SetOrder(job, LineJson.Element(open));
        foreach (var (index, rules) in draft.Rules.Index())
        {
            draft.SetRules(index,
                rules.WithMatrices(matrix => matrix.Sharing(job, part)) with { Pinned = [.. rules.Pinned.Select(Renamed)] });
        }
        var schedule = draft.State.Lines[line];
        draft.State = draft.State.With(line, schedule with
        {
            Slots = [.. schedule.Slots.Select(slot => slot.Job != job
                ? slot
                : slot with { Job = part, Work = [.. slot.Work.Select(piece => piece with { Job = part })] })],
        });
        Reports[part] = Reports[job];
        Reports.Remove(job);
        if (draft.State.Planned.Remove(job, out var planned))
            draft.State.Planned[part] = planned;
        draft.Touched.Add(job);
        draft.IsWorthASearch = true;

        string Renamed(string id) => id == job ? part : id;
    }

    private JsonObject Scaled(JsonElement order, long ticks, long whole)
    {
        var job = JsonObject.Create(order)!;
        var durations = job["durations"]?.AsObject() ?? job;
        foreach (var name in durations == job
            ? ["duration"]
            : durations.Where(each => each.Value is not null).Select(each => each.Key).ToArray())
        {
            durations[name] = LineBook.Minutes(Ticks.FromMinutes(durations[name].Deserialize<decimal>() * ticks / whole));
        }
        draft.View.Kind.Scale(job, Math.Min(1, (decimal)ticks / whole));
        return job;
    }
}
