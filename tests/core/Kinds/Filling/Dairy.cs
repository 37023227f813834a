using System.Text.Json.Nodes;
using Lineup.Core.Kinds.Filling;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Kinds.Filling;

/// <summary>Small filling instances.</summary>
internal static class Dairy
{
    public const string NoChangeovers = "productChange: 0, sortChange: 0, packagingChange: 0";

    /// <summary>
    /// The line's fields are JSON whose names need no quotes, with ' for ". A lot is "id base/flavor/article duration",
    /// optionally followed by more fields.
    /// </summary>
    public static Instance Of(string line, params string[] lots) => With("", line, lots);

    public static Instance With(string fields, string line, params string[] lots)
    {
        var jobs = lots.Select(lot => lot.Split(' ', 4)).Select(parts =>
        {
            var product = parts[1].Split('/');
            var flavor = product.Length == 3 ? $"flavor: '{product[1]}'," : "";
            return $"{{id: '{parts[0]}', base: '{product[0]}', {flavor} article: '{product[^1]}', duration: {parts[2]}, {parts.ElementAtOrDefault(3)}}}";
        });
        var text = $"{{format: 1, kind: 'filling', line: {{{line}}}, jobs: [{string.Join(',', jobs)}], {fields}}}";
        return Instance.Parse(System.Text.RegularExpressions.Regex.Replace(text, @"\b([a-zA-Z]+):", "'$1':").Replace('\'', '"'));
    }

    public static FillingLine Line(this Instance instance) => ((FillingProblem)instance.Problem).Line;

    public static Strategy Auto(this Instance instance) =>
        instance.Problem.StrategyFor(OptionReader.ApproachFor(instance.Definition, new()));

    public static Result Evaluate(this Instance instance, string allocator = "exact") =>
        Solver.Evaluate(instance, options: new() { Allocator = allocator });

    /// <summary>Lays a plan out, which throws unless it passes the check.</summary>
    public static Result Checked(this Instance instance, Plan plan)
    {
        var builder = new ResultBuilder(instance);
        return builder.Checked(builder.Lay(plan));
    }

    /// <summary>The tasks in short, such as "A 0-5, cleaning 5-7".</summary>
    public static string Story(this Result result) =>
        string.Join(
            ", ", result.Tasks.Select(task => FormattableString.Invariant($"{task.Job ?? task.Type} {task.Start}-{task.End}")));

    public static int[] AnyOrder(this Instance instance, Rng rng)
    {
        int[] order = [.. Enumerable.Range(0, instance.JobIds.Count)];
        rng.Shuffle(order.AsSpan());
        return instance.Problem.Orders.PinnedFirst(order);
    }

    /// <summary>Staggered releases with dear cleanings and groups, so that delaying a lot often pays.</summary>
    public static Instance Staggered(int seed, int lots)
    {
        var (rng, release) = (Rng.For(seed, lots), 0);
        var interrupts = rng.Chance(0.5) ? "true" : "false";
        var line = $"productChange: {rng.Next(2)}, sortChange: 0, packagingChange: 0, "
            + $"cleaning: {{minutes: {rng.Between(3, 6)}, interval: {rng.Between(5, 9)}, "
            + $"sinceLast: {rng.Next(9)}, interruptsJobs: {interrupts}}}, "
            + $"repeatGaps: [{{article: 'a0', minutes: {rng.Next(7)}}}], "
            + $"capacities: [{{name: 'run', bases: ['a'], measure: 'elapsed', limit: {rng.Between(5, 12)}, gap: {rng.Between(4, 9)}}}]";
        return With("objective: {lateness: 0.25}", line, [.. Enumerable.Range(0, lots).Select(Lot)]);

        string Lot(int number)
        {
            var name = rng.Chance(0.6) ? "a" : "b";
            release += number == 0 ? 0 : rng.Next(9);
            var due = seed % 2 == 0 ? $"due: {release + rng.Next(10)}, weight: {rng.Next(5)}" : "";
            return $"L{number} {name}/{name}{rng.Next(3)} {rng.Between(1, 3)} release: {release}, {due}";
        }
    }

