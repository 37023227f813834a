using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads the parts of an instance that every kind has.</summary>
internal static class OrderBookReader
{
    public static readonly string[] JobFields = ["id", "duration", "release", "due", "weight", "attributes"];

    /// <summary>Fields of a job on any line.</summary>
    public static readonly string[] RuleFields = ["latestEnd", "fixedStart", "after", "pauses"];

    /// <summary>Fields of a job that several lines share.</summary>
    public static readonly string[] PlantFields = ["lines", "durations"];

    /// <summary>All fields that a job of this kind can have.</summary>
    public static string[] FieldsOfAJob(IKindFormat kind) =>
    [
        .. JobFields.Union(kind.JobFields).Union(kind.LineFields is null ? [] : RuleFields)
            .Union(kind.InstanceFields.Contains("lines") ? PlantFields : []),
    ];

    /// <summary>Gives one job for each field, with stand-ins for faulty values, so that the kind can go on reading.</summary>
    public static OrderBook Read(Field root, IReadOnlyList<Field> jobFields, IReadOnlyList<IKindFormat> kinds)
    {
        var clock = ClockReader.Read(root);
        string[] known = [.. kinds.SelectMany(FieldsOfAJob).Distinct()];
        // A user's kind may have had a field of such a name before Lineup did.
        var common = known.Except(kinds.SelectMany(kind => kind.JobFields)).ToHashSet();
        var (hasRules, mayShare) = (common.Overlaps(RuleFields), common.Contains("durations"));
        var indexOf = new Dictionary<string, int>(jobFields.Count, StringComparer.Ordinal);
        var jobs = new Job[jobFields.Count];
        for (var index = 0; index < jobs.Length; index++)
        {
            var field = jobFields[index].NotNull();
            field.IsObject(known, " Your own data goes in \"attributes\".");
            var id = field.Required("id").Text();
            if (id is not null && !indexOf.TryAdd(id, index))
            {
                field["id"]
                    .Fault("duplicate", $"Found {Wording.Quote(id)}, as in jobs[{indexOf[id]}]. Give each job its own id.");
            }
            jobs[index] = new Job(
                id ?? field.Path,
                (mayShare && field["durations"].IsPresent ? field["duration"] : field.Required("duration")).Duration() ?? 0,
                Math.Max(0, Moment(field["release"], root, clock, earliest: 0) ?? 0),
                Moment(field["due"], root, clock, earliest: -Limits.HorizonMinutes),
                field["weight"].Number(0, Limits.Weight) ?? 1,
                ReadAttributes(field["attributes"]));
            if (hasRules)
            {
                jobs[index] =
                    WithRules(jobs[index], name => common.Contains(name) ? field[name] : new(default, root.Faults), root, clock);
            }
            if (mayShare && !root["lines"].IsPresent)
                RefusePlantFields(field);
        }
        if (common.Contains("after"))
            PrecedenceReader.Read(root, jobFields, jobs, indexOf);

        var objective = root["objective"];
        objective.IsObject(["makespan", "lateness", "setupTime", "transitionCost"]);
        var orders = new OrderBook(jobs, indexOf)
        {
            Name = root["name"].Value.ValueKind == JsonValueKind.String ? root["name"].Value.GetString() : root["name"].Text(),
            Clock = clock,
            Pinned = ReadIds(root["pinned"], indexOf),
            Objective =
                new(Factor("makespan") ?? 1, Factor("lateness") ?? 1, Factor("setupTime") ?? 0, Factor("transitionCost") ?? 1),
        };
        if (orders.Uses(Features.Precedence))
            PrecedenceReader.RefuseCycles(orders, jobFields);
        return orders;

        double? Factor(string name) => objective[name].Number(0, Limits.Weight);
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

    public static int[] ReadIds(Field list, IReadOnlyDictionary<string, int> indexOf)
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

    private static Job WithRules(Job job, Func<string, Field> rule, Field root, Clock? clock)
    {
        var fixedStart = Moment(rule("fixedStart"), root, clock, earliest: 0);
        if (fixedStart < 0)
        {
            rule("fixedStart").Fault("out-of-range",
                $"Found {rule("fixedStart").Found}, but {job.Id} cannot start before the plan does. Move it, or move \"start\".");
        }

        return job with
        {
            LatestEnd = Moment(rule("latestEnd"), root, clock, earliest: -Limits.HorizonMinutes),
            FixedStart = fixedStart < 0 ? null : fixedStart,
            Pauses = rule("pauses").Flag(),
        };
    }

    private static void RefusePlantFields(Field job)
    {
        foreach (var field in PlantFields.Select(name => job[name]).Where(field => field.IsPresent))
        {
            field.Fault("needs-lines",
                $"Found {field.Found}, but the instance has no \"lines\". Add them, or remove this field.");
        }
    }
}
