namespace Lineup.Core.Batches;

/// <summary>Spreads a round's turns over lanes whose purses together stay within what is free.</summary>
internal sealed class LanePacker(Ceiling ceiling, Reserves reserves, int cores, double free, double longestLane)
{
    private readonly Draft[] _lanes = [.. Enumerable.Range(0, cores).Select(_ => new Draft())];

    /// <summary>The worth of the turns so far, if none overruns.</summary>
    public double Planned => _lanes.Sum(lane => lane.Load);

    public bool HasIdleCore => _lanes.Any(lane => lane.Grants.Count == 0);

    private double Left => free - _lanes.Sum(lane => lane.Load + lane.Headroom);

    /// <summary>
    /// Puts a turn on the least loaded lane that can pay for it. A lane plays one turn at a time, so one headroom does.
    /// </summary>
    public bool TryAdd(Grant grant)
    {
        var (price, headroom, left) = (ceiling.Price(grant.Seconds), reserves.Headroom(grant), Left);
        var lane = _lanes
            .Where(lane => (lane.Grants.Count == 0 || lane.Load + price <= longestLane)
                && price + Math.Max(0, headroom - lane.Headroom) <= left)
            .MinBy(lane => lane.Load);
        if (lane is null)
            return false;
        lane.Grants.Add(grant);
        (lane.Load, lane.Headroom) = (lane.Load + price, Math.Max(lane.Headroom, headroom));
        return true;
    }

    /// <summary>What is still free is lent to the lanes, so that small overruns cost them no turn.</summary>
    public Lane[] Lanes()
    {
        var lent = Math.Min(1, Left / Planned);
        return [.. _lanes.Where(lane => lane.Grants.Count > 0)
            .Select(lane => new Lane([.. lane.Grants], (lane.Load * (1 + lent)) + lane.Headroom))];
    }

    private sealed class Draft
    {
        public List<Grant> Grants { get; } = [];

        public double Load { get; set; }

        public double Headroom { get; set; }
    }
}
