using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Counts the built-in changeovers, cleanings, repeat gaps and tank fillings that no order avoids. Leaving lots out never makes
/// these longer, so it also counts each capacity's lots alone, and the lots that are released late.
/// </summary>
[Supports(Valid = Features.Transitions | Features.Dates | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class CountingBound(FillingLine line, SharedBounds shared) : IBound
{
    private const int MostSubsets = 32;

    public string Name => "counting";

    public double Share => 0;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) => shared.Step(
        new(Makespan(line), SetupTime: line.Orders.Uses(Features.SetupTerms) ? SetupTime(line) : 0), finished: true);

    public static long Makespan(FillingLine line)
    {
        var lots = ByProduct(line);
        long[] releases = [.. line.Lots.Select(lot => lot.Release).Append(0).Distinct().Order()];
        var released = releases
            .Where((_, index) => index % (1 + (releases.Length / MostSubsets)) == 0 || index == releases.Length - 1)
            .Select(release => Array.FindAll(lots, lot => line.Lots[lot].Release >= release));
        var governed = Enumerable.Range(0, Math.Min(MostSubsets, line.Capacities.Length))
            .Select(capacity => Array.FindAll(lots, lot => line.Lots[lot].Capacities.Contains(capacity)));
        var subsets = new SubsetMakespan(line);
        return released.Concat(governed).Max(subset => subset.Length == 0 ? 0 : subsets.MakespanOf(subset));
    }

    /// <summary>Changeovers and cleanings alone, since a wait is no setup time.</summary>
    public static long SetupTime(FillingLine line)
    {
        if (line.Count == 0)
            return 0;
        var setups = new CountingRelaxation(line.WithoutGaps);
        setups.Take(ByProduct(line));
        var first = line.Lots.Min(lot => line.Changeover(line.Previous, lot.Product));
        var (time, age) = (Math.Max(first, line.CleaningTime) + setups.TimeFromStart(0), first + Math.Max(0, line.SinceLast));
        return (age <= line.Interval ? Math.Min(time, first + setups.TimeFromStart(age)) : time) - line.Orders.TotalDuration;
    }

    private static int[] ByProduct(FillingLine line) =>
        [.. Enumerable.Range(0, line.Count).OrderBy(lot => line.Lots[lot].Product)];
}
