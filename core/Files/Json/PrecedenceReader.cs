using System.Text.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads the jobs' <c>after</c>, and refuses links that no order can keep.</summary>
internal static class PrecedenceReader
{
    /// <summary>Gives <paramref name="jobs"/> their links.</summary>
    public static void Read(Field root, IReadOnlyList<Field> fields, Job[] jobs, IReadOnlyDictionary<string, int> indexOf)
    {
        var count = 0;
        for (var index = 0; index < jobs.Length && count <= Limits.Precedences; index++)
        {
            if (fields[index]["after"].Items() is not [_, ..] entries || (count += entries.Count) > Limits.Precedences)
                continue;
            jobs[index] = jobs[index] with
            {
                After = [.. entries.Select(entry => ReadLink(entry.NotNull(), indexOf)).OfType<Precedence>()
                    .GroupBy(link => link.Job, (_, links) => links.MaxBy(link => link.Gap))],
            };
        }
        if (count > Limits.Precedences)
        {
            root["jobs"].Fault("limit", $"The jobs have more entries in \"after\" than the limit of {Limits.Precedences}. "
                + "Leave out those that follow from others.");
        }
    }

    public static void RefuseCycles(OrderBook orders, IReadOnlyList<Field> fields)
    {
        var sorted = new PrecedenceGraph(orders).Sort([.. Enumerable.Range(0, orders.Count)]).ToHashSet();
        HashSet<int> seen = [];
        foreach (var first in Enumerable.Range(0, orders.Count).Where(job => !sorted.Contains(job)))
        {
            // Every job that is left waits for another such job, so going back from one leads into a cycle.
            List<int> path = [];
            var job = first;
            for (; seen.Add(job); job = orders.Jobs[job].After.First(link => !sorted.Contains(link.Job)).Job)
                path.Add(job);
            if (path.IndexOf(job) is var begin and >= 0)
            {
                var ids = path.Skip(begin).Take(20).Select(each => Wording.Shorten(orders.Jobs[each].Id));
                var more = path.Count - begin > 20 ? " after …" : "";
                fields[job]["after"]
                    .Fault("cycle", $"These jobs wait for each other in a cycle: {string.Join(" after ", ids)}{more} "
                    + $"after {Wording.Shorten(orders.Jobs[job].Id)}. Remove one of these links.");
            }
        }
    }

    private static Precedence? ReadLink(Field entry, IReadOnlyDictionary<string, int> indexOf)
    {
        var hasGap = entry.Value.ValueKind == JsonValueKind.Object && entry.IsObject(["job", "minutes"]);
        var (name, gap) = hasGap ? (entry.Required("job"), entry["minutes"].Duration() ?? 0) : (entry, 0);
        if (name.Text() is not { } id)
            return null;
        if (indexOf.TryGetValue(id, out var job))
            return new Precedence(job, gap);
        name.Fault("unknown-job",
            $"Found {name.Found}, which is no job's id. Mend its spelling, add the job, or remove the entry.");
        return null;
    }
}
