namespace Lineup.Core.Kinds.CoilCoating.Allocators;

/// <summary>The plant's rule (thesis §9.1.2): switch tanks exactly when the colour changes.</summary>
internal static class FifoTanks
{
    /// <summary>Gives <see cref="Allocation.Tanks"/>.</summary>
    public static int[] Choose(CoilLine line, ReadOnlySpan<int> order)
    {
        var tanks = new int[order.Length];
        for (var coater = 0; coater < line.Coaters.Length; coater++)
        {
            if (!line.Coaters[coater].IsShuttle)
                continue;
            var (tank, last) = (0, CoilLine.Nothing);
            for (var place = 0; place < order.Length; place++)
            {
                var needed = line.Content(order[place], coater);
                if (needed == CoilLine.Nothing)
                    continue;
                if (last == CoilLine.Nothing)
                    tank = !SameColor(line.Initial(coater, 0), needed) && SameColor(line.Initial(coater, 1), needed) ? 1 : 0;
                else if (!SameColor(last, needed))
                    tank ^= 1;
                tanks[place] |= tank << coater;
                last = needed;
            }
        }
        return tanks;
    }

    private static bool SameColor(int one, int other) => CoilLine.ColorOf(one) == CoilLine.ColorOf(other);
}
