namespace Lineup.Core.Kinds.Filling;

/// <summary>Lower bounds on how many groups some lots need.</summary>
internal static class Packing
{
    /// <summary>Martello and Toth's bound for bin packing, and one that counts items above a third. It sorts the sizes.</summary>
    public static int FewestBins(Span<long> sizes, long limit)
    {
        var total = 0L;
        foreach (var size in sizes)
            total += size;
        if (total <= limit)
            return Math.Min(1, sizes.Length);
        sizes.Sort();

        // Items from `small` up to `large` count by size. Those above share a bin with none of them.
        var (bins, large, halves) = (0L, sizes.Length, 0);
        for (var small = 0; small < large; total -= sizes[small++])
        {
            while (large > small && sizes[large - 1] + sizes[small] > limit)
                total -= sizes[--large];
            bins = Math.Max(bins, sizes.Length - large + ((total + limit - 1) / limit));
        }
        foreach (var size in sizes)
            halves += 3 * size > 2 * limit ? 2 : 3 * size > limit ? 1 : 0;
        return (int)Math.Max(bins, (halves + 1) / 2);
    }
}
