using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Plants;

/// <summary>Reads on which lines each job may run, and how long it takes there.</summary>
internal static class EligibilityReader
{
    private const double Fastest = 1e6;

    /// <summary>For each line and job, its ticks; null where it may not run.</summary>
    public static long?[][] Read(IReadOnlyList<Field> jobs, OrderBook orders, string[] names, Field[] speedFields)
    {
        var speeds = Array.ConvertAll(speedFields, ReadSpeed);
        var durations = Array.ConvertAll(names, _ => new long?[jobs.Count]);
        foreach (var (index, job) in jobs.Index())
        {
            var (own, listed, id) = (job["durations"], job["lines"], orders.Jobs[index].Id);
            var faultsBefore = job.Faults.Count;
            foreach (var other in new[] { job["duration"], listed }.Where(other => own.IsPresent && other.IsPresent))
            {
                other.Fault("conflict",
                    $"Found {other.Found} beside \"durations\", which says where {id} runs and how long. Remove one.");
            }
            foreach (var (name, minutes) in own.Entries())
            {
                if (LineNamed(name, minutes) is { } line)
                    durations[line][index] = minutes.NotNull().Duration();
            }
            var named = listed.Items().Select(item => item.NotNull().Text() is { } name ? LineNamed(name, item) : null);
            var lines = own.IsPresent ? [] : listed.IsPresent ? named.OfType<int>() : Enumerable.Range(0, names.Length);
            foreach (var line in lines)
                durations[line][index] = AtSpeed(orders.Jobs[index], speeds[line], speedFields[line]);
            if (job.Faults.Count == faultsBefore && job.Value.ValueKind == JsonValueKind.Object
                && durations.All(times => times[index] is null))
            {
                (own.IsPresent ? own : listed)
                    .Fault("no-line", $"{id} may run on no line. Name at least one of: {Wording.List(names)}.");
            }
        }
        return durations;

        int? LineNamed(string name, Field field)
        {
            if (Array.IndexOf(names, name) is var line and >= 0)
                return line;
            field.Fault("unknown-line",
                $"Found {Wording.Quote(name)}, which is not in \"lines\". {Wording.Suggest(name, names)}");
            return null;
        }
    }

    private static decimal ReadSpeed(Field field)
    {
        if (field.Value.ValueKind != JsonValueKind.Number || field.Value.GetDouble() > 0)
            return field.Exact(1 / Fastest, Fastest) ?? 1;
        field.Fault("out-of-range",
            $"Found {field.Found}. Give a speed above 0, where 1 is the usual one, or remove a line that stands still.");
        return 1;
    }

    private static long AtSpeed(Job job, decimal speed, Field field)
    {
        var ticks = (long)Math.Round(job.Duration / speed, MidpointRounding.AwayFromZero);
        if (ticks <= (long)Limits.Minutes * Ticks.PerMinute)
            return ticks;
        field.Fault("limit",
            $"Found {field.Found}, at which {job.Id} takes longer than the limit of {Limits.Minutes} minutes. Give a "
            + "higher speed.");
        return job.Duration;
    }
}
