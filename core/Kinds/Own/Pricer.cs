using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.Own;

/// <summary>What an order costs. Less violation comes before any cost.</summary>
internal readonly record struct Price(long Violation, double Cost, long SetupTime)
{
    public bool Beats(Price other) => (Violation, Cost, SetupTime).CompareTo((other.Violation, other.Cost, other.SetupTime)) < 0;

    public Plan PlanOf(int[] order) => new(order, [], Cost, Violation) { SetupTime = SetupTime };
}

/// <summary>One thread's use of a rule. Pricing allocates nothing.</summary>
internal sealed class Pricer(OwnLine line, AllocationRule rule) : IDisposable
{
    private const double WorkPerJob = 2e-8;
    private readonly ScheduleBuilder _schedule = new(line);

    /// <summary>The counted work of pricing one order, with a rule of the usual speed.</summary>
    public double Work { get; } = WorkPerJob * (line.Orders.Count + 5);

    public Price Price(int[] order, Draft? draft = null)
    {
        var totals = Run(order, draft);
        return new Price(totals.Violation, line.Orders.Objective.Of(totals), totals.SetupTime);
    }

    public Totals Run(int[] order, Draft? draft = null)
    {
        _schedule.Begin(order, draft);
        if (order.Length > 0)
            rule.Allocate(order, _schedule);
        var totals = _schedule.End();
        if (_schedule.Paused < line.LeastPause && totals.Violation == 0)
            throw FalseBound(order);
        return totals;
    }

    public void Dispose() => line.TakeBack(rule);

    private InvalidOperationException FalseBound(int[] order) => line.Misuse(
        $"has LeastPauseMinutes of {Wording.Number(Ticks.ToMinutes(line.LeastPause))}, but pauses for "
        + $"{Wording.Number(Ticks.ToMinutes(_schedule.Paused))} in the order "
        + $"{Wording.List([.. order.Select(job => line.Orders.Jobs[job].Id)])}. Give a value that no order falls below.");
}
