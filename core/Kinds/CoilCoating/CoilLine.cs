using System.Runtime.CompilerServices;
using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>
/// A coating line and its coils in flat arrays. A <i>content</i> is a <see cref="Coating"/> packed in an int: the colour's
/// number in the upper half and the width's rank in the lower.
/// </summary>
internal sealed class CoilLine
{
    /// <summary>The content of a fresh tank, and of a coil on a coater that it skips.</summary>
    public const int Nothing = -1;

    public const int WidthBits = 16;
    public const int WidthMask = (1 << WidthBits) - 1;
    private const long SpeedupScale = 100_000_000;

    private readonly int[] _contents;
    private readonly long _speedupNumerator;
    private readonly long _speedupDenominator;
    private readonly Lazy<int[]> _classOf;

    public CoilLine(OrderBook orders, Coater[] coaters, int crews, decimal speedup, TransitionModel transitions)
    {
        (Orders, Coaters, Crews, Transitions) = (orders, coaters, crews, transitions);
        Durations = [.. orders.Jobs.Select(job => job.Duration)];
        var scaled = (long)(speedup * SpeedupScale);
        var common = (long)System.Numerics.BigInteger.GreatestCommonDivisor(scaled, SpeedupScale);
        (_speedupNumerator, _speedupDenominator) = (scaled / common, SpeedupScale / common);
        _contents = Pack(coaters, orders.Count);
        _classOf = new(() => CoilClasses.Of(this));
    }

    public OrderBook Orders { get; }

    public LineClock Clock => field ??= new(Orders);

    public int Count => Durations.Length;

    public Coater[] Coaters { get; }

    public int Crews { get; }

    public double Speedup => (double)_speedupNumerator / _speedupDenominator;

    public TransitionModel Transitions { get; }

    /// <summary>Whether plans differ only in their setup time, so that a search needs no clock.</summary>
    public bool CostsOnlySetupTime => !Orders.Uses(~(Features.Transitions | Features.SetupTime));

    public long[] Durations { get; }

    /// <summary>For each coil its class, from 0. Coils of a class differ only in duration, dates and hard rules.</summary>
    public int[] ClassOf => _classOf.Value;

    /// <summary>The order nearest to the given one that begins with the pinned coils and keeps the precedences.</summary>
    public int[] Allowed(int[] order) => Orders.PinnedFirst(Clock.Precedences.Sort(Orders.PinnedFirst(order)));

    public static int ColorOf(int content) => content >> WidthBits;

    public static int WidthOf(int content) => content & WidthMask;

    public int Content(int coil, int coater) => _contents[(coil * Coaters.Length) + coater];

    /// <summary>What a tank, counted from 0, holds at the start.</summary>
    public int Initial(int coater, int tank) => Content(Count + tank, coater);

    /// <summary>Ticks of the transition between two coils. A forbidden one takes none.</summary>
    public int TransitionTime(int from, int to) =>
        Transitions.Lookup[from, to] is var ticks and not TransitionTable.Forbidden ? ticks : 0;

    /// <summary>Thousandths of a cost between two coils.</summary>
    public int TransitionCost(int from, int to) => Orders.TransitionCosts?.Lookup[from, to] ?? 0;

    /// <summary>Ticks of work to take a tank from one content to the next.</summary>
    public int Setup(int coater, int held, int needed) => held == Nothing
        ? 0
        : (ColorOf(held) == ColorOf(needed)
            ? 0
            : Coaters[coater].ColorChange) + (WidthOf(held) < WidthOf(needed) ? Coaters[coater].RollerChange : 0);

    /// <summary>The stoppage for the work that is left of one coil's setups, rounded up to a tick.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Stoppage(long work) => work == 0 ? 0 : ((work * _speedupDenominator) + _speedupNumerator - 1) / _speedupNumerator;

    private static int[] Pack(Coater[] coaters, int coils)
    {
        var contents = new int[(coils + 2) * coaters.Length];
        Array.Fill(contents, Nothing);
        foreach (var (index, coater) in coaters.Index())
        {
            Coating?[] rows = [.. coater.Coatings, .. coater.Initial];
            var colors = rows.OfType<Coating>()
                .Select(each => each.Color)
                .Distinct()
                .Index()
                .ToDictionary(each => each.Item, each => each.Index);
            var widths = rows.OfType<Coating>().Select(each => each.Width).Distinct().Order().ToList();
            foreach (var (row, coating) in rows.Index())
            {
                if (coating is not null)
                {
                    contents[(row * coaters.Length) + index] =
                        (colors[coating.Color] << WidthBits) | widths.BinarySearch(coating.Width);
                }
            }
        }
        return contents;
    }
}
