namespace Lineup.Core.Kinds.CoilCoating.Bounds;

/// <summary>A tank between two coils.</summary>
/// <param name="Content">As in <see cref="CoilLine"/>.</param>
/// <param name="Idle">Production time since its last coil.</param>
/// <param name="Bank">Crew time since that coil that no earlier setup has used.</param>
internal record struct Tank(int Content, long Idle = 0, long Bank = 0)
{
    /// <summary>Whether its next use costs nothing: it is fresh, or its past is unknown.</summary>
    public readonly bool IsFree => Content == CoilLine.Nothing;
}

/// <summary>
/// The line's setups if crews could split them at will and pool their time. The work hidden is then a maximum flow, which
/// a greedy rule finds: each setup, when it falls due, takes the earliest crew time left since its tank fell idle. No real
/// schedule hides more, and all that the rule needs of the past is one <see cref="Tank"/> for each tank.
/// </summary>
/// <remarks>
/// Shuttle k has the places 2k, for the tank used last, and 2k + 1. Bit k of a set of switches moves a coil to the latter.
/// </remarks>
internal sealed class TankRelaxation
{
    private readonly CoilLine _line;
    private readonly int[] _coaterAt;
    private readonly int _crews;

    /// <param name="line">The line.</param>
    /// <param name="mostShuttles">
    /// The shuttles with the least setup work beyond this number are left out, as if it were free.
    /// </param>
    public TankRelaxation(CoilLine line, int mostShuttles)
    {
        var coaters = Enumerable.Range(0, line.Coaters.Length).ToLookup(coater => line.Coaters[coater].IsShuttle);
        int[] shuttles = [.. coaters[true].OrderByDescending(Workload).Take(mostShuttles)];
        (_line, Shuttles, _crews) = (line, shuttles.Length, Math.Min(line.Crews, line.Coaters.Length));
        _coaterAt = [.. shuttles.SelectMany(coater => new[] { coater, coater }), .. coaters[false]];

        long Workload(int coater) =>
            Enumerable.Range(0, line.Count).Select(coil => line.Content(coil, coater)).DistinctBy(CoilLine.ColorOf).Count()
            * ((long)line.Coaters[coater].ColorChange + line.Coaters[coater].RollerChange);
    }

    public int Shuttles { get; }

    public double Speedup => _line.Speedup;

    public Tank[] Unknown() => [.. _coaterAt.Select(_ => new Tank(CoilLine.Nothing))];

    public Tank[] AtStart() =>
        [.. _coaterAt.Select((coater, place) => new Tank(_line.Initial(coater, IsShuttle(place) ? place & 1 : 0)))];

    /// <summary>The shuttles on which a switch can pay. It cannot if staying is free and keeps a free tank in hand.</summary>
    public int UsefulSwitches(ReadOnlySpan<Tank> tanks, int job)
    {
        var useful = 0;
        for (var place = 0; place < 2 * Shuttles; place += 2)
        {
            if (Uses(job, place) && !(tanks[place + 1].IsFree && Need(tanks[place], place, job) == 0))
                useful |= 1 << (place >> 1);
        }
        return useful;
    }

    /// <summary>The shuttles whose last tank holds just what the coil needs.</summary>
    public int Unchanged(ReadOnlySpan<Tank> tanks, int job)
    {
        var unchanged = 0;
        for (var place = 0; place < 2 * Shuttles; place += 2)
            unchanged |= tanks[place].Content == Needed(job, place) ? 1 << (place >> 1) : 0;
        return unchanged;
    }

    /// <summary>The switches of the FIFO rule, once each shuttle's first coil has its tank.</summary>
    public int FifoSwitches(ReadOnlySpan<Tank> tanks, int job)
    {
        var switches = 0;
        for (var place = 0; place < 2 * Shuttles; place += 2)
        {
            if (Uses(job, place) && CoilLine.ColorOf(tanks[place].Content) != CoilLine.ColorOf(Needed(job, place)))
                switches |= 1 << (place >> 1);
        }
        return switches;
    }

    /// <summary>
    /// Turns each coil's switches into <see cref="Allocation.Tanks"/>. Shuttles that are left out keep the tanks given.
    /// </summary>
    public int[] TanksAfter(int[] order, IReadOnlyList<int> switches, int[] given)
    {
        int[] tanks = [.. given];
        for (var shuttle = 0; shuttle < Shuttles; shuttle++)
        {
            for (int place = 0, tank = 0, bit = 1 << _coaterAt[2 * shuttle]; place < order.Length; place++)
            {
                tank ^= (switches[place] >> shuttle) & 1;
                tanks[place] = tank == 1 && Uses(order[place], 2 * shuttle) ? tanks[place] | bit : tanks[place] & ~bit;
            }
        }
        return tanks;
    }

