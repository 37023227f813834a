using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// A filling line and its lots in the form that allocation, search and bounds work on. Rules without lots are left out.
/// </summary>
internal sealed class FillingLine
{
    private const long Never = 1L << 56;
    private readonly long _product;
    private readonly long _sort;
    private readonly long _packaging;

    public FillingLine(OrderBook orders, FillingRules rules)
    {
        (Orders, Rules) = (orders, rules);
        (_product, _sort, _packaging) = rules.Changeovers;
        (CleaningTime, Interval, SinceLast, Interrupts) = rules.Cleaning ?? new Cleaning(0, Never, 0, false);

        var (articles, bases) =
            (rules.Products.Select(each => each.Article).ToHashSet(), rules.Products.Select(each => each.Base).ToHashSet());
        Repeats = [.. rules.RepeatGaps.Where(rule => articles.Contains(rule.Article))];
        CapacityRule[] used = [.. rules.Capacities.Where(rule => rule.Bases.Overlaps(bases))];
        var units = UnitsPerVolume(rules.Volumes, used);
        Capacities = [.. used.Select(rule => new Capacity(rule, units))];

        var repeatOf = Repeats.Index().ToDictionary(each => each.Item.Article, each => each.Index);
        var capacitiesOf = bases.ToDictionary(
            name => name, name => Enumerable.Range(0, used.Length).Where(k => used[k].Bases.Contains(name)).ToArray());
        Dictionary<string, int> numbers = [];
        Lots = new Lot[orders.Count];
        foreach (var (index, job) in orders.Jobs.Index())
        {
            var product = rules.Products[index];
            var (repeat, capacities) = (repeatOf.GetValueOrDefault(product.Article, -1), capacitiesOf[product.Base]);
            var release =
                capacities.Select(k => used[k].ReadyAt).Append(job.Release).Append(repeat < 0 ? 0 : Repeats[repeat].ReadyAt).Max();
            var weight = job.Due is null || orders.Objective.Lateness == 0 ? 0 : job.Weight;
            var volume = Capacity.Units(rules.Volumes[index], units);
            Lots[index] = new Lot(job.Duration, release, job.Due ?? Never, weight, volume, Code(product), repeat, capacities, Slots);
            Slots += capacities.Length;
        }
        Previous = rules.Previous is null ? ProductCode.Nothing : Code(rules.Previous);
        CountsLateness = Lots.Any(lot => lot.Weight > 0);
        (NeedsCleaning, CheapestCleaning) = (Interval != Never, Math.Max(0, CleaningTime - _product));

        long Code(Product product) => ProductCode.Of(Number(product.Base), Number(product.Flavor ?? ""), Number(product.Article));

        int Number(string name) => numbers.TryAdd(name, numbers.Count) ? numbers.Count - 1 : numbers[name];
    }

    public OrderBook Orders { get; }

    public FillingRules Rules { get; }

    public Lot[] Lots { get; }

    public int Count => Lots.Length;

    public RepeatGap[] Repeats { get; }

    public Capacity[] Capacities { get; }

    /// <summary>Pairs of a lot and one of its capacities.</summary>
    public int Slots { get; }

    public long Previous { get; }

    public bool CountsLateness { get; }

    public bool NeedsCleaning { get; }

    public long CleaningTime { get; }

    public long Interval { get; }

    public long SinceLast { get; }

    public bool Interrupts { get; }

    public long ProductChange => _product;

    /// <summary>The least that a cleaning adds to a changeover.</summary>
    public long CheapestCleaning { get; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Changeover(long from, long to) => (from ^ to) switch
    {
        >= 1L << ProductCode.BaseShift => _product,
        >= 1L << ProductCode.FlavorShift => _sort,
        > 0 => _packaging,
        _ => 0,
    };

    /// <summary>The fewest cleanings inside a stretch of work that begins right after one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StopsIn(long ticks) => ticks <= Interval ? 0 : (int)((ticks - 1) / Interval);

    /// <summary>No lot needs more stops than this, however late in the interval it starts.</summary>
    public int MostStops(in Lot lot) => Interrupts ? StopsIn(Interval + lot.Duration) : 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Span(in Lot lot, int stops) => lot.Duration + (stops * CleaningTime);

    /// <summary>When the last of a lot's stops ends, each being as late as it can.</summary>
    public long CleanedAfter(long cleanedAt, int stops, long end) => Math.Min(cleanedAt + (stops * (Interval + CleaningTime)), end);

    public FillingLine WithoutInterruptions() =>
        new(Orders, Rules with { Cleaning = Rules.Cleaning! with { InterruptsLots = false } });

    // The coarsest power of ten that keeps every volume whole, as far as sums still fit.
    private static decimal UnitsPerVolume(IReadOnlyList<decimal> volumes, CapacityRule[] rules)
    {
        decimal[] all = [.. volumes, .. rules.Select(rule => rule.Open?.Volume ?? 0),
            .. rules.Where(rule => rule.ByVolume).Select(rule => rule.Limit)];
        var (units, total) = (1m, all.Sum());
        while (units < 1e9m && total * units < 1e17m && all.Any(volume => !decimal.IsInteger(volume * units)))
            units *= 10;
        return units;
    }
}
