using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// Counts the changeovers, cleanings, repeat gaps and tank fillings that no order avoids. Leaving lots out never makes a
/// schedule longer, so it also counts each capacity's lots alone, and the lots that are released late.
/// </summary>
[Supports(Exact = Features.Dates,
    Excluded = Features.Transitions | Features.Calendar | Features.HardRules | Features.SetupTerms)]
internal sealed class CountingBound(FillingLine line, SharedBounds shared) : IBound
{
    private const int MostSubsets = 32;

    public string Name => "counting";

    public double Share => 0;

    public BoundStep Advance(byte[]? state, Plan incumbent, Budget budget) =>
        shared.Step(new(Makespan(line)), finished: true);

    public static long Makespan(FillingLine line)
    {
        int[] lots = [.. Enumerable.Range(0, line.Count).OrderBy(lot => line.Lots[lot].Product)];
        long[] releases = [.. line.Lots.Select(lot => lot.Release).Append(0).Distinct().Order()];
        var released = releases
            .Where((_, index) => index % (1 + (releases.Length / MostSubsets)) == 0 || index == releases.Length - 1)
            .Select(release => Array.FindAll(lots, lot => line.Lots[lot].Release >= release));
        var governed = Enumerable.Range(0, Math.Min(MostSubsets, line.Capacities.Length))
            .Select(capacity => Array.FindAll(lots, lot => line.Lots[lot].Capacities.Contains(capacity)));
        var relaxation = new CountingRelaxation(line);
        return released.Concat(governed).Max(subset => subset.Length == 0 ? 0 : MakespanOf(subset, relaxation, line));
    }

    private static long MakespanOf(int[] lots, CountingRelaxation relaxation, FillingLine line)
    {
        relaxation.Take(lots);
        var start = lots.Min(lot => EarliestStart(line, lot));
        var end = Math.Max(start, line.CleaningTime) + relaxation.TimeFromStart(0);
        if (start + line.SinceLast <= line.Interval)
            end = Math.Min(end, start + relaxation.TimeFromStart(start + line.SinceLast));
        var chains = lots
            .Where(lot => line.Lots[lot].Repeat >= 0)
            .GroupBy(lot => line.Lots[lot].Repeat,
                (repeat, members) => members.Min(lot => EarliestStart(line, lot)) + relaxation.RepeatChains[repeat]);
        return chains.Append(end).Max();
    }

    private static long EarliestStart(FillingLine line, int lot) =>
        Math.Max(line.Lots[lot].Release, line.Changeover(line.Previous, line.Lots[lot].Product));
}
