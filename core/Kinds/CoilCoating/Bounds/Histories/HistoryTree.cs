namespace Lineup.Core.Kinds.CoilCoating.Bounds.Histories;

/// <summary>The last few visits of a schedule, with their switches, and the tanks as far as these tell.</summary>
internal sealed class History(int number, int lastClass, Tank[] tanks)
{
    public int Number => number;

    public int Class => lastClass;

    public Tank[] Tanks => tanks;

    /// <summary>Without its last visit.</summary>
    public History? Before { get; init; }

    /// <summary>Without its first visit.</summary>
    public History? Shorter { get; init; }

    /// <summary>The known continuations, by next class and then by switches.</summary>
    public History?[]?[]? Next { get; set; }

    public int VisitsTo(int coilClass)
    {
        var visits = 0;
        for (var visit = this; visit is not null; visit = visit.Before)
            visits += visit.Class == coilClass ? 1 : 0;
        return visits;
    }
}

/// <summary>
/// The histories that the bound can tell apart. A schedule is always in the longest of them that matches its end, and
/// nothing before that is remembered. The tree starts with one history for each class, and grows where the cheap paths go.
/// </summary>
internal sealed class HistoryTree
{
    private readonly List<History> _all = [];

    /// <param name="classes">The classes of the coils that are not pinned.</param>
    /// <param name="relaxation">The tanks.</param>
    /// <param name="sources">The ways in which the tanks may stand after the pinned coils, each with its cost so far.</param>
    public HistoryTree(FreeClasses classes, TankRelaxation relaxation, IReadOnlyList<(Tank[] Tanks, long Ticks)> sources)
    {
        (Classes, Relaxation) = (classes, relaxation);
        for (var coilClass = 0; coilClass < classes.Count; coilClass++)
        {
            var tanks = relaxation.Unknown();
            relaxation.Run(tanks, classes.Sample(coilClass), classes.LongestVisit(coilClass, 0));
            _all.Add(new History(coilClass, coilClass, tanks));
        }
        Sources = [.. sources.Select((source, index) => (classes.Count + index, source.Ticks))];
        foreach (var source in sources)
            _all.Add(new History(_all.Count, classes.Start, source.Tanks));
    }

    public FreeClasses Classes { get; }

    public TankRelaxation Relaxation { get; }

    public (int History, long Ticks)[] Sources { get; }

    public IReadOnlyList<History> All => _all;

    /// <summary>The history that a schedule is in after its next visit.</summary>
    public History After(History? history, int next, int switches)
    {
        for (; history is not null; history = history.Shorter)
        {
            if (history.Next?[next]?[switches] is { } known)
                return known;
        }
        return _all[next];
    }

    /// <summary>The history to continue so that this step remembers one visit more; null if it remembers all.</summary>
    public static History? ToExtend(History history, int next, int switches)
    {
        History? shortest = null;
        for (var suffix = history; suffix is not null && suffix.Next?[next]?[switches] is null; suffix = suffix.Shorter)
            shortest = suffix;
        return shortest;
    }

    public void Grow(History before, int next, int switches)
    {
        Tank[] tanks = [.. before.Tanks];
        Relaxation.SetUp(tanks, Classes.Sample(next), switches);
        Relaxation.Run(tanks, Classes.Sample(next), Classes.LongestVisit(next, before.VisitsTo(next)));
        _all.Add(new History(_all.Count, next, tanks) { Before = before, Shorter = After(before.Shorter, next, switches) });
        before.Next ??= new History?[]?[Classes.Count];
        (before.Next[next] ??= new History?[1 << Relaxation.Shuttles])[switches] = _all[^1];
    }
}
