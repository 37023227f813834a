using System.Runtime.CompilerServices;

namespace Lineup.Core.Model;

/// <summary>A stretch of time, in ticks.</summary>
internal readonly record struct Interval(long From, long To);

/// <summary>Time in which the line is closed whatever its shifts say.</summary>
internal sealed record Downtime(long From, long To, string? Name);

/// <summary>
/// When a line is open. <i>Open time</i> counts only the ticks within openings. A calendar that ends gets one more, endless
/// opening after <see cref="LastMoment"/>, so that every order can be timed, and its excess measured.
/// </summary>
internal sealed class LineCalendar
{
    /// <summary>Later than any plan, and still safe to add to.</summary>
    public const long Never = 1L << 56;

    private const int BucketBits = 20;
    private readonly Opening[] _openings;
    private readonly int[] _firstOfBucket;

    /// <param name="openings">In order, not touching, and none before 0. The last may end at <see cref="Never"/>.</param>
    /// <param name="downtime">For the names of closed time.</param>
    /// <param name="jobsPause">Whether a job may stop when the line closes, unless it says otherwise.</param>
    public LineCalendar(IReadOnlyList<Interval> openings, IReadOnlyList<Downtime> downtime, bool jobsPause)
    {
        (Openings, Downtime, JobsPause) = (openings, downtime, jobsPause);
        LastMoment = openings.Count == 0 ? -1 : openings[^1].To;
        Closes = openings is not [{ From: 0, To: Never }];
        Interval[] all = LastMoment == Never ? [.. openings] : [.. openings, new(LastMoment + 1, Never)];
        _openings = new Opening[all.Length];
        for (long index = 0, open = 0; index < all.Length; open += all[index].To - all[index].From, index++)
            _openings[index] = new Opening { From = all[index].From, To = all[index].To, ClosedBefore = all[index].From - open };
        for (var index = all.Length - 2; index >= 0; index--)
            _openings[index].LongestFromHere = Math.Max(all[index].To - all[index].From, _openings[index + 1].LongestFromHere);
        _firstOfBucket = new int[(all[^1].From >> BucketBits) + 2];
        for (int bucket = 0, index = 0; bucket < _firstOfBucket.Length; _firstOfBucket[bucket++] = index)
        {
            while (all[index].To < (long)bucket << BucketBits)
                index++;
        }
    }

    public static LineCalendar AlwaysOpen { get; } = new([new(0, Never)], [], jobsPause: true);

    public IReadOnlyList<Interval> Openings { get; }

    public IReadOnlyList<Downtime> Downtime { get; }

    public bool JobsPause { get; }

    /// <summary>Whether there is any closed time.</summary>
    public bool Closes { get; }

    /// <summary>No task may end later: the end of the last opening, or <see cref="Never"/>.</summary>
    public long LastMoment { get; }

    /// <summary>The opening that holds a moment, with both of its ends, or else the next one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly Opening OpeningAt(long moment) => ref _openings[IndexAt(moment)];

    /// <summary>The open ticks up to a moment. Before the start, the moment itself.</summary>
    public long OpenTimeAt(long moment)
    {
        ref readonly var opening = ref OpeningAt(moment);
        return moment < 0 ? moment : Math.Max(moment, opening.From) - opening.ClosedBefore;
    }

    /// <summary>The first moment by which the line has been open this long.</summary>
    public long MomentAfter(long openTime) => EndOf(0, openTime);

    /// <summary>When work ends that begins as soon as it can from <paramref name="from"/>, and pauses in closed time.</summary>
    public long EndOf(long from, long ticks)
    {
        if (ticks <= 0)
            return from + ticks;
        var index = IndexAt(from);
        var openTime = Math.Max(from, _openings[index].From) - _openings[index].ClosedBefore + ticks;
        return openTime + _openings[IndexOfOpenTime(openTime, index)].ClosedBefore;
    }

    /// <summary>
    /// The first moment from <paramref name="from"/> at which work can begin. Without pauses, it must fit an opening.
    /// </summary>
    public long EarliestStart(long from, long ticks, bool pauses)
    {
        var needed = pauses ? Math.Min(ticks, 1) : ticks;
        for (var index = IndexAt(from); index < _openings.Length - 1 && _openings[index].LongestFromHere >= needed; index++)
        {
            if (Math.Max(from, _openings[index].From) is var start && start + needed <= _openings[index].To)
                return start;
        }
        return Math.Max(from, _openings[^1].From);
    }

    /// <summary>The last moment up to <paramref name="until"/> at which such work can end; below 0 if there is none.</summary>
    public long LatestEnd(long until, long ticks, bool pauses)
    {
        var needed = pauses ? Math.Min(ticks, 1) : ticks;
        for (var index = IndexAt(until); index >= 0; index--)
        {
            if (Math.Min(until, _openings[index].To) is var end && end - needed >= _openings[index].From)
                return end;
        }
        return -1;
    }

    /// <summary>
    /// The last moment at which work that pauses can begin, and end by <paramref name="until"/>; below 0 if too late.
    /// </summary>
    public long StartOf(long until, long ticks) => ticks <= 0 ? until
        : OpenTimeAt(until) - ticks is var openTime && openTime < 0 ? openTime
        : MomentAfter(openTime + 1) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int IndexAt(long moment)
    {
        unchecked
        {
            var bucket = (int)Math.Clamp(moment >> BucketBits, 0, _firstOfBucket.Length - 2);
            var (low, high) = (_firstOfBucket[bucket], _firstOfBucket[bucket + 1]);
            while (low < high)
            {
                (low, high) = _openings[(low + high) >> 1].To < moment
                    ? (((low + high) >> 1) + 1, high)
                    : (low, (low + high) >> 1);
            }
            return low;
        }
    }

    // Galloping search, since most work ends within an opening or two.
    private int IndexOfOpenTime(long openTime, int low)
    {
        var high = low;
        for (var step = 1; high < _openings.Length - 1 && EndsBefore(high); step *= 2)
            (low, high) = (high + 1, Math.Min(high + step, _openings.Length - 1));
        while (low < high)
            (low, high) = EndsBefore((low + high) / 2) ? (((low + high) / 2) + 1, high) : (low, (low + high) / 2);
        return low;

        bool EndsBefore(int index) => _openings[index].To - _openings[index].ClosedBefore < openTime;
    }

    /// <summary>An opening, with the closed ticks before it.</summary>
    internal struct Opening
    {
        public long From, To, ClosedBefore;

        /// <summary>The longest opening from this one on, without the endless one.</summary>
        public long LongestFromHere;
    }
}
