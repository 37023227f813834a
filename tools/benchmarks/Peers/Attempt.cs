using Lineup.Core;
using Lineup.Core.Search;

namespace Lineup.Benchmarks.Peers;

/// <summary>A schedule that a peer had at some moment. It is laid out later, off the peer's clock.</summary>
internal sealed record Find(double Seconds, Func<Result> Lay);

/// <summary>One run of a peer: its limits, and what it found when. The clock includes building the model.</summary>
internal sealed class Attempt(Budget budget, int threads, int seed)
{
    private readonly List<Find> _finds = [];

    public Budget Budget => budget;

    public int Threads => threads;

    public int Seed => seed;

    /// <summary>In the order found.</summary>
    public IReadOnlyList<Find> Finds => _finds;

    /// <param name="lay">Must hold its own copy of the solver's values.</param>
    public void Offer(Func<Result> lay)
    {
        lock (_finds)
            _finds.Add(new Find(budget.SecondsUsed, lay));
    }
}
