namespace Lineup.Core.Kinds.CoilCoating.Annealing;

/// <summary>
/// The crew rule of the tuned search. Setups are placed when their coil comes up, the longest idle tank first, at the
/// start of the longest free time that a crew had while the tank was idle: either since its last work, or in an earlier
/// gap. <see cref="LineSimulator"/> prices the same rule without the clock; this class writes the stretches down.
/// </summary>
internal sealed class GapFillingCrews
{
    private readonly TankLanes _lanes;
    private readonly CoilLine _line;
    private readonly Tank[][] _tanks;
    private readonly Tank[] _all;
    private readonly List<Stretch> _work = [];
    private long _now;

    private GapFillingCrews(TankLanes lanes)
    {
        (_lanes, _line) = (lanes, lanes.Line);
        _tanks = [.. _line.Coaters.Select((coater, index) => Enumerable.Range(0, coater.Tanks)
            .Select(tank => new Tank(index, lanes.Crews) { Held = _line.Initial(index, tank) }).ToArray())];
        _all = [.. _tanks.SelectMany(tanks => tanks)];
    }

    public static Allocation Staff(TankLanes lanes, int[] order, int[] tanks)
    {
        var crews = new GapFillingCrews(lanes);
        for (var place = 0; place < order.Length; place++)
            crews.Run(place, order[place], tanks[place]);
        return new Allocation(order, tanks, [.. crews._work]);
    }

    private void Run(int place, int coil, int tanks)
    {
        var used = Enumerable.Range(0, _tanks.Length)
            .Where(coater => _line.Content(coil, coater) != CoilLine.Nothing)
            .OrderBy(coater => _lanes.LaneOf[coater])
            .Select(coater => _tanks[coater][(tanks >> coater) & 1])
            .ToList();
        for (var waiting = used.FindAll(tank => Setup(tank) > 0); waiting.Count > 0;)
        {
            var tank = waiting.MaxBy(each => each.Open[0])!;
            waiting.Remove(tank);
            Work(place, tank, Setup(tank));
        }

        _now += _line.Durations[coil];
        foreach (var tank in _all)
        {
            var runs = used.Contains(tank);
            tank.Held = runs ? _line.Content(coil, tank.Coater) : tank.Held;
            for (var crew = 0; crew < _lanes.Crews; crew++)
            {
                (tank.Open[crew], tank.Gap[crew]) =
                    runs ? (0, 0) : (Math.Min(tank.Open[crew] + _line.Durations[coil], _lanes.LookBack), tank.Gap[crew]);
            }
        }

        int Setup(Tank tank) => _line.Setup(tank.Coater, tank.Held, _line.Content(coil, tank.Coater));
    }

    private void Work(int place, Tank tank, long setup)
    {
        var crew = Enumerable.Range(0, _lanes.Crews).MaxBy(each => Math.Min(setup, Math.Max(tank.Gap[each], tank.Open[each])));
        var inGap = Math.Min(setup, tank.Gap[crew]) >= Math.Min(setup, tank.Open[crew]);
        var (room, closes) = inGap ? (tank.Gap[crew], tank.GapEnd[crew]) : (tank.Open[crew], _now);
        var (start, done) = (closes - room, Math.Min(setup, room));
        if (done == 0)
            return;
        _work.Add(new Stretch(place, tank.Coater, crew, start, start + done));

        foreach (var twin in _tanks[tank.Coater].Where(each => each != tank))
        {
            foreach (var other in Enumerable.Range(0, _lanes.Crews).Where(each => each != crew))
                (twin.Open[other], twin.Gap[other]) = (Math.Min(twin.Open[other], inGap ? tank.Open[crew] : room - done), 0);
        }
        foreach (var each in _all)
        {
            // What a tank keeps is the free time before the stretch or after it, whichever is longer.
            var before = (inGap ? each.Gap[crew] : each.Open[crew]) - room;
            var kept = inGap ? Math.Min(each.Gap[crew], room - done) : each.Gap[crew];
            if (before > kept && (!inGap || each.GapEnd[crew] == closes))
                each.GapEnd[crew] = start;
            each.Gap[crew] = Math.Max(before, kept);
            each.Open[crew] = inGap ? each.Open[crew] : Math.Min(each.Open[crew], room - done);
        }
    }

    /// <summary>A tank and, for each crew, the free time that it could use.</summary>
    private sealed class Tank(int coater, int crews)
    {
        public int Coater => coater;

        public int Held { get; set; }

        /// <summary>Free time that runs up to now.</summary>
        public long[] Open { get; } = new long[crews];

        /// <summary>Free time that ended at <see cref="GapEnd"/>.</summary>
        public long[] Gap { get; } = new long[crews];

        public long[] GapEnd { get; } = new long[crews];
    }
}
