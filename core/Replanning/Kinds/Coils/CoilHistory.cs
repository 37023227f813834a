using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>A tank, counted from 0, of a coater.</summary>
internal readonly record struct TankId(int Coater, int Tank);

/// <summary>A coil's use of a tank.</summary>
/// <param name="Place">Among the slots.</param>
/// <param name="Tank">Which.</param>
/// <param name="Coil">Its index in the line.</param>
/// <param name="Setup">Ticks of work, given the tank's last use.</param>
/// <param name="IdleFrom">The production time at which that use ended.</param>
internal sealed record TankUse(int Place, TankId Tank, int Coil, long Setup, long IdleFrom);

/// <summary>Coils in their slots, seen tank by tank and in production time.</summary>
internal sealed class CoilHistory
{
    private readonly CoilLine _line;
    private readonly Slot[] _slots;
    private readonly long[] _starts;

    public CoilHistory(CoilLine line, Slot[] slots)
    {
        (_line, _slots, _starts) = (line, slots, [.. slots.Select(slot => slot.Start)]);
        ProducedBefore = new long[slots.Length + 1];
        foreach (var (place, slot) in slots.Index())
        {
            ProducedBefore[place + 1] = ProducedBefore[place] + slot.Duration;
            var coil = line.Orders.IndexOf[slot.Job];
            foreach (var coater in Enumerable.Range(0, line.Coaters.Length)
                .Where(coater => slot.Tanks is not null && line.Content(coil, coater) != CoilLine.Nothing))
            {
                var tank = new TankId(coater, slot.Tanks![line.Coaters[coater].Name] - 1);
                Uses.Add(new TankUse(place, tank, coil,
                    line.Setup(coater, ContentOf(tank), line.Content(coil, coater)), IdleFrom(tank)));
                Last[tank] = Uses[^1];
            }
        }
    }

    public long[] ProducedBefore { get; }

    public List<TankUse> Uses { get; } = [];

    public Dictionary<TankId, TankUse> Last { get; } = [];

    /// <summary>What a tank holds after the last slot.</summary>
    public int ContentOf(TankId tank) =>
        Last.TryGetValue(tank, out var use) ? _line.Content(use.Coil, tank.Coater) : _line.Initial(tank.Coater, tank.Tank);

    public long IdleFrom(TankId tank) => Last.TryGetValue(tank, out var use) ? ProducedBefore[use.Place + 1] : 0;

    public TankId TankOf(CrewWork piece) =>
        new(Array.FindIndex(_line.Coaters, coater => coater.Name == piece.Coater), piece.Tank - 1);

    public CrewWork? WorkFor(TankUse use) =>
        Array.Find(_slots[use.Place].Work, piece => piece.Coater == _line.Coaters[use.Tank.Coater].Name);

    /// <summary>The production time at a moment.</summary>
    public long Produced(long moment) =>
        Slots.CountUpTo(_starts, moment) - 1 is >= 0 and var place ? ProducedBefore[place] + _slots[place].RunBy(moment) : 0;

    public (long From, long To) Span(CrewWork piece) =>
        (Produced(Ticks.FromMinutes(piece.Start)), Produced(Ticks.FromMinutes(piece.End)));

    /// <summary>The moment at which a tick of production time begins.</summary>
    public long MomentOf(long tick)
    {
        var place = Slots.CountUpTo(ProducedBefore, tick) - 1;
        return _slots[place].MomentOf(tick - ProducedBefore[place]);
    }
}
