using Lineup.Core.Model;

namespace Lineup.Core.Solving.Runs;

/// <summary>Decides when a run stops, and how the next round's time is shared.</summary>
internal sealed class RoundPlanner(SolveOptions options, Strategy strategy, IReadOnlyList<IBound> bounds, int islands,
    int threads)
{
    private const double DefaultSeconds = 30;
    private const double ShortestRound = 0.005;
    private const double EarlySeconds = 1;
    private const double FirstWork = 0.1;
    private const double MostWork = 2;

    /// <summary>So that a run of very few generations is not mostly bounds.</summary>
    private const double WorkOfAGeneration = 0.02;

    /// <summary>The limit on the whole run; infinite when generations alone end it.</summary>
    public double Seconds { get; } = options.Seconds ?? (options.Generations is null ? DefaultSeconds : double.PositiveInfinity);

    /// <summary>When the rounds must end, so that polishing, checking and writing fit in the limit.</summary>
    public double SearchSeconds => Seconds - Math.Min(Seconds * 0.01, 0.1) - Math.Min(Seconds * 0.5, strategy.ReportSeconds)
        - (strategy.Polish is null ? 0 : Math.Min(Seconds * 0.04, 2));

    /// <summary>A cost at which the run can stop, given its bounds.</summary>
    public double? Target(Standing standing) => standing.LowerBound() / (1 - (options.Gap ?? 0));

    public string? StopReason(Standing standing, double elapsed)
    {
        var feasible = standing.Best.Violation == 0;
        if (standing.Infeasible)
            return StopReasons.Infeasible;
        if (feasible && standing.Best.Cost <= standing.LowerBound())
            return StopReasons.Optimal;
        if (feasible && standing.Best.Cost <= Target(standing))
            return StopReasons.Gap;
        if (islands == 0 && standing.Bounds.All(bound => bound.Finished))
            return StopReasons.Finished;
        if (standing.Generations >= options.Generations)
            return StopReasons.Generations;
        if (standing.Generations - standing.GenerationOfLastGain >= options.Stagnation)
            return StopReasons.Stagnation;
        return SearchSeconds - elapsed < ShortestRound ? StopReasons.Time : null;
    }

    /// <summary>
    /// A young search gains fast, and on a single thread each moment of a bound is taken from it. An exact method is
    /// likely to finish sooner than the search, and is not held back.
    /// </summary>
    public bool PutsSearchFirst(Standing standing, double elapsed) =>
        threads == 1 && strategy.ExactMethods.Count == 0 && elapsed < EarlySeconds && standing.IsGaining();

    public Round Next(Standing standing, double elapsed, Pace pace)
    {
        var open = Enumerable.Range(0, bounds.Count)
            .Where(index => !standing.Bounds[index].Finished)
            .OrderByDescending(index => bounds[index].Share)
            .ToArray();
        var growth = Math.Pow(2, Math.Min(standing.Round, 20));
        return options.Generations is { } generations
            ? Counted(standing, open, generations,
                Math.Min(Math.Min(FirstWork, WorkOfAGeneration * generations) * growth, MostWork))
            : Timed(standing, open,
                RoundSeconds(Math.Min(pace.FirstSeconds * growth, pace.LongestSeconds), SearchSeconds - elapsed));
    }

    // A stub of a last round would be mostly overhead, so the one before it takes the rest.
    private static double RoundSeconds(double usual, double left) => left < usual * 1.25 ? left : usual;

    private Round Counted(Standing standing, int[] open, int generations, double work)
    {
        var step = Math.Min(strategy.GenerationsPerRound, options.Stagnation ?? int.MaxValue);
        var until = Math.Min(standing.Generations + step, generations);
        return new Round(
            standing.Round + 1,
            [.. open.Select(index => new Slice(index, Work: work * bounds[index].Share / bounds[open[0]].Share))],
            [.. Enumerable.Range(0, islands).Select(index => new Slice(index, UntilGeneration: until))]);
    }

    // Bounds get half of the threads while there are islands; the islands fill what the bounds leave.
    private Round Timed(Standing standing, int[] open, double seconds)
    {
        var shares = open.Sum(index => bounds[index].Share);
        var boundThreads = islands == 0 ? threads : threads == 1 ? strategy.BoundsOnOneThread : threads / 2.0;
        Slice[] boundSlices =
            [.. open.Select(index => new Slice(index, seconds * Math.Min(1, boundThreads * bounds[index].Share / shares)))];
        var left = (threads * seconds) - boundSlices.Sum(slice => slice.Seconds ?? 0);
        var islandSeconds = open.Length == 0 ? seconds / Math.Ceiling((double)islands / threads)
            : Math.Min(seconds, left / islands);
        return new Round(standing.Round + 1, boundSlices,
            [.. Enumerable.Range(0, islands).Select(index => new Slice(index, islandSeconds))]);
    }
}
