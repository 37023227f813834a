using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Plants;

/// <summary>Reads each line's order as a user gives it.</summary>
internal static class LineSequenceReader
{
    /// <summary>
    /// For each line of the plant its jobs, which together must be each job once. A line that is not named is idle.
    /// </summary>
    public static int[][] OrdersOf(IReadOnlyDictionary<string, IReadOnlyList<string>> sequences, OrderBook orders, string path)
    {
        if (orders.Plant is not { } plant)
        {
            throw new InputException("needs-lines", path,
                "Found an order for each line, but the instance has no \"lines\". Give one sequence.");
        }
        var faults = new Faults();
        string[] names = [.. plant.Lines.Select(line => line.Name)];
        foreach (var name in sequences.Keys.Except(names))
        {
            faults.Add("unknown-line", $"{path}.{name}",
                $"Found {Wording.Quote(name)}, which is not in \"lines\". {Wording.Suggest(name, names)}");
        }
        Dictionary<int, string> lineOf = [];
        foreach (var (name, ids) in sequences)
        {
            foreach (var (place, id) in ids.Index())
            {
                var (where, found) = ($"{path}.{name}[{place}]", Wording.Quote(id));
                if (!orders.IndexOf.TryGetValue(id, out var job))
                    faults.Add("unknown-job", where, $"Found {found}, which is no job's id. Remove it, or mend its spelling.");
                else if (!lineOf.TryAdd(job, name))
                    faults.Add("duplicate", where, $"Found {found}, which is on {lineOf[job]} already. List each job once.");
                else if (plant.Lines.Any(line => line.Name == name && !line.CanRun(job)))
                    faults.Add("not-eligible", where, $"Found {found}, which cannot run on {name}. Move it to {LinesFor(job)}.");
            }
        }
        if (orders.Jobs.Where((_, job) => !lineOf.ContainsKey(job)).Select(job => job.Id).ToArray() is [_, ..] missing)
            faults.Add("missing-job", path, $"These jobs are on no line: {Wording.List(missing)}. Add them.");
        foreach (var line in plant.Lines)
        {
            string[] pinned = [.. line.Pinned.Select(job => orders.Jobs[job].Id)];
            if (!(sequences.GetValueOrDefault(line.Name) ?? []).Take(pinned.Length).SequenceEqual(pinned))
            {
                faults.Add("pinned", $"{path}.{line.Name}",
                    $"The sequence does not start with the pinned jobs. Start it with {Wording.List(pinned)}.");
            }
        }
        faults.ThrowIfAny();
        return [.. names.Select(name => (sequences.GetValueOrDefault(name) ?? []).Select(id => orders.IndexOf[id]).ToArray())];

        string LinesFor(int job) => string.Join(" or ", plant.Lines.Where(line => line.CanRun(job)).Select(line => line.Name));
    }
}
