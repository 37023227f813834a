using System.Runtime.CompilerServices;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A capacity's latest group: its volume, its first start, and when the next group may start.</summary>
internal readonly record struct Group(long Volume, long Start, long NextAt)
{
    public const long Full = 1L << 61;

    /// <summary>Before the first group: nothing can join it, and nothing waits for it.</summary>
    public static Group None => new(Full, -Full, 0);
}

/// <summary>A capacity in whole numbers: times in ticks, volumes in the line's smallest unit.</summary>
internal sealed class Capacity
{
    private const long LargestDenominator = 1_000_000_000_000;
    private readonly decimal _minutesPerVolume;
    private readonly decimal _unitsPerVolume;
    private readonly long _numerator = -1;
    private readonly long _denominator = 1;

    public Capacity(CapacityRule rule, decimal unitsPerVolume)
    {
        (Name, ByVolume, Gap, ReadyAt) = (rule.Name, rule.ByVolume, rule.Gap, rule.ReadyAt);
        (_minutesPerVolume, _unitsPerVolume) = (rule.GapPerVolume, unitsPerVolume);
        Limit = rule.ByVolume ? Units(rule.Limit, unitsPerVolume) : Ticks.FromMinutes(rule.Limit);

        // Decimals are too slow for the search, so a rate with few digits becomes a fraction.
        var ticksPerUnit = rule.GapPerVolume * Ticks.PerMinute / unitsPerVolume;
        while (!decimal.IsInteger(ticksPerUnit * _denominator) && _denominator < LargestDenominator)
            _denominator *= 10;
        if (decimal.IsInteger(ticksPerUnit * _denominator) && ticksPerUnit * _denominator <= int.MaxValue)
            _numerator = (long)(ticksPerUnit * _denominator);

        var volume = Units(rule.Open?.Volume ?? 0, unitsPerVolume);
        AtStart = rule.Open is { } open ? new Group(volume, open.StartedAt, open.EndedAt + GapAfter(volume)) : Group.None;
    }

    public string Name { get; }

    public bool ByVolume { get; }

    public long Limit { get; }

    public long Gap { get; }

    public long ReadyAt { get; }

    public Group AtStart { get; }

    /// <summary>Whether a group's volume matters at all.</summary>
    public bool CountsVolume => ByVolume || _minutesPerVolume > 0;

    public static long Units(decimal volume, decimal unitsPerVolume) => (long)Math.Round(volume * unitsPerVolume);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long GapAfter(long volume) =>
        _numerator >= 0 && volume <= int.MaxValue
            ? Gap + (((volume * _numerator) + _denominator - 1) / _denominator)
            : SlowGapAfter(volume);

    /// <summary>Whether a lot of this volume that ends then can join the group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Admits(in Group group, long volume, long end) => (ByVolume ? group.Volume + volume : end - group.Start) <= Limit;

    /// <summary>The group after a lot has opened a new one, or has joined it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Group With(in Group group, bool opens, long volume, long start, long end)
    {
        volume += opens ? 0 : group.Volume;
        return new Group(volume, opens ? start : group.Start, end + GapAfter(volume));
    }

    private long SlowGapAfter(long volume) =>
        Gap + (long)Math.Ceiling(volume / _unitsPerVolume * _minutesPerVolume * Ticks.PerMinute);
}
