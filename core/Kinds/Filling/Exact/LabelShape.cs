using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// How a label holds its times. Later lots may ask that the last cleaning ended later, or that a group with an elapsed limit
/// began later, and such a delay moves what came after. So a time is a row of offsets, and its value is the largest of:
/// the entry <see cref="Time"/>; the entry <see cref="Cleaned"/> plus the end that is asked of the cleaning; and, for each
/// elapsed limit, its entry plus the start that is asked of the group.
/// </summary>
/// <remarks>
/// Row 0 is the end of the last lot. Row 1 is minute 0, which cannot move, and so limits the delays. The other rows are
/// sorted by key: when an article may repeat, when a lot's predecessors let it start, when a capacity's next group may start, and
/// the ends of lots that a delay could make late. A rule that holds nothing back has no row.
/// </remarks>
internal sealed class LabelShape
{
    public const int Key = 0;
    public const int Volume = 1;
    public const int Time = 2;
    public const int Cleaned = 3;

    /// <summary>The entry of a time that a delay does not move.</summary>
    public const long Unmoved = long.MinValue / 4;

    private readonly FillingLine _line;
    private readonly Objective _objective;

    public LabelShape(FillingLine line)
    {
        (_line, _objective, FirstSuccessor) = (line, line.Orders.Objective, line.Repeats.Length);
        var key = FirstSuccessor;
        KeyOfSuccessor = [.. line.Orders.Jobs.Select(job => Array.Exists(job.After, link => link.Gap > 0) ? key++ : -1)];
        (FirstCapacity, FirstLot) = (key, key + line.Capacities.Length);
        var width = Cleaned + 1;
        ColumnOf = Array.ConvertAll(line.Capacities, capacity => capacity.ByVolume ? -1 : width++);
        (StartColumn, StopColumn, Width) = (width, width + 1, width + (line.HasCalendar && line.Interrupts ? 2 : 0));
    }

    public int Width { get; }

    public FillingLine Line => _line;

    /// <summary>Whether a label with more setup time is never dominated, even where that costs nothing.</summary>
    public bool ComparesSetupTime { get; init; }

    /// <summary>
    /// The start that a stop asks of its lot. It and the next column are used only while a paused lot is laid out.
    /// </summary>
    public int StartColumn { get; }

    /// <summary>The end that is asked of a stop, until it becomes the last cleaning.</summary>
    public int StopColumn { get; }

    /// <summary>The first key of a lot that waits after its predecessors; those below are repeat gaps.</summary>
    public int FirstSuccessor { get; }

    /// <summary>By lot; -1 for one that has no gap after a predecessor.</summary>
    public int[] KeyOfSuccessor { get; }

    public int FirstCapacity { get; }

    public int FirstLot { get; }

    /// <summary>By capacity; -1 for one that is measured by volume.</summary>
    public int[] ColumnOf { get; }

    /// <summary>Where the row with this key begins, or -1.</summary>
    public int Find(ReadOnlySpan<long> rows, int key)
    {
        for (var row = 2 * Width; row < rows.Length && rows[row] <= key; row += Width)
        {
            if (rows[row] == key)
                return row;
        }
        return -1;
    }

    /// <summary>
    /// Whether every way to go on from the other label is open to this one, at no more cost. Both have run the same lots.
    /// </summary>
    public bool Dominates(ReadOnlySpan<long> mine, in Accrued myCosts, ReadOnlySpan<long> theirs, in Accrued theirCosts)
    {
        if (!NoLater(mine, 0, theirs, 0, Time) || !NoLater(mine, Width, theirs, Width, Cleaned)
            || (ComparesSetupTime && myCosts.SetupTime > theirCosts.SetupTime))
        {
            return false;
        }
        var lateness = myCosts.Lateness - theirCosts.Lateness;
        var other = 2 * Width;
        for (var row = 2 * Width; row < mine.Length; row += Width)
        {
            while (other < theirs.Length && theirs[other] < mine[row])
                other += Width;
            if (other == theirs.Length || theirs[other] != mine[row])
                return false;
            var isLot = mine[row] >= FirstLot;
            if (!NoLater(mine, row, theirs, other, isLot ? Cleaned : Volume))
                return false;
            if (isLot)
            {
                // A delay could use up what this lot is ahead by.
                ref readonly var lot = ref _line.Lots[mine[row] - FirstLot];
                lateness += Math.Max(0, lot.LatenessAt(theirs[other + Time]) - lot.LatenessAt(mine[row + Time]));
            }
        }
        return _objective.Of(0, lateness, myCosts.SetupTime - theirCosts.SetupTime,
            myCosts.TransitionCost - theirCosts.TransitionCost) <= 0;
    }

    /// <summary>From a step's trace and what later lots ask: the lot's start, and what is asked of the lots before it.</summary>
    public (long Start, long[] Asked) Retrace(long[] trace, long[] asked)
    {
        var before = new long[Width];
        Array.Fill(before, Unmoved);
        for (var row = 0; row < trace.Length; row += Width)
        {
            var value = trace[row + Time];
            for (var column = Cleaned; column < Width; column++)
            {
                value = trace[row + column] == Unmoved || asked[column] == Unmoved ? value
                    : Math.Max(value, trace[row + column] + asked[column]);
            }
            before[trace[row + Volume]] = value;
        }
        return (before[Time], before);
    }

    public bool NoLater(ReadOnlySpan<long> rows, int row, ReadOnlySpan<long> others, int other, int firstColumn)
    {
        for (var column = firstColumn; column < Width; column++)
        {
            if (rows[row + column] > others[other + column])
                return false;
        }
        return true;
    }
}
