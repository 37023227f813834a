namespace Lineup.Core.Kinds.CoilCoating.Exact;

/// <summary>
/// Lagrange multipliers for crew capacity along a fixed order: a cost from 0 to 1 for a tick of crew time during each coil.
/// At these multipliers each coater may have a crew whenever it likes, so the coaters can be solved one by one.
/// </summary>
internal sealed class CrewMultipliers
{
    private readonly double[] _paid;

    /// <param name="starts">The production time at which each place begins, and last the end.</param>
    /// <param name="multipliers">For each place.</param>
    public CrewMultipliers(long[] starts, double[] multipliers)
    {
        (Starts, Values, _paid) = (starts, multipliers, new double[starts.Length]);
        for (var place = 0; place < multipliers.Length; place++)
            _paid[place + 1] = _paid[place] + (multipliers[place] * (starts[place + 1] - starts[place]));
    }

    public long[] Starts { get; }

    public double[] Values { get; }

    /// <summary>What one crew costs from a place to the end.</summary>
    public double From(int place) => _paid[^1] - _paid[place];

    /// <summary>What one crew costs from the start of a place until a later moment.</summary>
    public double Until(int place, long moment)
    {
        var at = place;
        while (at < Values.Length - 1 && Starts[at + 1] < moment)
            at++;
        return moment <= Starts[place] ? 0 : _paid[at] - _paid[place] + (Values[at] * (moment - Starts[at]));
    }

    /// <summary>
    /// The stretch of a setup between two places that hides most beyond its cost: that gain, and where it starts.
    /// </summary>
    public (double Gain, long Start) BestStretch(int opens, int closes, long setup)
    {
        if (Starts[closes] - Starts[opens] <= setup)
            return (Starts[closes] - Starts[opens] - (_paid[closes] - _paid[opens]), Starts[opens]);

        // Multipliers are constant during a coil, so a cheapest stretch begins or ends where a coil does.
        var (cheapest, start) = (double.PositiveInfinity, 0L);
        for (int place = opens, early = opens; place <= closes && cheapest > 0; place++)
        {
            if (Starts[place] + setup <= Starts[closes])
                Consider(Until(place, Starts[place] + setup), Starts[place]);
            var begin = Starts[place] - setup;
            while (early < place && Starts[early + 1] <= begin)
                early++;
            if (begin >= Starts[opens])
                Consider(_paid[place] - _paid[early] - Until(early, begin), begin);
        }
        return (setup - cheapest, start);

        void Consider(double cost, long begin) => (cheapest, start) = cost < cheapest ? (cost, begin) : (cheapest, start);
    }
}
