using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>Reads a filling line and its lots. Faulty values get stand-ins, so that reading goes on.</summary>
internal static class FillingReader
{
    public const double LargestVolume = 1e9;
    public static readonly string[] JobFields = ["base", "flavor", "article", "volume"];
    private static readonly string[] ChangeoverFields = ["productChange", "sortChange", "packagingChange"];
    public static readonly string[] LineFields = [.. ChangeoverFields, "cleaning", "repeatGaps", "capacities"];

    public static FillingRules Read(Field line, IReadOnlyList<Field> jobs, OrderBook orders)
    {
        // What happened before the plan may reach into closed time at its start, as when another line of a plant is free sooner.
        var opensAt = orders.Calendar.Openings is [var first, ..] ? first.From : 0;
        var (times, repeatGaps) = (ReadChangeovers(line), ReadRepeatGaps(line["repeatGaps"]));
        var capacities = CapacityReader.Read(line["capacities"], opensAt);
        var readsBase = times.Product > 0 ? "productChange" : capacities.Count > 0 ? "capacities" : null;
        var readsArticle = times.Packaging > 0 ? "packagingChange" : repeatGaps.Count > 0 ? "repeatGaps" : null;
        var products = jobs.Select(job => ReadProduct(job, readsBase, readsArticle)).ToArray();
        RefuseTwoBases(jobs, products, orders);

        // It may be a copy of the whole job. Without an article, it differs from every lot's.
        var previous = line["previous"].Value.ValueKind == JsonValueKind.Object
            ? ReadProduct(line["previous"], times.Product > 0 ? readsBase : null, null)
            : null;
        var rules = new FillingRules(times, previous, ReadCleaning(line["cleaning"], opensAt), repeatGaps, capacities, products,
            [.. jobs.Select(job => job["volume"].Exact(0, LargestVolume) ?? 0)]);
        LotFit.Check(rules, orders, jobs, line);
        return rules;
    }

    /// <summary>A time that has passed holds nothing back.</summary>
    public static long ReadReadyAt(Field rule) =>
        Math.Max(0, Ticks.FromMinutes(rule["readyAt"].Exact(-Limits.HorizonMinutes, Limits.HorizonMinutes) ?? 0));

    private static Product ReadProduct(Field job, string? readsBase, string? readsArticle) =>
        new(ReadLabel(job, "base", readsBase), job["flavor"].Label(), ReadLabel(job, "article", readsArticle));

    // A lot without the label would slip past the rule that reads it. The empty text stands for none.
    private static string ReadLabel(Field job, string name, string? rule)
    {
        if (rule is not null && !job[name].IsPresent && job.Value.ValueKind == JsonValueKind.Object)
        {
            job[name].Fault("missing",
                $"Found {job[name].Found}, but \"{name}\" is required on a line with {rule}. Give it a value.");
        }
        return job[name].Label() ?? "";
    }

    private static void RefuseTwoBases(IReadOnlyList<Field> jobs, Product[] products, OrderBook orders)
    {
        Dictionary<string, int> firstOf = [];
        foreach (var (index, product) in products.Index())
        {
            if (product.Article == "" || product.Base == "" || firstOf.TryAdd(product.Article, index))
                continue;
            var first = firstOf[product.Article];
            if (products[first].Base != product.Base)
            {
                jobs[index]["base"].Fault(
                    "conflict",
                    $"Lot {orders.Jobs[index].Id} gives the article {Wording.Quote(product.Article)} " +
                    $"the base {Wording.Quote(product.Base)}, but lot {orders.Jobs[first].Id} gives it " +
                    $"{Wording.Quote(products[first].Base)}. Use one base, or two articles.");
            }
        }
    }

    private static Changeovers ReadChangeovers(Field line)
    {
        var ticks = Array.ConvertAll(ChangeoverFields, name => line[name].IsPresent ? line[name].Duration() : 0);
        for (var level = 1; level < ticks.Length; level++)
        {
            var (larger, smaller) = (ChangeoverFields[level - 1], ChangeoverFields[level]);
            if (ticks[level] > ticks[level - 1])
            {
                var given = line[larger].IsPresent ? line[larger].Found : "default of 0";
                line[smaller].Fault(
                    "conflict",
                    $"Found {line[smaller].Found} minutes, more than the {given} of {larger}, which includes it. " +
                    "Give times with productChange ≥ sortChange ≥ packagingChange.");
            }
        }
        return new Changeovers(ticks[0] ?? 0, ticks[1] ?? 0, ticks[2] ?? 0);
    }

    private static Cleaning? ReadCleaning(Field cleaning, long opensAt)
    {
        if (!cleaning.IsObject(["minutes", "interval", "sinceLast", "interruptsJobs"]))
            return null;
        var minutes = cleaning.Required("minutes").Duration();
        var interval = cleaning.Required("interval").Exact(0.001, Limits.HorizonMinutes);
        var sinceLast = cleaning["sinceLast"].Exact(Ticks.ToMinutes(-opensAt), Limits.HorizonMinutes);
        var interrupts = cleaning["interruptsJobs"].Flag();
        return interval is null
            ? null
            : new Cleaning(minutes ?? 0, Ticks.FromMinutes(interval.Value), Ticks.FromMinutes(sinceLast ?? 0),
                interrupts ?? false);
    }

    private static List<RepeatGap> ReadRepeatGaps(Field list)
    {
        List<RepeatGap> gaps = [];
        HashSet<string> seen = [];
        foreach (var rule in list.Items().Where(item => item.NotNull().IsObject(["article", "minutes", "readyAt"])))
        {
            var (article, minutes, readyAt) =
                (rule.Required("article").Label(), rule.Required("minutes").Duration(), ReadReadyAt(rule));
            if (article is not null && !seen.Add(article))
            {
                rule["article"].Fault(
                    "duplicate", $"Found {rule["article"].Found} a second time. Keep one repeat gap for each article.");
            }
            else if (article is not null)
            {
                gaps.Add(new RepeatGap(article, minutes ?? 0, readyAt));
            }
        }
        return gaps;
    }
}
