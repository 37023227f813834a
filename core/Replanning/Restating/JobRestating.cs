using System.Text.Json.Nodes;
using Lineup.Core.Model;
using static Lineup.Core.Model.Wording;

namespace Lineup.Core.Replanning;

/// <summary>
/// Makes an instance allow the times at which one line's jobs ran: its durations, releases, hard rules and calendar.
/// </summary>
/// <param name="view">The true orders and rules.</param>
/// <param name="index">The line's.</param>
/// <param name="line">Takes the changes.</param>
/// <param name="reports">By job.</param>
/// <param name="ends">Of the jobs on all lines.</param>
internal sealed class JobRestating(
    BookView view, int index, LineRestating line, IReadOnlyDictionary<string, Report> reports, Dictionary<string, long> ends)
{
    private readonly OpenTime _open = view.OpenTimeOf(index);

    public void Run(Slot[] slots)
    {
        HashSet<string> toCome = [.. slots.Select(slot => slot.Job)];
        foreach (var slot in slots)
        {
            if (!_open.IsAlwaysOpen || slot.Steps().Any(each => each.Step.Type == TaskTypes.Downtime))
                RestateCalendar(slot);
            if (slot.IsJob)
            {
                RestateDuration(slot);
                RestateTimes(slot, view.Times[slot.Job], toCome);
            }
            toCome.Remove(slot.Job);
        }
    }

    private void RestateDuration(Slot slot)
    {
        var rules = view.Book.Lines[index];
        var given = rules.DurationOf(view.Orders[slot.Job])!.Value;
        if (slot.Duration == given)
            return;
        var isReported = reports.GetValueOrDefault(slot.Job)?.End is not null;
        var text = isReported
            ? $"{slot.Job} ran for {Minutes(slot.Duration)} minutes, not {Minutes(given)}."
            : $"A reported start leaves {slot.Job} {Minutes(slot.Duration)} of its {Minutes(given)} minutes.";
        var isSerious = !isReported && given - slot.Duration > Math.Max(Breach.Drift, given / 10);
        line.Restate(new(slot.Job, "duration", isSerious, text), () =>
        {
            var job = line.Job(slot.Job);
            if (rules.Name is null)
            {
                job["duration"] = LineBook.Minutes(slot.Duration);
                return;
            }
            job.Remove("duration");
            job.Remove("lines");
            job["durations"] = new JsonObject { [rules.Name] = LineBook.Minutes(slot.Duration) };
        });
    }

    private void RestateTimes(Slot slot, JobTimes given, HashSet<string> toCome)
    {
        var (id, kept) = (slot.Job, given);
        if (given.Release - slot.Start is > 0 and var early)
        {
            line.Restate(new(id, "release", early > Breach.Drift, $"{id} started {Minutes(early)} minutes before its release."));
            kept = kept with { Release = slot.Start };
        }
        if (slot.End - given.LatestEnd is > 0 and var late)
        {
            Break("latestEnd", $"{id} ends {Minutes(late)} minutes after its latestEnd.");
            kept = kept with { LatestEnd = slot.End };
        }
        if (slot.Start - given.FixedStart is { } off and not 0)
        {
            Break("fixedStart", $"{id} starts {Minutes(Math.Abs(off))} minutes {(off > 0 ? "after" : "before")} its fixedStart.");
            kept = kept with { FixedStart = slot.Start };
        }
        foreach (var first in given.After.Where(
            each => toCome.Contains(each.Job) || !(ends.GetValueOrDefault(each.Job, long.MaxValue) <= slot.Start - each.Gap)))
        {
            Break($"after {first.Job}", $"{id} does not wait for {first.Job}, as its rule \"after\" demands.");
            kept = kept with { After = [.. kept.After.Except([first])] };
        }
        if (kept != given)
            line.Edit(() => kept.WriteTo(line.Job(id), given, isShifted: false));

        void Break(string rule, string text) => line.Restate(new(id, rule, true, text) { IsHardRule = true });
    }

    // Waits are cut to whatever calendar results, so only work and the pauses within it can be at odds with one.
    private void RestateCalendar(Slot slot)
    {
        var (steps, overtime) = (slot.Steps().ToArray(), 0L);
        foreach (var (place, (step, end)) in steps.Index())
        {
            var start = end - step.Length;
            if (!step.IsIdle)
            {
                var isAtClosing = step.Length == 0 && start > 0 && _open.IsOpen(start - 1);
                foreach (var (from, to, _) in _open.Between(start, isAtClosing ? end : Math.Max(end, start + 1))
                    .Where(span => !span.IsOpen))
                {
                    overtime += to - from;
                    Change(spans =>
                    {
                        spans.Remove(CalendarSpans.Downtime, from, to);
                        if (line.Line()["calendar"]?["shifts"] is not null)
                            spans.Add(CalendarSpans.Overtime, from, to);
                    });
                }
            }
            else if (step.Type == TaskTypes.Downtime && IsPause(place))
            {
                foreach (var (from, to, _) in _open.Between(start, end).Where(span => span.IsOpen))
                    Change(spans => spans.Add(CalendarSpans.Downtime, from, to, step.Cause));
            }
        }
        if (overtime > 0)
        {
            line.Restate(new(slot.Job, "calendar", overtime > Breach.Drift,
                $"{slot.Job} has {Minutes(overtime)} minutes of work in closed time."));
        }
        if (slot.Run.Any(step => step.Type == TaskTypes.Downtime) && !view.Pauses(index, slot.Job))
        {
            line.Restate(new(slot.Job, "pauses", true, $"{slot.Job} is interrupted, though it may not pause."),
                () => line.Job(slot.Job)["pauses"] = true);
        }

        bool IsPause(int place) => place >= slot.Lead.Length
            || (steps[..place].LastOrDefault(IsNoDowntime).Step is { IsIdle: false } before
                && before.Type == steps[place..].FirstOrDefault(IsNoDowntime).Step?.Type);

        static bool IsNoDowntime((Step Step, long End) each) => each.Step.Type != TaskTypes.Downtime;
    }

    private void Change(Action<CalendarSpans> change) =>
        line.Edit(() => change(new CalendarSpans(line.Line(), LineJson.Element(view.Book.WriteFrame()))));
}
