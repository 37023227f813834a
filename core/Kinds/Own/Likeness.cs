using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>
/// Guesses which jobs belong side by side. The rule is a black box, but lines mostly lose little between jobs whose
/// fields are equal or near, so each field gives a ranking of the jobs. A list ranks its job once for each item.
/// </summary>
internal sealed class Likeness
{
    private const int MostRankings = 32;
    private const int Reach = 3;
    private readonly int[][] _rankings;
    private readonly List<Stretch>[] _near;

    public Likeness(OrderBook orders, IReadOnlyList<Field> fields, IReadOnlyList<string> jobFields)
    {
        var values = orders.Jobs.SelectMany((job, index) => Values(job, fields[index], jobFields)
            .Select(each => (each.Name, each.Value, Job: index)));
        var rankings = values.GroupBy(each => each.Name)
            .Select(field => field.GroupBy(each => each.Value, each => each.Job)
                .OrderBy(equals => equals.Key.Number).ThenBy(equals => equals.Key.Key, StringComparer.Ordinal).ToArray())
            .Where(ranking => ranking.Length > 1 || ranking[0].Count() < orders.Count)
            .Take(MostRankings)
            .ToArray();
        _rankings = [.. rankings.Select(ranking => ranking.SelectMany(equals => equals).ToArray())];
        _near = [.. orders.Jobs.Select(_ => new List<Stretch>())];
        foreach (var (ranking, jobs) in rankings.Zip(_rankings))
        {
            var from = 0;
            foreach (var equals in ranking)
            {
                var (to, reach) = (from + equals.Count(), equals.Key.Number is null ? 0 : Reach);
                var stretch = new Stretch(jobs, Math.Max(0, from - reach), Math.Min(jobs.Length, to + reach) - 1);
                foreach (var job in equals.Where(_ => stretch.Last > stretch.First))
                    _near[job].Add(stretch);
                from = to;
            }
        }
    }

    /// <summary>The jobs by each field, upwards, with those that lack it last.</summary>
    public IEnumerable<int[]> Orders() => _rankings.Select(ranking => ranking.Union(Enumerable.Range(0, _near.Length)).ToArray());

    /// <summary>A job that is like this one in some field, which may be itself; any job if there is none.</summary>
    public int Like(int job, Rng rng)
    {
        if (_near[job] is not { Count: > 0 } stretches)
            return rng.Next(_near.Length);
        var (jobs, first, last) = stretches[rng.Next(stretches.Count)];
        return jobs[rng.Between(first, last)];
    }

    private static IEnumerable<(string Name, AttributeValue Value)> Values(Job job, Field field, IReadOnlyList<string> jobFields)
    {
        if (job.Due is { } due)
            yield return ("due", AttributeValue.Of(due));
        yield return ("release", AttributeValue.Of(job.Release));
        foreach (var name in jobFields.Append("attributes"))
        {
            foreach (var leaf in Leaves(name, field[name].Value))
                yield return leaf;
        }
    }

    private static IEnumerable<(string, AttributeValue)> Leaves(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Array => value.EnumerateArray().SelectMany(item => Leaves(name, item)),
        JsonValueKind.Object => value.EnumerateObject().SelectMany(entry => Leaves($"{name}.{entry.Name}", entry.Value)),
        _ => AttributeReader.Read(new Field(value, new Faults())) is { } leaf ? [(name, leaf)] : [],
    };

    private readonly record struct Stretch(int[] Jobs, int First, int Last);
}
