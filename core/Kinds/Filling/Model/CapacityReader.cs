using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Reads <c>line.capacities</c>. A rule whose measure or limit is faulty is left out.</summary>
internal static class CapacityReader
{
    private const int Most = 1000;
    private const double LargestLimit = 1e12;
    private static readonly string[] Fields = ["name", "bases", "measure", "limit", "gap", "gapPerVolume", "readyAt", "open"];

    public static List<CapacityRule> Read(Field list, long opensAt)
    {
        List<CapacityRule> rules = [];
        HashSet<string> names = [];
        foreach (var rule in list.Items(Most).Where(item => item.NotNull().IsObject(Fields)))
        {
            var name = rule.Required("name").Text();
            if (name is not null && !names.Add(name))
                rule["name"].Fault("duplicate", $"Found {rule["name"].Found} a second time. Give each capacity its own name.");
            var bases = rule.Required("bases").Items().Select(item => item.NotNull().Label()).OfType<string>().ToHashSet();
            var measure = rule.Required("measure").Choice(["volume", "elapsed"]);
            var limit = rule.Required("limit").Exact(0, measure == "elapsed" ? Limits.HorizonMinutes : LargestLimit);
            var gap = rule.Required("gap").Duration() ?? 0;
            var gapPerVolume = rule["gapPerVolume"].Exact(0, Limits.Minutes) ?? 0;
            var (readyAt, open) =
                (FillingReader.ReadReadyAt(rule), ReadOpenGroup(rule["open"], measure, Ticks.ToMinutes(opensAt)));
            if (measure is not null && limit is not null)
            {
                rules.Add(
                    new CapacityRule(name ?? rule.Path, bases, measure == "volume", limit.Value, gap, gapPerVolume, readyAt,
                        open));
            }
        }
        return rules;
    }

    // A group that is already past its limit is a fact, not a fault: no lot can join it.
    private static OpenGroup? ReadOpenGroup(Field open, string? measure, double latest)
    {
        if (!open.IsObject(["volume", "startedAt", "endedAt"]))
            return null;
        var volume = (measure == "volume" ? open.Required("volume") : open["volume"]).Exact(0, LargestLimit);
        var startedAt =
            (measure == "elapsed" ? open.Required("startedAt") : open["startedAt"]).Exact(-Limits.HorizonMinutes, latest);
        var endedAt = open.Required("endedAt").Exact(-Limits.HorizonMinutes, latest);
        if (startedAt > endedAt)
        {
            open["startedAt"].Fault(
                "conflict", $"Found {open["startedAt"].Found}, after endedAt {open["endedAt"].Found}. Give an earlier minute.");
        }
        return new OpenGroup(volume ?? 0, Ticks.FromMinutes(startedAt ?? endedAt ?? 0), Ticks.FromMinutes(endedAt ?? 0));
    }
}
