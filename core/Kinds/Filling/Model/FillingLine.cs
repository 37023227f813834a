using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// A filling line and its lots in the form that allocation, search and bounds work on. Rules without lots are left out.
/// </summary>
internal sealed class FillingLine
{
    private const long Never = LineCalendar.Never;
    private readonly long _product;
    private readonly long _sort;
    private readonly long _packaging;
    private readonly long[] _products;
    private readonly TransitionLookup? _table;
    private readonly TransitionLookup? _costs;

    public FillingLine(OrderBook orders, FillingRules rules)
    {
        (Orders, Rules, HasCalendar) = (orders, rules, orders.Calendar.Closes);
        (_table, _costs) = (orders.Transitions.IsNone ? null : orders.Transitions.Lookup, orders.TransitionCosts?.Lookup);
        var clock = new LineClock(orders);
        Precedences = orders.Uses(Features.Precedence) ? clock.Precedences : null;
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
            var (readyAt, longestSpan) = (repeat < 0 ? 0 : Repeats[repeat].ReadyAt, Never);
            foreach (var capacity in capacities.Select(each => Capacities[each]))
            {
                (readyAt, longestSpan) =
                    (Math.Max(readyAt, capacity.ReadyAt), Math.Min(longestSpan, capacity.ByVolume ? Never : capacity.Limit));
            }
            var timing = clock.Jobs[index] with
            {
                Release = Math.Max(readyAt, clock.Jobs[index].Release),
                Weight = orders.Objective.Lateness == 0 ? 0 : clock.Jobs[index].Weight,
                Deadline = Math.Min(job.LatestEnd ?? Never, orders.Calendar.LastMoment),
            };
            var volume = Capacity.Units(rules.Volumes[index], units);
            Lots[index] = new Lot(timing, volume, Code(product), repeat, capacities, Slots, job.FixedStart ?? Never, longestSpan);
            Slots += capacities.Length;
        }
        Previous = rules.Previous is null ? ProductCode.Nothing : Code(rules.Previous);
        CountsLateness = Lots.Any(lot => lot.Weight > 0);
        (NeedsCleaning, CheapestCleaning) = (Interval != Never, _table is null ? Math.Max(0, CleaningTime - _product) : 0);
        (_products, Placer) = ([.. Lots.Select(lot => lot.Product), Previous], new LotPlacer(this));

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

    public LotPlacer Placer { get; }

    /// <summary>Null if no lot waits for another.</summary>
    public PrecedenceGraph? Precedences { get; }

    /// <summary>The same lots without repeat gaps and capacities.</summary>
    public FillingLine WithoutGaps => field ??= new(Orders, Rules with { RepeatGaps = [], Capacities = [] });

    public bool HasCalendar { get; }

    public bool CountsLateness { get; }

    public bool NeedsCleaning { get; }

    public long CleaningTime { get; }

    public long Interval { get; }

    public long SinceLast { get; }

    public bool Interrupts { get; }

    public long ProductChange => _product;

    /// <summary>No cleaning adds less to a changeover.</summary>
    public long CheapestCleaning { get; }

    /// <summary>Here and below, the number of lots stands for the line before its first lot.</summary>
    public long ProductOf(int lot) => _products[lot];

    public int LotBefore(int[] order, int place) => place == 0 ? Count : order[place - 1];

    /// <summary>The changeover between two lots: the longer of the table's and the built-in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Between(int from, int to) => _table is null ? Changeover(_products[from], _products[to]) : WithTable(from, to, 0);

    /// <summary>Whether the table allows this pair only with a cleaning between them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool NeedsCleaningBetween(int from, int to) => _table?[from, to] == TransitionTable.Forbidden;

    /// <summary>The changeover, or the cleaning that the table asks for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LeastSetup(int from, int to) =>
        _table is null ? Changeover(_products[from], _products[to]) : WithTable(from, to, CleaningTime);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long CostBetween(int from, int to) => _costs?[from, to] ?? 0;

    /// <summary>The changeover and the cleanings before and within a lot.</summary>
    public long SetupTimeOf(int from, int to, in Placement placed) =>
        SetupTasks.Of(placed.Form, placed.Cleans, Between(from, to), CleaningTime).Ticks + (placed.Stops * CleaningTime);

    /// <summary>By how much a lot misses its own hard rules, or a cleaning that it needs.</summary>
    public long ViolationOf(int from, int to, in Placement placed) => Lots[to].ViolationOf(placed.Start, placed.End)
        + (placed.Form == SetupForm.CleaningMissed || (!placed.Cleans && NeedsCleaningBetween(from, to)) ? Totals.BrokenPair : 0);

    /// <summary>The built-in time between two products.</summary>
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

    /// <summary>When the last of a lot's stops ends, each being as late as it can, on a line that never closes.</summary>
    public long CleanedAfter(long cleanedAt, int stops, long end) =>
        Math.Min(cleanedAt + (stops * (Interval + CleaningTime)), end);

    /// <summary>When work that may pause ends, if it begins as soon as it can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndOf(long from, long ticks) => HasCalendar ? Orders.Calendar.EndOf(from, ticks) : from + ticks;

    public FillingLine WithoutInterruptions() =>
        new(Orders, Rules with { Cleaning = Rules.Cleaning! with { InterruptsLots = false } });

    private long WithTable(int from, int to, long forNull) => Math.Max(
        Changeover(_products[from], _products[to]),
        _table![from, to] is var listed and not TransitionTable.Forbidden ? listed : forNull);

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
