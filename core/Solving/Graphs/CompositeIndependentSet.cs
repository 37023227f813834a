using Lineup.Core.Solving.Search;

namespace Lineup.Core.Solving.Graphs;

/// <summary>
/// Maximum weight independent sets in m-composite 2-union graphs (thesis, Theorem 8.8). Rectangles that meet on the second
/// axis also overlap on the first, measured within their sections. So a sweep along the first axis need only remember the
/// chosen rectangle that is open in each section, which makes O(n^m) states.
/// </summary>
internal static class CompositeIndependentSet
{
    private const int None = -1;
    private const double WorkPerState = 2e-8;

    /// <returns>The indices of the chosen rectangles; null if the budget or the limit on states ended the sweep.</returns>
    public static int[]? Heaviest(IReadOnlyList<Rectangle> rectangles, Budget budget, int mostStates = 1_000_000)
    {
        var sections = rectangles.Select(rectangle => rectangle.Section + 1).DefaultIfEmpty().Max();
        List<State> states = [new([.. Enumerable.Repeat(None, sections)], 0, null)];
        var useful = Enumerable.Range(0, rectangles.Count).Where(index => rectangles[index].Weight > 0);
        foreach (var starting in useful.GroupBy(index => rectangles[index].First.Start).OrderBy(group => group.Key))
        {
            states = Close(states, rectangles, starting.Key);
            foreach (var index in starting)
            {
                budget.Spend(states.Count * WorkPerState);
                if (budget.IsOver || states.Count > mostStates)
                    return null;
                Open(states, rectangles, index);
            }
        }
        List<int> chosen = [];
        for (var link = states.MaxBy(state => state.Weight)!.Chosen; link is not null; link = link.Earlier)
            chosen.Add(link.Rectangle);
        return [.. chosen.Order()];
    }

    private static void Open(List<State> states, IReadOnlyList<Rectangle> rectangles, int index)
    {
        var rectangle = rectangles[index];
        for (int at = 0, count = states.Count; at < count; at++)
        {
            var state = states[at];
            if (state.Open[rectangle.Section] != None || state.Open.Any(Conflicts))
                continue;
            int[] open = [.. state.Open];
            open[rectangle.Section] = index;
            states.Add(new State(open, state.Weight + rectangle.Weight, new Link(index, state.Chosen)));
        }

        bool Conflicts(int other) => other != None && rectangles[other].ConflictsWith(rectangle);
    }

    // States that differ only in rectangles that have ended have the same future, so the heaviest stands for all.
    private static List<State> Close(List<State> states, IReadOnlyList<Rectangle> rectangles, long position)
    {
        var heaviest = new Dictionary<int[], State>(SameItems<int>.Comparer);
        foreach (var state in states)
        {
            int[] open = [.. state.Open.Select(index => index == None || rectangles[index].First.End <= position ? None : index)];
            if (!heaviest.TryGetValue(open, out var rival) || rival.Weight < state.Weight)
                heaviest[open] = state with { Open = open };
        }
        return [.. heaviest.Values];
    }

    private sealed record State(int[] Open, long Weight, Link? Chosen);

    private sealed class Link(int rectangle, Link? earlier)
    {
        public int Rectangle => rectangle;

        public Link? Earlier => earlier;
    }
}
