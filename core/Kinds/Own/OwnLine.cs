using System.Collections.Concurrent;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.Own;

/// <summary>A line of a user's kind and its orders. It lends each thread a rule of its own.</summary>
internal sealed class OwnLine
{
    private readonly string _kind;
    private readonly ConcurrentBag<AllocationRule> _idle;
    private readonly Func<AllocationRule> _newRule;

    public OwnLine(string kind, OrderBook orders, AllocationRule rule, Func<AllocationRule> newRule)
    {
        (_kind, Orders, Clock, _idle, _newRule) = (kind, orders, new(orders), [rule], newRule);
        var least = orders.Count == 0 ? 0 : rule.LeastPauseMinutes;
        if (least is not (>= 0 and <= Limits.HorizonMinutes))
            throw Misuse($"has LeastPauseMinutes of {Wording.Number(least)}. Give from 0 to {Limits.HorizonMinutes}.");
        LeastPause = ScheduleBuilder.TicksIn(least);
    }

    public OrderBook Orders { get; }

    /// <summary>Null when the instance gives none.</summary>
    public TransitionModel? Transitions => Orders.Uses(Features.Transitions) ? Orders.Transitions : null;

    public LineClock Clock { get; }

    /// <summary>Ticks of stoppages and cleanings that the rule says every order needs.</summary>
    public long LeastPause { get; }

    public Pricer Borrow() => new(this, _idle.TryTake(out var rule) ? rule : _newRule());

    public void TakeBack(AllocationRule rule) => _idle.Add(rule);

    public Plan Price(int[] order, Draft? draft = null)
    {
        using var pricer = Borrow();
        return pricer.Price(order, draft).PlanOf(order);
    }

    public InvalidOperationException Misuse(string what) => new($"The allocation rule of the kind {_kind} {what}");
}
