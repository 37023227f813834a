using System.Text.Json.Serialization;
using Lineup.Core.Model;

namespace Lineup.Core.Solving.Search;

/// <summary>An order of the jobs and the decisions along it. Its arrays are never changed once it is made.</summary>
/// <param name="Order">Job indices, pinned jobs first.</param>
/// <param name="Choices">The kind's own encoding of tanks, cleanings and the like: enough to lay the plan out again.</param>
/// <param name="Cost">The objective, as a result states it.</param>
/// <param name="Violation">
/// By how much it misses hard rules, as in <see cref="Totals"/>. Only a plan with none is a schedule.
/// </param>
internal sealed record Plan(
    [property: JsonPropertyName("order")] int[] Order,
    [property: JsonPropertyName("choices")] long[] Choices,
    [property: JsonPropertyName("cost")] double Cost,
    [property: JsonPropertyName("forbidden")] long Violation = 0)
{
    public static IComparer<Plan> BestFirst { get; } =
        Comparer<Plan>.Create((one, other) =>
            (one.Violation, one.Cost, one.SetupTime).CompareTo((other.Violation, other.Cost, other.SetupTime)));

    /// <summary>Ticks of transitions, stoppages and cleanings, which decide between plans of one cost.</summary>
    [JsonPropertyName("setupTime")]
    public long SetupTime { get; init; }

    /// <summary>Whether no other choices are better for this order; null when nobody asked.</summary>
    [JsonPropertyName("allocationProven")]
    public bool? AllocationProven { get; init; }

    public static Plan Of(int[] order, long[] choices, in Totals totals, Objective objective) =>
        new(order, choices, objective.Of(totals), totals.Violation) { SetupTime = totals.SetupTime };

    public bool Beats(Plan? other) => other is null || BestFirst.Compare(this, other) < 0;

    /// <summary>The number of jobs whose predecessor differs. Jobs of one class count as the same job.</summary>
    public int DistanceTo(Plan other, int[]? classOf = null)
    {
        if (classOf is not null)
            return ClassDistanceTo(other, classOf);
        var before = Order.Length <= 1024 ? stackalloc int[Order.Length] : new int[Order.Length];
        for (var place = 0; place < Order.Length; place++)
            before[Order[place]] = place == 0 ? -1 : Order[place - 1];
        var distance = 0;
        for (var place = 0; place < Order.Length; place++)
            distance += before[other.Order[place]] == (place == 0 ? -1 : other.Order[place - 1]) ? 0 : 1;
        return distance;
    }

    private int ClassDistanceTo(Plan other, int[] classOf)
    {
        var (mine, theirs) = (Arcs(Order), Arcs(other.Order));
        var shared = 0;
        for (int left = 0, right = 0; left < mine.Length && right < theirs.Length;)
        {
            var order = mine[left].CompareTo(theirs[right]);
            shared += order == 0 ? 1 : 0;
            left += order <= 0 ? 1 : 0;
            right += order >= 0 ? 1 : 0;
        }
        return Order.Length - shared;

        long[] Arcs(int[] order)
        {
            var arcs = new long[order.Length];
            for (var place = 0; place < order.Length; place++)
                arcs[place] = ((place == 0 ? -1L : classOf[order[place - 1]]) * order.Length) + classOf[order[place]];
            Array.Sort(arcs);
            return arcs;
        }
    }
}