    /// <summary>A few lots in whole minutes, with any mix of rules, tight enough for them to get in each other's way.</summary>
    public static Instance Random(int seed, int lots)
    {
        try
        {
            return Instance.Parse(RandomFields(seed, lots).ToJsonString());
        }
        catch (InputException refused) when (refused.Errors.All(error => error.Code == "lot-too-long"))
        {
            return Random(seed + 1_000_000, lots);
        }
    }

    public static JsonObject RandomFields(int seed, int lots)
    {
        var rng = Rng.For(seed, lots);
        var (packaging, sort, interval, interrupts) = (rng.Next(2), rng.Next(2), rng.Between(3, 9), rng.Chance(0.6));
        var (dated, released, bases) = (rng.Chance(0.3), rng.Chance(0.3), rng.Between(1, 3));
        var line = new JsonObject
        {
            ["packagingChange"] = packaging,
            ["sortChange"] = packaging + sort,
            ["productChange"] = packaging + sort + rng.Next(2)
        };
        if (rng.Chance(0.85))
        {
            line["cleaning"] = new JsonObject
            {
                ["minutes"] = rng.Next(5),
                ["interval"] = interval,
                ["sinceLast"] = rng.Next(2) * rng.Next(11),
                ["interruptsJobs"] = interrupts
            };
        }
        if (rng.Chance(0.3))
            line["previous"] = Product();
        JsonObject[] jobs = [.. Enumerable.Range(0, lots).Select(Job)];
        line["repeatGaps"] =
            new JsonArray([.. jobs.Select(job => (string)job["article"]!).Distinct().Where(_ => rng.Chance(0.5)).Select(article =>
            new JsonObject { ["article"] = article, ["minutes"] = rng.Next(7), ["readyAt"] = rng.Chance(0.2) ? rng.Next(6) : 0 })]);
        line["capacities"] = new JsonArray([.. Enumerable.Range(0, rng.Next(3)).Select(Capacity)]);
        var root = new JsonObject { ["format"] = 1, ["kind"] = "filling", ["line"] = line, ["jobs"] = new JsonArray(jobs) };
        root["pinned"] = new JsonArray(
            [.. Enumerable.Range(0, rng.Chance(0.2) ? rng.Next(lots + 1) : 0).Select(job => JsonValue.Create($"L{job}"))]);
        root["objective"] = new JsonObject { ["makespan"] = dated ? rng.Next(3) : 1, ["lateness"] = rng.Between(1, 2) / 2.0 };
        return root;

        JsonObject Product()
        {
            var (name, flavor) = ($"b{rng.Next(bases)}", rng.Next(4) / 3);
            return new JsonObject { ["base"] = name, ["flavor"] = $"f{flavor}", ["article"] = $"{name}-{rng.Next(2)}" };
        }

        JsonObject Job(int number)
        {
            var job = Product();
            (job["id"], job["duration"], job["volume"]) =
                ($"L{number}", rng.Chance(Math.Min(0.1, 2.0 / lots)) ? rng.Next(9) : rng.Between(1, 4), rng.Next(4));
            job["release"] = released && rng.Chance(0.5) ? rng.Next(4 * lots) : 0;
            if (dated && rng.Chance(0.8))
                (job["due"], job["weight"]) = (rng.Next(4 * lots), rng.Next(4));
            return job;
        }

        JsonObject Capacity(int number)
        {
            var (byVolume, endedAt) = (rng.Chance(0.5), -rng.Next(3));
            return new JsonObject
            {
                ["name"] = $"c{number}",
                ["bases"] = new JsonArray(
                    [.. Enumerable.Range(0, bases).Where(_ => rng.Chance(0.65)).Select(name => JsonValue.Create($"b{name}"))]),
                ["measure"] = byVolume ? "volume" : "elapsed",
                ["limit"] = byVolume ? rng.Between(3, 6) : rng.Between(4, 11),
                ["gap"] = rng.Next(7),
                ["gapPerVolume"] = rng.Next(4) / 3,
                ["readyAt"] = rng.Chance(0.15) ? rng.Next(6) : 0,
                ["open"] = rng.Chance(0.3) ? new JsonObject
                {
                    ["volume"] = rng.Next(5),
                    ["startedAt"] = endedAt - rng.Next(4),
                    ["endedAt"] = endedAt
                } : null,
            };
        }
    }
}
