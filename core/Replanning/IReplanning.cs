using System.Text.Json.Nodes;
using Lineup.Core.Files.Json;
using Lineup.Core.Solving;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Replanning;

/// <summary>The part of a plan that stays, and the moment from which the rest is planned. Times are ticks.</summary>
/// <param name="Slots">The jobs that stay.</param>
/// <param name="Until">At or after their end.</param>
/// <param name="Now">Nothing new may be asked of anybody before it.</param>
/// <param name="Upcoming">The unchanged jobs that were planned to follow.</param>
/// <param name="Certain">How many of those will follow exactly as planned.</param>
internal sealed record Past(Slot[] Slots, long Until, long Now, Slot[] Upcoming, int Certain = 0)
{
    public long End() => Slots is [.., var last] ? last.End : 0;
}

/// <summary>
/// What a kind knows about going on from a line at work. <c>whole</c> has all orders under the line's true rules.
/// </summary>
internal interface IReplanning
{
    /// <summary>Records what keeps an instance from being a running line.</summary>
    void Admit(Instance instance, Faults faults)
    {
    }

    /// <summary>
    /// Writes the state that the past leaves into a line whose minute 0 is its <c>Until</c>. The caller sets <c>previous</c>.
    /// </summary>
    void CarryOver(Problem whole, Past past, JsonObject line)
    {
    }

    /// <summary>Fits jobs that were planned on the carried-over line behind the past.</summary>
    Slot[] Join(Problem whole, Past past, Slot[] following) => following;

    /// <summary>
    /// How many ticks sooner any job can end, thanks to the past, than the carried-over line allows under this bound's assumptions.
    /// </summary>
    long HeadStart(Problem whole, Past past, string bound) => 0;

    /// <summary>
    /// Loosens an instance just enough that slots which really ran pass the check, with a note for each rule that they broke.
    /// </summary>
    /// <returns>The slots as the loosened instance has them.</returns>
    Slot[] Restate(Problem whole, Slot[] slots, JsonObject instance, List<string> notes);

    IOrderPricer PricerFor(Problem rest, Approach approach, Slot[] upcoming);
}

/// <summary>Prices the many orders that differ a little from a known one. One object serves one thread.</summary>
internal interface IOrderPricer
{
    /// <summary>
    /// The ticks of changeover, or <see cref="int.MaxValue"/> if forbidden. <paramref name="from"/> is the number of jobs at
    /// the start.
    /// </summary>
    long Between(int from, int to);

    /// <summary>A cost by rules of thumb, in one pass. The order may lack jobs, and the plan cannot be laid out.</summary>
    Plan Estimate(int[] order);

    Plan Allocate(int[] order, Budget budget);
}
