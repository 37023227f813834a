using Lineup.Core.Model;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Orders;

/// <summary>
/// The best way to finish from each set of remaining coils if only local costs counted, by dynamic programming over sets.
/// With dates it depends on the clock, which is rounded down to a grid: starting earlier never costs more.
/// </summary>
internal sealed class Completions
{
    private const int MostCells = 1 << 21;
    private const long Never = long.MaxValue / 4;

    private readonly OrderBook _orders;
    private readonly int[] _coils;
    private readonly long[] _earliest;
    private readonly long[] _shortest;
    private readonly (double Objective, double Lateness)[] _cheapest;
    private readonly ShuttleCompletions _withShuttles;
    private readonly int _delays;
    private readonly long _spacing;

    /// <param name="line">The line.</param>
    /// <param name="coils">The coils that are not pinned. Sets are bits by place in this list.</param>
    public Completions(CoilLine line, int[] coils)
    {
        (_orders, _coils) = (line.Orders, coils);
        var (sets, local) = (1 << coils.Length, LocalCosts.Table(line));
        var dated = _orders.Uses(Features.Dates);
        _delays = dated ? Math.Min(256, MostCells / (sets * Math.Max(1, coils.Length))) : 0;
        _spacing = 1 + (UsualDelay(line, local) / Math.Max(1, _delays));
        _earliest = [.. Enumerable.Range(0, sets)
            .Select(set => _orders.TotalDuration - Members(set).Sum(next => line.Durations[coils[next]]))];
        _shortest = new long[sets * coils.Length];
        _cheapest = new (double, double)[_shortest.Length * _delays];
        _withShuttles = new ShuttleCompletions(line, coils);
        for (var set = 1; set < sets; set++)
        {
            foreach (var last in Members((sets - 1) & ~set))
                Fill(set, last, local);
        }
    }

    /// <summary>The least objective, apart from lateness so far, when the last coil ends at the given time.</summary>
    /// <param name="remaining">A set.</param>
    /// <param name="previous">The coil before the last, unless that is pinned or the start.</param>
    /// <param name="last">The last coil.</param>
    /// <param name="switches">Between the two.</param>
    /// <param name="time">In ticks.</param>
    public double Least(int remaining, int? previous, int last, int switches, long time)
    {
        var (objective, lateness) = Onward(remaining, last, time);
        var idle = previous is { } before ? _withShuttles.Least(remaining, before, last, switches) : 0;
        return Math.Max(objective, lateness + _orders.Objective.Of(time + idle + _orders.TotalDuration - _earliest[remaining], 0));
    }

    // The least objective, and the least that lateness alone adds to it.
    private (double Objective, double Lateness) Onward(int remaining, int last, long time)
    {
        var cell = (remaining * _coils.Length) + last;
        if (_shortest[cell] >= Never)
            return (double.PositiveInfinity, double.PositiveInfinity);
        var byPath = _orders.Objective.Of(time + _shortest[cell], 0);
        if (_delays == 0 || remaining == 0)
            return (byPath, 0);
        var delay = time - _earliest[remaining];
        var point = Math.Min(delay / _spacing, _delays - 1);
        var passedOn = _orders.Uses(Features.Releases) ? 0 : _orders.Objective.Of(delay - (point * _spacing), 0);
        var (objective, lateness) = _cheapest[(cell * _delays) + point];
        return (Math.Max(byPath, objective + passedOn), lateness);
    }

    private static long UsualDelay(CoilLine line, TransitionTable local) =>
        line.Orders.Jobs.Select(job => job.Release).DefaultIfEmpty().Max()
        + (long)(line.Count * local.Cells.Where(ticks => ticks != TransitionTable.Forbidden).DefaultIfEmpty().Average())
        + (line.Count * line.Stoppage(line.Coaters.Select(coater => coater.ColorChange).DefaultIfEmpty().Max()) / 2);

    private IEnumerable<int> Members(int set) => Enumerable.Range(0, _coils.Length).Where(place => ((set >> place) & 1) == 1);

    private void Fill(int set, int last, TransitionTable local)
    {
        var cell = (set * _coils.Length) + last;
        var costs = _cheapest.AsSpan(cell * _delays, _delays);
        costs.Fill((double.PositiveInfinity, double.PositiveInfinity));
        _shortest[cell] = Never;
        foreach (var next in Members(set))
        {
            var (job, gap, rest) = (_orders.Jobs[_coils[next]], local[_coils[last], _coils[next]], set & ~(1 << next));
            if (gap == TransitionTable.Forbidden)
                continue;
            _shortest[cell] = Math.Min(_shortest[cell], gap + job.Duration + _shortest[(rest * _coils.Length) + next]);
            for (var point = 0; point < _delays; point++)
            {
                var end = Math.Max(_earliest[set] + (point * _spacing) + gap, job.Release) + job.Duration;
                var lateness = end > job.Due ? _orders.Objective.Of(0, job.Weight * (end - job.Due.Value)) : 0;
                var onward = Onward(rest, next, end);
                costs[point] = (
                    Math.Min(costs[point].Objective, lateness + onward.Objective),
                    Math.Min(costs[point].Lateness, lateness + onward.Lateness));
            }
        }
    }
}
