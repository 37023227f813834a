using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads the parts of an instance that every kind has.</summary>
internal static class OrderBookReader
{
    public static readonly string[] JobFields = ["id", "duration", "release", "due", "weight", "attributes"];

    /// <summary>Gives one job for each field, with stand-ins for faulty values, so that the kind can go on reading.</summary>
    public static OrderBook Read(Field root, IReadOnlyList<Field> jobFields, string[] kindsJobFields)
    {
        var clock = ClockReader.Read(root);
        string[] known = [.. JobFields, .. kindsJobFields];
        var indexOf = new Dictionary<string, int>(jobFields.Count, StringComparer.Ordinal);
        var jobs = new Job[jobFields.Count];
        for (var index = 0; index < jobs.Length; index++)
        {
            var field = jobFields[index].NotNull();
            field.IsObject(known, " Your own data goes in \"attributes\".");
            var id = field.Required("id").Text();
            if (id is not null && !indexOf.TryAdd(id, index))
                field["id"].Fault("duplicate", $"Found {Wording.Quote(id)}, as in jobs[{indexOf[id]}]. Give each job its own id.");
            jobs[index] = new Job(
                id ?? field.Path,
                field.Required("duration").Duration() ?? 0,
                Math.Max(0, Moment(field["release"], root, clock, earliest: 0) ?? 0),
                Moment(field["due"], root, clock, earliest: -Limits.HorizonMinutes),
                field["weight"].Number(0, Limits.Weight) ?? 1,
                ReadAttributes(field["attributes"]));
        }

        var objective = root["objective"];
        objective.IsObject(["makespan", "lateness"]);
        return new OrderBook(jobs, indexOf)
        {
            Name = root["name"].Value.ValueKind == JsonValueKind.String ? root["name"].Value.GetString() : root["name"].Text(),
            Clock = clock,
            Pinned = ReadIds(root["pinned"], indexOf),
            MakespanWeight = objective["makespan"].Number(0, Limits.Weight) ?? 1,
            LatenessWeight = objective["lateness"].Number(0, Limits.Weight) ?? 1,
        };
    }

    public static IReadOnlyDictionary<string, AttributeValue> ReadAttributes(Field field)
    {
        if (!field.IsPresent)
            return System.Collections.ObjectModel.ReadOnlyDictionary<string, AttributeValue>.Empty;
        var attributes = new Dictionary<string, AttributeValue>(StringComparer.Ordinal);
        foreach (var (name, entry) in field.Entries())
        {
            if (AttributeReader.Read(entry) is { } value)
                attributes[name] = value;
        }
        return attributes;
    }

    /// <summary>Minutes from the start, or a date-time, as ticks.</summary>
    public static long? Moment(Field field, Field root, Clock? clock, double earliest)
    {
        if (field.Value.ValueKind != JsonValueKind.String)
            return field.Exact(earliest, Limits.HorizonMinutes) is { } minutes ? Ticks.FromMinutes(minutes) : null;
        if (!root["start"].IsPresent)
        {
            field.Fault("needs-start",
                $"Found the text {field.Found}. Give minutes as a number, or add \"start\" to use date-times.");
        }
        return clock is null ? null : ClockReader.ReadMoment(clock, field);
    }

    private static int[] ReadIds(Field list, Dictionary<string, int> indexOf)
    {
        List<int> jobs = [];
        HashSet<int> seen = [];
        foreach (var item in list.Items())
        {
            if (item.NotNull().Text() is not { } id)
                continue;
            if (!indexOf.TryGetValue(id, out var job))
                item.Fault("unknown-job", $"Found {item.Found}, which is no job's id. Add the job, or remove the entry.");
            else if (!seen.Add(job))
                item.Fault("duplicate", $"Found {item.Found} a second time. List each job once.");
            else
                jobs.Add(job);
        }
        return [.. jobs];
    }
}
