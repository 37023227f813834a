using Lineup.Core.Model;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.CoilCoating.Allocators;

/// <summary>The thesis's tank rules with earliest-deadline-first crews. One object serves one thread.</summary>
/// <param name="line">The line.</param>
/// <param name="rules">The rules to try, of which the best counts: an α for the independent set heuristic, null for FIFO.</param>
/// <remarks>
/// The rules do not look at the clock, but each plan is priced in full, and one that misses a hard rule says so.
/// </remarks>
[Supports(Exact = Features.Transitions | Features.SetupTime,
    Valid = Features.Dates | Features.Calendar | Features.HardRules | Features.TransitionCosts)]
internal sealed class PublishedAllocator(CoilLine line, IReadOnlyList<double?> rules)
{
    public const string Fifo = "fifo";
    public const string IndependentSet = "independent-set";

    private readonly IndependentSetTanks _independentSet = new(line);
    private readonly EarliestDeadlineCrews _crews = new(line);

    public static IReadOnlyList<double?> AllRules { get; } = [null, .. IndependentSetTanks.Alphas];

    public Plan Allocate(int[] order)
    {
        Plan? best = null;
        foreach (var rule in rules)
        {
            var tanks = rule is { } alpha ? _independentSet.Choose(order, alpha) : FifoTanks.Choose(line, order);
            var plan = _crews.Staff(order, tanks).ToPlan(line);
            best = plan.Beats(best) ? plan : best;
        }
        return best!;
    }
}
