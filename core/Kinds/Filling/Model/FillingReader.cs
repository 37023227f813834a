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
        var products = jobs.Select(ReadProduct).ToArray();
        RefuseTwoBases(jobs, products, orders);
        var previous = ReadPrevious(line["previous"]);
        var rules = new FillingRules(
            ReadChangeovers(line),
            previous,
            ReadCleaning(line["cleaning"]),
            ReadRepeatGaps(line["repeatGaps"]),
            CapacityReader.Read(line["capacities"]),
            [.. products.Select(product => product ?? new Product("", null, ""))],
            [.. jobs.Select(job => job["volume"].Exact(0, LargestVolume) ?? 0)]);
        LotFit.Check(rules, orders, jobs, line);
        return rules;
    }

    /// <summary>A time that has passed holds nothing back.</summary>
    public static long ReadReadyAt(Field rule) =>
        Math.Max(0, Ticks.FromMinutes(rule["readyAt"].Exact(-Limits.HorizonMinutes, Limits.HorizonMinutes) ?? 0));

    private static Product? ReadProduct(Field job) =>
        (job.Required("base").Label(), job["flavor"].Label(), job.Required("article").Label()) is ({ } name, var flavor, { } article)
            ? new Product(name, flavor, article)
            : null;

    // It may be a copy of the whole job. Without an article, it differs from every lot's.
    private static Product? ReadPrevious(Field job) => job.Value.ValueKind == JsonValueKind.Object
        ? new Product(job.Required("base").Label() ?? "", job["flavor"].Label(), job["article"].Label() ?? "")
        : null;

    private static void RefuseTwoBases(IReadOnlyList<Field> jobs, Product?[] products, OrderBook orders)
    {
        Dictionary<string, int> firstOf = [];
        foreach (var (index, product) in products.Index())
        {
            if (product is null || firstOf.TryAdd(product.Article, index))
                continue;
            var first = firstOf[product.Article];
            if (products[first]!.Base != product.Base)
            {
                jobs[index]["base"].Fault(
                    "conflict",
                    $"Lot {orders.Jobs[index].Id} gives the article {Wording.Quote(product.Article)} " +
                    $"the base {Wording.Quote(product.Base)}, but lot {orders.Jobs[first].Id} gives it " +
                    $"{Wording.Quote(products[first]!.Base)}. Use one base, or two articles.");
            }
        }
    }

    private static Changeovers ReadChangeovers(Field line)
    {
        var ticks = Array.ConvertAll(ChangeoverFields, name => line.Required(name).Duration());
        for (var level = 1; level < ticks.Length; level++)
        {
            var (larger, smaller) = (ChangeoverFields[level - 1], ChangeoverFields[level]);
            if (ticks[level] > ticks[level - 1])
            {
                line[smaller].Fault(
                    "conflict",
                    $"Found {line[smaller].Found} minutes, more than the {line[larger].Found} of {larger}, which includes it. " +
                    "Give times with productChange ≥ sortChange ≥ packagingChange.");
            }
        }
        return new Changeovers(ticks[0] ?? 0, ticks[1] ?? 0, ticks[2] ?? 0);
    }

    private static Cleaning? ReadCleaning(Field cleaning)
    {
        if (!cleaning.IsObject(["minutes", "interval", "sinceLast", "interruptsJobs"]))
            return null;
        var minutes = cleaning.Required("minutes").Duration();
        var interval = cleaning.Required("interval").Exact(0.001, Limits.HorizonMinutes);
        var sinceLast = cleaning["sinceLast"].Duration(Limits.HorizonMinutes);
        var interrupts = cleaning["interruptsJobs"].Flag();
        return interval is null
            ? null
            : new Cleaning(minutes ?? 0, Ticks.FromMinutes(interval.Value), sinceLast ?? 0, interrupts ?? false);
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
