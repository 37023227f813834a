using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Batches;

/// <summary>All that a run of a batch carries from one turn to the next.</summary>
internal sealed record RunState(Standing Standing, Island Island, byte[]?[] BoundStates)
{
    /// <summary>A run of which only the standing is left. Its island begins again from the best plan.</summary>
    public static RunState Afresh(Run run, Standing standing)
    {
        standing = run.Relisted(standing with { Migrants = [] });
        return new(standing, new Island { Generation = standing.Generations }, new byte[]?[standing.Bounds.Length]);
    }
}

/// <summary>
/// A stretch of an ordinary run on one core. Its bounds, its island and the merge share one execution, because each of
/// their own would be billed at least the minimum.
/// </summary>
/// <param name="State">For the next turn.</param>
/// <param name="GainRate">The share of the objective saved in a second; null if no time was left for a search.</param>
/// <param name="StoppedBy">Set when the run is over.</param>
internal sealed record Turn(RunState State, double? GainRate, string? StoppedBy)
{
    private const double SearchShare = 0.9;
    private const double PolishShare = 0.05;

    // The first gains on an opening plan are large, and say little about the next.
    private const double FirstGainWeight = 0.1;

    // The bounds get their full share only when the search has stalled and a proof is in sight, which would save the most.
    private const double BoundsKeepOtherwise = 0.4;
    private const double ProvableGap = 0.1;

    /// <summary>The batch ends its runs, so their own limit is out of reach.</summary>
    public static SolveOptions Options(int? seed) => new() { Seconds = 86_400, Threads = 1, Islands = 1, Seed = seed };

    /// <param name="run">Made with <see cref="Options"/>.</param>
    /// <param name="before">Null for the first turn, which makes a plan however little time it has. Its island is changed.</param>
    /// <param name="seconds">The time that is left of the planned turn.</param>
    /// <param name="token">Ends the run with its best.</param>
    public static Turn Play(Run run, RunState? before, double seconds, CancellationToken token)
    {
        // The driver is told that the run's time ends with the turn's, which caps every step.
        var driver = new ThreadedDriver(run, run.Planner.SearchSeconds - (seconds * SearchShare));
        var standing = before?.Standing ?? run.Open(driver.Elapsed, token);
        var (island, states) = (before?.Island ?? new Island(), before?.BoundStates ?? new byte[]?[standing.Bounds.Length]);

        var (gain, searched) = (0.0, 0.0);
        if (before is null && GoesOn())
            gain += FirstGainWeight * PlayRound(Left() / 2);
        for (var began = driver.Elapsed; GoesOn(); searched = driver.Elapsed - began)
            gain += PlayRound(Left());

        if (standing.Best.Beats(before?.Standing.Best) && StopReason() is null)
            standing = run.Polish(standing, new Budget(Math.Max(0, Left() + (seconds * PolishShare)), token: token));
        return new Turn(new RunState(standing, island, states), searched > 0 ? gain / searched : null, StopReason());

        double Left() => run.Planner.SearchSeconds - driver.Elapsed;

        string? StopReason() => run.Planner.StopReason(standing, 0) ?? (token.IsCancellationRequested ? StopReasons.Request : null);

        bool GoesOn() => StopReason() is null && Left() > Math.Max(0.01, seconds / 20);

        // Returns the share of the objective that it saved.
        double PlayRound(double length)
        {
            var (round, best) = (run.Planner.Next(standing, 0, new Pace(length, length)), standing.Best);
            round = FavoursSearch(standing) ? round.FavouringSearch(BoundsKeepOtherwise) : round;
            standing = driver.Play(round, standing, [island], states, token);
            return best.Violation == 0 && best.Cost > 0 ? Math.Max(0, 1 - (standing.Best.Cost / best.Cost)) : 0;
        }
    }

    private static bool FavoursSearch(Standing standing) => standing is { Round: > 0, Best.Violation: 0 }
        && (standing.IsGaining() || Certificate.Gap(standing.Best.Cost, standing.LowerBound()) > ProvableGap);
}
