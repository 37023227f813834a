using Lineup.Core.Model;

namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The least that a line's tables charge for the lots that are still to run. A table need not keep the triangle inequality, so it
/// counts by the cheapest way into each lot, and with few lots by the shortest path through them.
/// </summary>
internal sealed class RemainingChangeovers
{
    private const int MostLots = 64;
    private readonly FillingLine _line;
    private readonly (long Setup, long Cost)[] _into;
    private readonly ShortestCompletions? _setups, _costs, _weighted;
    private (long Setup, long Cost, long Longest) _intoAll;
    private int _set;

    public RemainingChangeovers(FillingLine line)
    {
        (_line, _into) = (line, new (long, long)[line.Count]);
        if (line.Count - line.Orders.Pinned.Length > ShortestCompletions.MostLots)
            return;
        _setups = new(line, (from, to) => line.LeastSetup(from, to));
        _costs = new(line, (from, to) => line.CostBetween(from, to));
        _weighted = new(line, (from, to) =>
            line.Orders.Objective.Of(line.LeastSetup(from, to), 0, line.LeastSetup(from, to), line.CostBetween(from, to)));
    }

    /// <summary>Takes the lots that have not run before a place, and gives a measure of its work.</summary>
    public int Take(int place, ReadOnlySpan<int> lots)
    {
        (_intoAll, _set) = (default, place < _line.Orders.Pinned.Length ? 0 : _setups?.SetOf(lots) ?? 0);
        if (lots.Length > MostLots)
        {
            Array.Clear(_into);
            _intoAll.Longest = _line.CleaningTime;
            return 0;
        }
        foreach (var to in lots)
        {
            var (setup, cost) = lots.Length == 1 ? (0, 0) : (long.MaxValue, long.MaxValue);
            foreach (var from in lots)
            {
                if (from != to)
                    (setup, cost) = (Math.Min(setup, _line.LeastSetup(from, to)), Math.Min(cost, _line.CostBetween(from, to)));
            }
            _into[to] = (setup, cost);
            _intoAll = (_intoAll.Setup + setup, _intoAll.Cost + cost, Math.Max(_intoAll.Longest, setup));
        }
        return lots.Length * lots.Length / 16;
    }

    public long SetupInto(int lot) => _into[lot].Setup;

    /// <summary>The setup time after one of the lots, with this many cleanings.</summary>
    public long SetupTimeAfter(int lot, int cleanings) => Math.Max(Path(_setups, lot),
        _intoAll.Setup - _into[lot].Setup + (cleanings * Math.Max(0, _line.CleaningTime - _intoAll.Longest)));

    public long CostAfter(int lot) => Math.Max(Path(_costs, lot), _intoAll.Cost - _into[lot].Cost);

    /// <summary>
    /// What setups and costs together add to the objective of a line that never waits; infinite if no order is allowed.
    /// </summary>
    public double ObjectiveAfter(int lot) => _set == 0 ? 0 : _weighted!.From(lot, _set);

    private long Path(ShortestCompletions? paths, int lot) =>
        _set == 0 ? 0 : (long)Math.Min(paths!.From(lot, _set), LineCalendar.Never);
}
