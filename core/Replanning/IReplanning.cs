using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The part of a line's plan that stays, and the moment from which the rest is planned. Times are ticks.</summary>
/// <param name="Slots">The slots that stay.</param>
/// <param name="Until">When the line can go on.</param>
/// <param name="Origin">Minute 0 of the instance that follows. It differs from <paramref name="Until"/> only among several
/// lines.</param>
/// <param name="Now">Nothing new may be asked of anybody before it.</param>
/// <param name="Upcoming">The unchanged jobs that were planned to follow.</param>
/// <param name="Certain">How many of those will follow exactly as planned.</param>
internal sealed record Past(Slot[] Slots, long Until, long Origin, long Now, Slot[] Upcoming, int Certain = 0)
{
    public long End() => Slots is [.., var last] ? last.End : 0;
}

/// <summary>
/// What a kind knows about going on from a line at work. <c>whole</c> is that one line under its true rules, with the jobs of
/// all the slots that are passed with it. Calendars, hard rules and several lines are not its concern.
/// </summary>
internal interface IReplanning
{
    /// <summary>Roughly how long its estimate takes for each job, against that of a changeover line.</summary>
    int EstimateCost => 1;

    /// <summary>Records what keeps an instance from being a running line.</summary>
    void Admit(Instance instance, Faults faults)
    {
    }

    /// <summary>
    /// Writes the state that the past leaves into a line whose minute 0 is its <c>Origin</c>. The caller sets <c>previous</c>.
    /// </summary>
    void CarryOver(Problem whole, Past past, JsonObject line)
    {
    }

    /// <summary>Copies what <see cref="CarryOver"/> has written into a line with other rules.</summary>
    void KeepState(JsonObject before, JsonObject line)
    {
    }

    /// <summary>Scales the quantities of an order, other than its duration, to a share of it.</summary>
    void Scale(JsonObject order, decimal share)
    {
    }

    /// <summary>Fits jobs that were planned on the carried-over line behind the past.</summary>
    Slot[] Join(Problem whole, Past past, Slot[] following, Placement placement) => following;

    /// <summary>
    /// How many ticks sooner any job can end, thanks to the past, than the carried-over line allows under this bound's
    /// assumptions.
    /// </summary>
    long HeadStart(Problem whole, Past past, string bound) => 0;

    /// <summary>
    /// Loosens a line just enough that slots which really ran pass the check, and notes each rule that they broke.
    /// </summary>
    /// <returns>The slots as the loosened line has them.</returns>
    Slot[] Restate(Problem whole, Slot[] slots, LineRestating line);

    /// <summary>Prices that keep the decisions of the upcoming slots; null if the kind's usual ones do as well.</summary>
    IOrderPricer? PricerFor(Problem rest, Approach approach, Slot[] upcoming) => null;
}

/// <summary>Prices the many orders of one line that differ a little from a known one. One object serves one thread.</summary>
internal interface IOrderPricer
{
    /// <summary>A cost by rules of thumb, in one pass. The plan cannot be laid out.</summary>
    Plan Estimate(int[] order);

    Plan Allocate(int[] order, Budget budget);
}
