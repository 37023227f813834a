using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;
using MemoryPack;

namespace Lineup.Core.Solving.Periods;

/// <summary>The walk enters these nodes at least as often as the job ends in one of them. They are sorted.</summary>
[MemoryPackable]
internal sealed partial record PeriodCut(int Job, int[] Nodes);

/// <summary>The schedules whose makespan, in open time, lies within one opening, or in any from the last such range on.</summary>
/// <param name="From">Open ticks.</param>
/// <param name="To">Open ticks, or <see cref="LineCalendar.Never"/>.</param>
/// <param name="Closed">The closed ticks before them.</param>
/// <param name="Bound">None of them has a lower scaled cost.</param>
internal readonly record struct MakespanRange(long From, long To, long Closed, double Bound);

/// <summary>All that <see cref="PeriodBound"/> carries from slice to slice.</summary>
[MemoryPackable]
internal sealed partial class PeriodProof
{
    private const int MostRanges = 12;

    public required long[] Ends { get; set; }

    /// <summary>
    /// Closed time makes the makespan jump, which no linear programme follows. So each range has its own bound.
    /// </summary>
    public required MakespanRange[] Ranges { get; init; }

    public PeriodArc[] Arcs { get; set; } = [];

    public PeriodCut[] Cuts { get; set; } = [];

    /// <summary>The programme's last values, each with all arcs, for its present periods and range.</summary>
    public List<double> Values { get; set; } = [];

    /// <summary>The bound at each time that periods were split.</summary>
    public List<double> BoundsAtSplits { get; set; } = [];

    public static MakespanRange[] RangesOf(SharedBounds shared)
    {
        var (calendar, perMakespan, least) = (shared.Orders.Calendar, shared.Scaled.PerMakespan, shared.Relaxed.Least.Makespan);
        List<MakespanRange> ranges = [];
        for (var now = least; ranges is not [.., { To: LineCalendar.Never }];)
        {
            var opening = calendar.OpeningAt(now);
            var isLast = perMakespan == 0 || opening.To == LineCalendar.Never || ranges.Count == MostRanges;
            now = Math.Max(now, opening.From);
            ranges.Add(new(now - opening.ClosedBefore, isLast ? LineCalendar.Never : opening.To - opening.ClosedBefore,
                opening.ClosedBefore, perMakespan * now));
            now = opening.To + 1;
        }
        return [.. ranges];
    }

    public int LowestRange() => Ranges.Index().MinBy(range => range.Item.Bound).Index;

    /// <summary>Cuts the periods at more times. Arcs and cuts go to all parts of their period.</summary>
    public void Split(IEnumerable<long> times, int width)
    {
        long[] ends = [.. Ends.Union(times).Order()];
        var parts = Enumerable.Range(0, ends.Length + 1)
            .ToLookup(part => part == ends.Length ? Ends.Length : Ends.Count(end => end < ends[part]));
        Arcs = [.. Arcs.SelectMany(arc => parts[arc.Period].Select(part => arc with { Period = part }))];
        Cuts = [.. Cuts.Select(cut => cut with
        {
            Nodes = [.. cut.Nodes.SelectMany(node => parts[node / width].Select(part => (part * width) + (node % width)))
                .Order()],
        })];
        (Ends, Values) = (ends, []);
        BoundsAtSplits.Add(Ranges[LowestRange()].Bound);
    }
}