    /// <summary>The places of the tanks that have crew time in hand, least first, for <see cref="Price"/>.</summary>
    public static int[] Banked(Tank[] tanks)
    {
        Span<int> places = stackalloc int[tanks.Length];
        var count = 0;
        for (var place = 0; place < tanks.Length; place++)
        {
            if (tanks[place].IsFree || tanks[place].Bank == 0)
                continue;
            var at = count++;
            for (; at > 0 && tanks[places[at - 1]].Bank > tanks[place].Bank; at--)
                places[at] = places[at - 1];
            places[at] = place;
        }
        return places[..count].ToArray();
    }

    /// <summary>
    /// What <see cref="SetUp"/> would return for each subset of <paramref name="useful"/>, at that index of
    /// <paramref name="left"/>.
    /// </summary>
    public void Price(Tank[] tanks, int[] banked, int job, int useful, Span<long> left)
    {
        Span<long> needs = stackalloc long[tanks.Length];
        var staying = 0L;
        for (var place = 0; place < tanks.Length; place++)
        {
            needs[place] = Uses(job, place) ? Need(tanks[place], place, job) : 0;
            staying += IsTaken(place, 0) ? needs[place] : 0;
        }
        for (var switches = useful; switches >= 0; switches = switches == 0 ? -1 : (switches - 1) & useful)
        {
            var (work, hidden) = (staying, 0L);
            for (var shuttle = 0; shuttle < Shuttles; shuttle++)
                work += ((switches >> shuttle) & 1) * (needs[(2 * shuttle) + 1] - needs[2 * shuttle]);
            foreach (var place in banked)
            {
                var wanted = IsTaken(place, switches) ? Math.Min(needs[place], tanks[place].Idle) : 0;
                hidden = Math.Min(hidden + wanted, tanks[place].Bank);
            }
            left[switches] = work - hidden;
        }
    }

    /// <summary>Readies the coil's tanks, and returns the setup work that is left for the stoppage.</summary>
    public long SetUp(Span<Tank> tanks, int job, int switches)
    {
        var left = 0L;
        for (var place = 0; place < tanks.Length; place++)
        {
            if (IsShuttle(place) && (place & 1) == 0 && !IsTaken(place, switches))
                (tanks[place], tanks[place + 1]) = (tanks[place + 1], tanks[place]);
            if (!IsTaken(place, 0) || !Uses(job, place))
                continue;
            var (need, bank) = (Need(tanks[place], place, job), tanks[place].Bank);
            var hidden = Math.Min(need, Math.Min(bank, tanks[place].Idle));
            left += need - hidden;
            if (hidden == 0)
                continue;
            foreach (ref var other in tanks)
                other.Bank = other.Bank >= bank ? other.Bank - hidden : Math.Min(other.Bank, bank - hidden);
        }
        return left;
    }

    /// <summary>Runs a coil that was just set up.</summary>
    public void Run(Span<Tank> tanks, int job, long duration)
    {
        for (var place = 0; place < tanks.Length; place++)
        {
            tanks[place] = IsTaken(place, 0) && Uses(job, place)
                ? new Tank(Needed(job, place))
                : tanks[place] with { Idle = tanks[place].Idle + duration, Bank = tanks[place].Bank + (_crews * duration) };
        }
    }

    /// <summary>Gives crew time back, because the line would have waited anyway for the work that it did.</summary>
    public void ReturnCrewTime(Span<Tank> tanks, long work)
    {
        foreach (ref var tank in tanks)
            tank.Bank += Math.Min(work, (_crews * tank.Idle) - tank.Bank);
    }

    /// <summary>The most by which the next setup at a place can be longer on one tank than on another.</summary>
    public long ExtraSetup(int place, in Tank one, in Tank other) =>
        other.IsFree && !one.IsFree ? LongestSetup(place) : _line.Setup(_coaterAt[place], one.Content, other.Content);

    /// <summary>
    /// Whether the one crew that a setup can have has had as long on one tank as on another. A lone crew's bank says so
    /// itself.
    /// </summary>
    public bool IdledAsLong(int place, in Tank one, in Tank other) =>
        _crews <= 1 || one.IsFree || one.Idle >= Math.Min(other.Idle, LongestSetup(place));

    private long LongestSetup(int place) =>
        (long)_line.Coaters[_coaterAt[place]].ColorChange + _line.Coaters[_coaterAt[place]].RollerChange;

    private bool IsShuttle(int place) => place < 2 * Shuttles;

    private bool IsTaken(int place, int switches) => !IsShuttle(place) || (((switches >> (place >> 1)) ^ place) & 1) == 0;

    private int Needed(int job, int place) => _line.Content(job, _coaterAt[place]);

    private bool Uses(int job, int place) => Needed(job, place) != CoilLine.Nothing;

    private long Need(in Tank tank, int place, int job) => _line.Setup(_coaterAt[place], tank.Content, Needed(job, place));
}
