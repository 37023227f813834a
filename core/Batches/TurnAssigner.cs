namespace Lineup.Core.Batches;

/// <summary>List scheduling of a round's turns on cores, whose shares of the budget together stay within what is free.</summary>
internal sealed class TurnAssigner(Ceiling ceiling, Reserves reserves, int cores, double free, double longestShare)
{
    private readonly Draft[] _shares = [.. Enumerable.Range(0, cores).Select(_ => new Draft())];

    /// <summary>The worth of the turns so far, if none overruns.</summary>
    public double Planned => _shares.Sum(share => share.Load);

    public bool HasIdleCore => _shares.Any(share => share.Turns.Count == 0);

    private double Left => free - _shares.Sum(share => share.Load + share.Headroom);

    /// <summary>
    /// Puts a turn on the least loaded core that can pay for it. A core plays one turn at a time, so one headroom does.
    /// </summary>
    public bool TryAdd(PlannedTurn planned)
    {
        var (price, headroom, left) = (ceiling.Price(planned.Seconds), reserves.Headroom(planned), Left);
        var share = _shares
            .Where(share => (share.Turns.Count == 0 || share.Load + price <= longestShare)
                && price + Math.Max(0, headroom - share.Headroom) <= left)
            .MinBy(share => share.Load);
        if (share is null)
            return false;
        share.Turns.Add(planned);
        (share.Load, share.Headroom) = (share.Load + price, Math.Max(share.Headroom, headroom));
        return true;
    }

    /// <summary>What is still free is lent to the cores, so that small overruns cost them no turn.</summary>
    public CoreShare[] Shares()
    {
        var lent = Math.Min(1, Left / Planned);
        return [.. _shares.Where(share => share.Turns.Count > 0)
            .Select(share => new CoreShare([.. share.Turns], (share.Load * (1 + lent)) + share.Headroom))];
    }

    private sealed class Draft
    {
        public List<PlannedTurn> Turns { get; } = [];

        public double Load { get; set; }

        public double Headroom { get; set; }
    }
}
