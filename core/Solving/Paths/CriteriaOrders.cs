using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// The constructed orders of the published initial population (thesis §9.1.1): sort by two criteria, then sweep, passing
/// over jobs that would need a transition for a third. The criteria are the transition rules; a matrix has none.
/// </summary>
internal static class CriteriaOrders
{
    /// <summary>One order for each choice of criteria, in random order of the choices.</summary>
    public static IEnumerable<int[]> Of(TransitionModel transitions, int[] pinned, Rng rng)
    {
        var rules = Enumerable.Range(0, transitions.Rules.Length).ToArray();
        var choices = (from first in rules
                       from second in rules
                       from third in rules
                       where rules.Length < 3 || (first != second && third != first && third != second)
                       select (first, second, third)).ToArray();
        rng.Shuffle(choices.AsSpan());
        return choices.Select(choice => Sweep(transitions, pinned, choice.first, choice.second, choice.third));
    }

    public static int[] Sweep(TransitionModel transitions, int[] pinned, int first, int second, int third)
    {
        var (firsts, seconds) = (transitions.Values[first], transitions.Values[second]);
        var waiting = Enumerable.Range(0, transitions.Count).Except(pinned)
            .OrderByDescending(job => firsts[job]?.Number).ThenBy(job => firsts[job]?.Key, StringComparer.Ordinal)
            .ThenByDescending(job => seconds[job]?.Number).ThenBy(job => seconds[job]?.Key, StringComparer.Ordinal)
            .ToList();
        List<int> order = [.. pinned];
        while (waiting.Count > 0)
        {
            List<int> passedOver = [];
            order.Add(waiting[0]);
            foreach (var job in waiting.Skip(1))
                (transitions.ByRule(third, order[^1], job) == 0 ? order : passedOver).Add(job);
            waiting = passedOver;
        }
        return [.. order];
    }
}
