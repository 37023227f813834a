namespace Lineup.Core.Replanning;

/// <summary>Changes to the lines' orders. Each gives new arrays, and shares those of the lines that it leaves alone.</summary>
internal static class OrderMoves
{
    public static (int Line, int Place) Find(this int[][] orders, int job)
    {
        for (var line = 0; ; line++)
        {
            if (Array.IndexOf(orders[line], job) is >= 0 and var place)
                return (line, place);
        }
    }

    /// <summary>Puts a run of jobs in front of a place, which counts as it is before the move and lies outside the run.</summary>
    public static int[][] Relocated(this int[][] orders, int line, int from, int until, int toLine, int before)
    {
        int[][] moved = [.. orders];
        ReadOnlySpan<int> source = orders[line], target = orders[toLine], run = source[from..until];
        if (line != toLine)
        {
            moved[line] = [.. source[..from], .. source[until..]];
            moved[toLine] = [.. target[..before], .. run, .. target[before..]];
            return moved;
        }
        moved[line] = before <= from
            ? [.. source[..before], .. run, .. source[before..from], .. source[until..]]
            : [.. source[..from], .. source[until..before], .. run, .. source[before..]];
        return moved;
    }

    public static int[][] Swapped(this int[][] orders, int line, int place, int otherLine, int otherPlace)
    {
        int[][] swapped = [.. orders];
        (swapped[line], swapped[otherLine]) = ([.. orders[line]], [.. orders[otherLine]]);
        (swapped[line][place], swapped[otherLine][otherPlace]) = (orders[otherLine][otherPlace], orders[line][place]);
        return swapped;
    }
}
