using Lineup.Core;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Benchmarks.Peers;

/// <summary>A schedule that a peer had at some moment. It is laid out later, off the peer's clock.</summary>
/// <param name="Seconds">When it was found.</param>
/// <param name="Lay">Makes the schedule.</param>
/// <param name="Objective">If it is known without laying out.</param>
internal sealed record Find(double Seconds, Func<Result> Lay, double? Objective = null);

/// <summary>One run of a peer: its limits, and what it found when. The clock includes building the model.</summary>
internal sealed class Attempt(Budget budget, int threads, int seed)
{
    private readonly List<Find> _finds = [];
    private Plan? _best;

    public Budget Budget => budget;

    public int Threads => threads;

    public int Seed => seed;

    /// <summary>Is told the cost of each better plan.</summary>
    public Action<double>? Gained { get; init; }

    /// <summary>Those so far, in the order found.</summary>
    public IReadOnlyList<Find> Finds
    {
        get
        {
            lock (_finds)
                return [.. _finds];
        }
    }

    /// <param name="lay">Must hold its own copy of the solver's values.</param>
    public void Offer(Func<Result> lay)
    {
        lock (_finds)
            _finds.Add(new Find(budget.SecondsUsed, lay));
    }

    /// <summary>Keeps a plan if it has no forbidden pair and beats the plans before it.</summary>
    public void Offer(Instance instance, Plan plan)
    {
        lock (_finds)
        {
            if (plan.Violation > 0 || !plan.Beats(_best))
                return;
            _best = plan;
            _finds.Add(new Find(budget.SecondsUsed, () => new ResultBuilder(instance).Lay(plan), plan.Cost));
        }
        Gained?.Invoke(plan.Cost);
    }
}
