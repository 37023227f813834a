using Lineup.Core;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers;

/// <summary>The published algorithm: <c>--method classic --no-bounds</c>, in rounds short enough to time each gain.</summary>
internal sealed class ClassicPeer : IPeer
{
    private const double GenerationsPerWork = 20;
    private const double ShortestRound = 0.02;
    private const double RoundShareOfElapsed = 0.02;

    public string Name => "classic";

    public bool Takes(Instance instance)
    {
        try
        {
            _ = new Run(instance, new SolveOptions { Method = Name });
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    public void Solve(Instance instance, Attempt attempt)
    {
        var budget = attempt.Budget;
        var options = new SolveOptions { Method = Name, NoBounds = true, Seed = attempt.Seed, Threads = attempt.Threads };
        var run = new Run(instance, double.IsFinite(budget.SecondsLeft)
            ? options with { Seconds = budget.SecondsUsed + budget.SecondsLeft }
            : options with { Generations = (int)Math.Ceiling(budget.WorkLeft * GenerationsPerWork) });
        var driver = new ThreadedDriver(run, budget.SecondsUsed)
        {
            Progress = (standing, _) => attempt.Offer(instance, standing.Best),
        };

        // A graph search stores and reloads its graph between rounds, so short ones would slow it.
        if (run.Islands == 0 || !double.IsFinite(budget.SecondsLeft))
            driver.Rounds(budget.Token);
        else
            EvolveInShortRounds(run, driver, budget.Token);
    }

    // Rounds end with a generation, and islands exchange plans only at the usual pace, so the algorithm stays the same.
    private static void EvolveInShortRounds(Run run, ThreadedDriver driver, CancellationToken token)
    {
        var standing = run.Open(driver.Elapsed, token);
        Island[] islands = [.. Enumerable.Range(0, run.Islands).Select(_ => new Island())];
        var (generations, exchangeAt) = (1, Pace.InProcess.FirstSeconds);
        driver.Progress!(standing, driver.Elapsed);
        while (!token.IsCancellationRequested && run.Planner.StopReason(standing, driver.Elapsed) is null)
        {
            var began = driver.Elapsed;
            if (began < exchangeAt)
                standing = standing with { Migrants = new Plan?[islands.Length] };
            else
                exchangeAt = began + Math.Min(began, Pace.InProcess.LongestSeconds);
            Slice[] slices =
                [.. islands.Select((island, index) => new Slice(index, UntilGeneration: island.Generation + generations))];
            standing = driver.Play(new Round(standing.Round + 1, [], slices), standing, islands, [], token);
            driver.Progress(standing, driver.Elapsed);
            var wanted = Math.Max(ShortestRound, began * RoundShareOfElapsed);
            generations = (int)Math.Clamp(generations * wanted / (driver.Elapsed - began), 1, 2 * generations);
        }
    }
}
