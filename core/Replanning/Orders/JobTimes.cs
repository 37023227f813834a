using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A job that another must wait for, and the least gap between them.</summary>
internal sealed record Predecessor(string Job, long Gap);

/// <summary>All that ties an order to the clock, in ticks. It is moved as a whole when an instance starts later.</summary>
internal sealed record JobTimes(long Release, long? Due, long? LatestEnd, long? FixedStart, Predecessor[] After)
{
    public bool HasHardTimes => LatestEnd is not null || FixedStart is not null;

    /// <summary>Null if any of them is faulty, which the reader of instances is left to say.</summary>
    public static JobTimes? Read(JsonElement order, Field frame, Clock clock)
    {
        var job = new Field(order, new Faults());
        var times = new JobTimes(
            Math.Max(0, OrderBookReader.Moment(job["release"], frame, clock, 0) ?? 0),
            Moment("due"),
            Moment("latestEnd"),
            Moment("fixedStart"),
            [.. job["after"].Items()
                .Select(entry => entry.NotNull().Value.ValueKind == JsonValueKind.Object && entry.IsObject(["job", "minutes"])
                ? new Predecessor(entry.Required("job").Text() ?? "", entry["minutes"].Duration() ?? 0)
                : new Predecessor(entry.Text() ?? "", 0))]);
        return job.Faults.Count == 0 ? times : null;

        long? Moment(string name) => OrderBookReader.Moment(job[name], frame, clock, -Limits.HorizonMinutes);
    }

    /// <summary>The same moments on a clock that starts so many ticks later.</summary>
    public JobTimes From(long offset) =>
        offset == 0 ? this : new(Math.Max(0, Release - offset), Due - offset, LatestEnd - offset, FixedStart - offset, After);

    /// <summary>Writes these times into a job.</summary>
    /// <param name="job">The job.</param>
    /// <param name="given">What its JSON says, in ticks of the same clock. A date-time that still holds is left as it is.</param>
    /// <param name="isShifted">Whether its minutes count from another start.</param>
    public void WriteTo(JsonObject job, JobTimes given, bool isShifted)
    {
        Write("release", Release, given.Release);
        Write("due", Due, given.Due);
        Write("latestEnd", LatestEnd, given.LatestEnd);
        Write("fixedStart", FixedStart, given.FixedStart);
        var links = After.Select(each => new JsonObject { ["job"] = each.Job, ["minutes"] = LineBook.Minutes(each.Gap) });
        if (After.Length == 0)
            job.Remove("after");
        else if (After.Length < given.After.Length)
            job["after"] = new JsonArray([.. links]);

        void Write(string name, long? ticks, long? asGiven)
        {
            if (ticks is null)
                job.Remove(name);
            else if (ticks != asGiven || (isShifted && job[name]?.GetValueKind() == JsonValueKind.Number))
                job[name] = LineBook.Minutes(ticks.Value);
        }
    }
}
