using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Refuses jobs that a line cannot run in any order.</summary>
internal static class JobFit
{
    /// <summary>Each job alone against the calendar. In a plant, such a job may still run on another line.</summary>
    public static void CheckEach(OrderBook orders, IReadOnlyList<Field> fields)
    {
        var calendar = orders.Calendar;
        foreach (var (index, job) in calendar.Closes ? orders.Jobs.Index() : [])
        {
            var (from, pauses) = (job.FixedStart ?? job.Release, orders.MayPause(index));
            var start = calendar.EarliestStart(from, job.Duration, pauses);
            var fits = calendar.EndOf(start, job.Duration) <= calendar.LastMoment;
            if (job.FixedStart is not null && start != from && fits)
            {
                var why = calendar.EarliestStart(from, job.Duration, pauses: true) != from
                    ? $"the line is closed at {job.Id}'s fixed start"
                    : $"the line closes before {job.Id} ends, and it may not pause";
                fields[index]["fixedStart"].Fault("no-opening", $"Found {fields[index]["fixedStart"].Found}, but {why}. "
                    + $"Move it to {orders.When(start)} or later, or add overtime.");
            }
            else if (!fits)
            {
                var what = pauses ? $"the line is not open that long from {orders.When(from)} on. Add shifts or overtime"
                    : $"it may not pause, and no opening from {orders.When(from)} on is that long. Let it pause, add overtime";
                fields[index][fields[index]["durations"].IsPresent ? "durations" : "duration"].Fault("no-opening",
                    $"{job.Id} runs for {Wording.Minutes(job.Duration)} minutes, but {what}, or split the job.");
            }
        }
    }

    /// <summary>Jobs that must all run on this line, against each other.</summary>
    public static void CheckTogether(OrderBook orders, IReadOnlyList<Field> fields, Field line)
    {
        (int Job, long End)? latest = null;
        foreach (var (index, job) in orders.Jobs.Index().Where(each => each.Item.FixedStart is not null)
            .OrderBy(each => (each.Item.FixedStart, each.Item.Duration)))
        {
            if (latest is var (other, until) && job.FixedStart < until)
            {
                fields[index]["fixedStart"]
                    .Fault("conflict", $"{job.Id} is fixed to start at {orders.When(job.FixedStart!.Value)}, "
                    + $"while {orders.Jobs[other].Id} runs from its own fixed start until {orders.When(until)}. Move one of "
                        + "the two.");
            }
            if (orders.Calendar.EndOf(job.FixedStart!.Value, job.Duration) is var end && !(end <= latest?.End))
                latest = (index, end);
        }

        var open = orders.Calendar.OpenTimeAt(orders.Calendar.LastMoment);
        if (orders.TotalDuration > open && orders.Jobs.All(job => job.Duration <= open))
        {
            line["calendar"]
                .Fault("limit", $"The jobs take {Wording.Minutes(orders.TotalDuration)} minutes, but the line is open for "
                + $"only {Wording.Minutes(open)} within the limit of ten years. Add shifts or overtime, or give fewer jobs.");
        }
    }

    /// <summary>A pinned job cannot wait for a job of its line that runs later.</summary>
    public static void CheckPinned(OrderBook orders, IReadOnlyList<Field> fields)
    {
        HashSet<int> earlier = [];
        foreach (var job in orders.Pinned)
        {
            earlier.Add(job);
            foreach (var link in orders.Jobs[job].After.Where(link => !earlier.Contains(link.Job)))
            {
                var (id, other) = (orders.Jobs[job].Id, orders.Jobs[link.Job].Id);
                fields[job]["after"].Fault("cycle",
                    $"{id} waits for {other}, but is pinned to run before it. Pin {other} ahead of {id}, or remove the link.");
            }
        }
    }
}
