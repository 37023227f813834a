using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Orders;

/// <summary>
/// The best way to finish from each set of remaining coils if only local setups counted, by dynamic programming over sets.
/// Where that depends on the clock, open time is rounded down to a grid: starting earlier never costs more.
/// </summary>
internal sealed class CompletionBounds
{
    private const int MostCells = 1 << 21;
    private const long Never = long.MaxValue / 4;

    private readonly CoilLine _line;
    private readonly Objective _objective;
    private readonly LineCalendar _calendar;
    private readonly int[] _coils;
    private readonly int[] _predecessors;
    private readonly long[] _production;
    private readonly long[] _leastSetupTime;
    private readonly (double Objective, double LatenessAndCosts)[] _cheapest;
    private readonly ShuttleCompletionBounds _withShuttles;
    private readonly bool _waits;
    private readonly int _delays;
    private readonly long _spacing;

    /// <param name="line">The line.</param>
    /// <param name="coils">The coils that are not pinned. Sets are bits by place in this list.</param>
    public CompletionBounds(CoilLine line, int[] coils)
    {
        (_line, _objective, _calendar, _coils) = (line, line.Orders.Objective, line.Orders.Calendar, coils);
        var (sets, local) = (1 << coils.Length, LocalCosts.Table(line));
        _waits = Labelling.LastWait(line) > 0;

        // With few coils, a fine grid would take longer than the search that it saves.
        _delays = line.CostsOnlySetupTime ? 0 : coils.Length <= 8 ? 32 : Math.Min(256, MostCells / (sets * coils.Length));
        _spacing = 1 + (UsualDelay(local) / Math.Max(1, _delays));
        _predecessors = [.. coils.Select(coil => line.Orders.Jobs[coil].After.Select(link => Array.IndexOf(coils, link.Job))
            .Aggregate(0, (set, place) => place < 0 ? set : set | (1 << place)))];
        _production = [.. Enumerable.Range(0, sets).Select(set => Members(set).Sum(next => line.Durations[coils[next]]))];
        _leastSetupTime = new long[sets * coils.Length];
        _cheapest = new (double, double)[_leastSetupTime.Length * _delays];
        _withShuttles = new ShuttleCompletionBounds(line, coils);
        var grid = new Moment[_delays];
        for (var set = 1; set < sets; set++)
        {
            var produced = line.Orders.TotalDuration - _production[set];
            for (var point = 0; point < _delays; point++)
                grid[point] = line.Clock.At(_calendar.MomentAfter(produced + (point * _spacing)));
            foreach (var last in Members((sets - 1) & ~set))
                Fill(set, last, local, grid);
        }
    }

    /// <summary>Whether none of a remaining coil's predecessors remains.</summary>
    public bool MayBeNext(int remaining, int next) => (remaining & _predecessors[next]) == 0;

    /// <summary>The least objective and the least setup time of a schedule that begins with these totals.</summary>
    /// <param name="remaining">A set.</param>
    /// <param name="previous">The coil before the last, unless that is pinned or the start.</param>
    /// <param name="last">The last coil.</param>
    /// <param name="switches">Between the two.</param>
    /// <param name="sofar">Up to the end of the last coil.</param>
    public (double Objective, long SetupTime) Least(int remaining, int? previous, int last, int switches, in Totals sofar)
    {
        var (objective, latenessAndCosts) = Onward(remaining, last, _line.Clock.At(sofar.Makespan));
        if (double.IsPositiveInfinity(objective))
            return (objective, Never);
        var setupTime = Math.Max(_leastSetupTime[(remaining * _coils.Length) + last],
            previous is { } before ? _withShuttles.Least(remaining, before, last, switches) : 0);
        var withShuttles = _objective.Of(_calendar.EndOf(sofar.Makespan, setupTime + _production[remaining]), 0, setupTime);
        return (_objective.Of(sofar with { Makespan = 0 }) + Math.Max(objective, latenessAndCosts + withShuttles),
            sofar.SetupTime + setupTime);
    }

    // The least that the makespan and the remaining coils add to the objective, and the least that their lateness and costs do.
    private (double Objective, double LatenessAndCosts) Onward(int remaining, int last, Moment at)
    {
        var cell = (remaining * _coils.Length) + last;
        if (_leastSetupTime[cell] >= Never)
            return (double.PositiveInfinity, double.PositiveInfinity);
        var delay = at.OpenTime - (_line.Orders.TotalDuration - _production[remaining]);
        _line.Clock.Advance(ref at, _leastSetupTime[cell] + _production[remaining]);
        var byPath = _objective.Of(at.Now, 0, _leastSetupTime[cell]);
        if (_delays == 0 || remaining == 0)
            return (byPath, 0);
        var point = Math.Min(delay / _spacing, _delays - 1);
        var passedOn = _waits ? 0 : _objective.Of(delay - (point * _spacing), 0);
        var (objective, latenessAndCosts) = _cheapest[(cell * _delays) + point];
        return (Math.Max(byPath + latenessAndCosts, objective + passedOn), latenessAndCosts);
    }

    private long UsualDelay(TransitionTable local) =>
        _line.Clock.Jobs.Select(job => _calendar.OpenTimeAt(job.Release)).DefaultIfEmpty().Max()
        + _line.Orders.Jobs.Sum(job => job.After.Select(link => link.Gap).DefaultIfEmpty().Max())
        + (_calendar.Closes ? _line.Clock.Jobs.Sum(job => job.Pauses ? 0 : job.Duration) / 2 : 0)
        + (long)(_line.Count * local.Cells.Where(ticks => ticks != TransitionTable.Forbidden).DefaultIfEmpty().Average())
        + (_line.Count * _line.Stoppage(_line.Coaters.Select(coater => coater.ColorChange).DefaultIfEmpty().Max()) / 2);

    private IEnumerable<int> Members(int set) => Enumerable.Range(0, _coils.Length).Where(place => ((set >> place) & 1) == 1);

    private void Fill(int set, int last, TransitionTable local, Moment[] grid)
    {
        var cell = (set * _coils.Length) + last;
        var costs = _cheapest.AsSpan(cell * _delays, _delays);
        costs.Fill((double.PositiveInfinity, double.PositiveInfinity));
        _leastSetupTime[cell] = Never;
        foreach (var next in Members(set).Where(next => MayBeNext(set, next)))
        {
            var (job, gap, rest) = (_line.Clock.Jobs[_coils[next]], local[_coils[last], _coils[next]], set & ~(1 << next));
            if (gap == TransitionTable.Forbidden)
                continue;
            _leastSetupTime[cell] = Math.Min(_leastSetupTime[cell], gap + _leastSetupTime[(rest * _coils.Length) + next]);
            var cost = _line.TransitionCost(_coils[last], _coils[next]);
            for (var point = 0; point < _delays; point++)
            {
                var at = grid[point];
                _line.Clock.Run(ref at, gap, job);
                if (job.ViolationAt(at.Now) > 0)
                    break;
                var (own, onward) = (_objective.Of(0, job.LatenessAt(at.Now), 0, cost), Onward(rest, next, at));
                costs[point] = (
                    Math.Min(costs[point].Objective, own + _objective.Of(0, 0, gap) + onward.Objective),
                    Math.Min(costs[point].LatenessAndCosts, own + onward.LatenessAndCosts));
            }
        }
    }
}
