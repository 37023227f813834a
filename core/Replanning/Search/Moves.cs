namespace Lineup.Core.Replanning;

/// <summary>The jobs that have left their order: the fewest that must be taken out so that the others run as before.</summary>
internal static class Moves
{
    /// <summary>Among the jobs that both schedules have. One that has changed its line has moved.</summary>
    public static string[] Between(Result before, Result after)
    {
        if (before.Lines is null || after.Lines is null)
            return Between(before.Sequence, after.Sequence);
        var (known, old) = (before.Sequence.ToHashSet(), before.Lines.ToDictionary(line => line.Name, line => line.Sequence));
        return [.. after.Lines.SelectMany(line => old.GetValueOrDefault(line.Name, []) is var was
            ? Between(was, line.Sequence).Concat(line.Sequence.Where(known.Contains).Except(was))
            : [])];
    }

    /// <summary>Among the jobs that both sequences have.</summary>
    public static string[] Between(IReadOnlyList<string> before, IReadOnlyList<string> after)
    {
        var placeOf = before.Index().ToDictionary(each => each.Item, each => each.Index);
        int[] places = [.. after.Where(placeOf.ContainsKey).Select(job => placeOf[job])];
        var rank = new int[places.Length];
        var wanted = LongestRise(places, rank);
        var moved = new Stack<string>();
        for (var index = places.Length - 1; index >= 0; index--)
        {
            if (rank[index] == wanted)
                wanted--;
            else
                moved.Push(before[places[index]]);
        }
        return [.. moved];
    }

    // Patience sorting. rank is the length of the longest rise that ends at each entry.
    private static int LongestRise(int[] places, int[] rank)
    {
        List<int> ends = [];
        foreach (var (index, place) in places.Index())
        {
            var pile = ~ends.BinarySearch(place);
            if (pile == ends.Count)
                ends.Add(place);
            (ends[pile], rank[index]) = (place, pile + 1);
        }
        return ends.Count;
    }
}
