namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The fewest runs that some lots fall into, at three levels. A run ends at each gap that is at least as long as a product
/// change, a sort change or a packaging change, whether a changeover or a wait fills it.
/// </summary>
internal readonly record struct RunCounts(int Product, int Sort, int Packaging)
{
    public static RunCounts operator +(RunCounts one, RunCounts other) =>
        new(one.Product + other.Product, one.Sort + other.Sort, one.Packaging + other.Packaging);

    public static RunCounts operator -(RunCounts one, RunCounts other) =>
        new(one.Product - other.Product, one.Sort - other.Sort, one.Packaging - other.Packaging);

    public RunCounts AtLeast(int runs) => new(Math.Max(Product, runs), Math.Max(Sort, runs), Math.Max(Packaging, runs));
}

/// <summary>Counts runs and groups. Lots come sorted by product.</summary>
internal sealed class RunCounter(FillingLine line)
{
    private readonly long[] _sizes = new long[line.Count];

    /// <summary>How many of the first lots share their product code above the given bit.</summary>
    public int Alike(ReadOnlySpan<int> lots, int shift)
    {
        var count = 1;
        while (count < lots.Length && (line.Lots[lots[count]].Product ^ line.Lots[lots[0]].Product) >> shift == 0)
            count++;
        return count;
    }

    public RunCounts OfBase(ReadOnlySpan<int> lots)
    {
        var (times, sort, packaging) = (line.Rules.Changeovers, 0, 0);
        for (var rest = lots; !rest.IsEmpty;)
        {
            var flavor = rest[..Alike(rest, ProductCode.FlavorShift)];
            var (flavorRuns, articleRuns) = (FewestRuns(flavor, times.Sort), 0);
            rest = rest[flavor.Length..];
            while (!flavor.IsEmpty)
            {
                var article = flavor[..Alike(flavor, 0)];
                articleRuns += FewestRuns(article, times.Packaging);
                flavor = flavor[article.Length..];
            }
            (sort, packaging) = (sort + flavorRuns, packaging + Math.Max(flavorRuns, articleRuns));
        }
        var product = FewestRuns(lots, times.Product);
        return new RunCounts(product, sort, packaging).AtLeast(product);
    }

    /// <summary>The lots are all the capacity's.</summary>
    public int FewestGroups(ReadOnlySpan<int> lots, Capacity capacity)
    {
        for (var index = 0; index < lots.Length; index++)
        {
            ref readonly var lot = ref line.Lots[lots[index]];
            _sizes[index] = capacity.ByVolume ? lot.Volume : line.Span(lot, line.StopsIn(lot.Duration));
        }
        return Packing.FewestBins(_sizes.AsSpan(0, lots.Length), capacity.Limit);
    }

    /// <summary>The cleanings between these lots, if none may be interrupted.</summary>
    public int FewestCleanings(ReadOnlySpan<int> lots)
    {
        if (line.Interrupts || !line.NeedsCleaning)
            return 0;
        for (var index = 0; index < lots.Length; index++)
            _sizes[index] = line.Lots[lots[index]].Duration;
        return Packing.FewestBins(_sizes.AsSpan(0, lots.Length), line.Interval) - 1;
    }

    // For lots that could otherwise form one run: it cannot hold two groups, nor an article twice without enough in between.
    private int FewestRuns(ReadOnlySpan<int> lots, long endingGap)
    {
        if (lots.Length == 1)
            return 1;
        var (runs, filler, smallest) = (1, Filler(lots, endingGap), long.MaxValue);
        foreach (var lot in lots)
            smallest = Math.Min(smallest, line.Lots[lot].Volume);
        foreach (var index in line.Lots[lots[0]].Capacities)
        {
            if (line.Capacities[index].GapAfter(smallest) >= endingGap)
                runs = Math.Max(runs, FewestGroups(lots, line.Capacities[index]));
        }
        for (var rest = lots; !rest.IsEmpty;)
        {
            var article = rest[..Alike(rest, 0)];
            rest = rest[article.Length..];
            if (line.Lots[article[0]].Repeat is >= 0 and var repeat
                && line.Repeats[repeat].Gap - endingGap is >= 0 and var toFill)
            {
                var filled = Math.Min(lots.Length - article.Length, (filler - Filler(article, endingGap)) / Math.Max(1, toFill));
                runs = Math.Max(runs, article.Length - (int)(toFill == 0 ? lots.Length - article.Length : filled));
            }
        }
        return runs;
    }

    // The most time that lots can take up inside a run.
    private long Filler(ReadOnlySpan<int> lots, long endingGap)
    {
        var ticks = 0L;
        foreach (var lot in lots)
            ticks += line.Span(line.Lots[lot], line.MostStops(line.Lots[lot])) + endingGap;
        return ticks;
    }
}
