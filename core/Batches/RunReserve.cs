using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Batches;

/// <summary>Keeps a single run, whose slices are executions of their own, under a ceiling.</summary>
internal sealed class RunReserve(Ceiling ceiling, int threads, int jobs)
{
    private const double Contingency = 0.02;
    private const double LongestPolish = 2;
    private const double LongestRun = 86_400;
    private const double ShortestSlice = 0.25;

    // A slice that is limited by counted work gets a limit by the clock too, far above its usual time.
    private const double LongestCountedSlice = 60;

    /// <summary>The options with the ceiling in place of the default time limit.</summary>
    /// <exception cref="InputException">The ceiling is too low for a first schedule.</exception>
    public static SolveOptions Admit(Ceiling ceiling, SolveOptions options, int jobs, string path)
    {
        ceiling.Demand(ceiling.InBothUnits(unit => Least(unit, jobs)), path, "a first schedule");
        return options is { Seconds: null, Generations: null }
            ? options with { Seconds = Math.Min(ceiling.Worth(), LongestRun) }
            : options;
    }

    /// <summary>The elapsed time to tell a run's opening, so that it plans with no more than a part of the ceiling.</summary>
    public double ElapsedAtOpening(RoundPlanner planner) => double.IsFinite(planner.SearchSeconds)
        ? Math.Max(0, planner.SearchSeconds - Math.Max(Reserves.FirstSeconds(jobs), (ceiling.Worth() - Least(ceiling, jobs)) / 2))
        : 0;

    /// <summary>The round, cut to what can be reserved; null if nothing can. The bounds go before the search does.</summary>
    /// <param name="round">As planned.</param>
    /// <param name="spent">So far.</param>
    /// <param name="last">The round before; null after the opening.</param>
    /// <param name="overrun">The most that a slice of it took past its time.</param>
    public Round? Fit(Round round, Bill spent, Round? last, double overrun)
    {
        // A bound's state does not outlast a round without it.
        round = last is { Bounds: [] } ? round with { Bounds = [] } : round;
        var free = (ceiling.Worth() * (1 - Contingency)) - ceiling.Worth(spent) - Closing(ceiling, jobs);
        var slack = Math.Max(Reserves.FirstSeconds(jobs) + ShortestSlice, 2 * overrun);
        return Shortened(round) ?? (round.Islands.Length > 0 ? Shortened(round with { Bounds = [] }) : null);

        Round? Shortened(Round planned)
        {
            for (var cap = LongestCountedSlice; cap >= ShortestSlice; cap *= 0.8)
            {
                var cut = planned with { Bounds = Capped(planned.Bounds, cap), Islands = Capped(planned.Islands, cap) };
                double[] prices = [.. cut.Bounds.Concat(cut.Islands).Select(slice => ceiling.Price(slice.Seconds!.Value + slack))];
                // A crash repeats the slices that were running.
                if (prices.Sum() + prices.OrderDescending().Take(threads).Sum() <= free)
                    return cut;
            }
            return null;
        }
    }

    private static Slice[] Capped(Slice[] slices, double cap) =>
        [.. slices.Select(slice => slice with { Seconds = Math.Min(slice.Seconds ?? cap, cap) })];

    private static double Least(Ceiling ceiling, int jobs) =>
        (ceiling.Price(2 * Reserves.FirstSeconds(jobs)) + Closing(ceiling, jobs)) / (1 - Contingency);

    // Any round may be the last, whose closing polishes. It may be delivered twice too.
    private static double Closing(Ceiling ceiling, int jobs) =>
        ceiling.Price(Reserves.FirstSeconds(jobs)) + LongestPolish + ceiling.Price(0);
}
