using Lineup.Core.Model;
using Lineup.Core.Solving.General;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Plants;

/// <summary>
/// Looks for the best order in which the setup crews serve the transitions of given orders. Serving them in the order of their
/// starts in a best schedule delays none of them, so the best of all turns is optimal.
/// </summary>
internal sealed class CrewTurns
{
    private const int MostForEveryTurn = 10;
    private const int Reach = 3;
    private const double WorkPerJob = 1e-7;
    private readonly JointTimetable _timetable;
    private readonly int[][] _orders;
    private readonly int[] _counts;
    private readonly Objective _objective;
    private readonly Budget _budget;
    private readonly int[] _turns;
    private int[] _served;
    private Totals _best;

    private CrewTurns(JointTimetable timetable, int[][] orders, Totals totals, Objective objective, Budget budget)
    {
        (_timetable, _orders, _best, _objective, _budget) = (timetable, orders, totals, objective, budget);
        (_served, _counts, _turns) =
            ([.. timetable.Served], Array.ConvertAll(orders, order => order.Length), new int[timetable.Ends.Length]);
    }

    /// <summary>Leaves the best turns found in a timetable that has just priced these orders at these totals.</summary>
    public static (Totals Totals, bool IsProven) Improve(JointTimetable timetable, int[][] orders, Totals totals,
        Objective objective, Budget budget)
    {
        var search = new CrewTurns(timetable, orders, totals, objective, budget);
        int[][] transitions = [.. orders.Select(order => order.Intersect(search._served).ToArray())];
        var isProven = search._served.Length <= MostForEveryTurn && search.TryAll(transitions, new int[orders.Length], []);
        if (!isProven)
            search.Descend();
        return (search.Price(search._served), isProven);
    }

    private bool TryAll(int[][] transitions, int[] done, List<int> served)
    {
        if (served.Count == _served.Length)
            Try([.. served]);
        for (var line = 0; line < done.Length; line++)
        {
            if (done[line] == transitions[line].Length)
                continue;
            if (_budget.IsOver)
                return false;
            served.Add(transitions[line][done[line]++]);
            if (!TryAll(transitions, done, served))
                return false;
            served.RemoveAt(served.Count - 1);
            done[line]--;
        }
        return true;
    }

    // A transition goes ahead of the few before it, or behind the few after it.
    private void Descend()
    {
        for (var gained = true; gained && !_budget.IsOver;)
        {
            gained = false;
            for (var move = 0; move < _served.Length * Reach && !_budget.IsOver; move++)
            {
                var (first, last) = (move / Reach, (move / Reach) + 1 + (move % Reach));
                if (last >= _served.Length)
                    continue;
                gained |= Try([.. _served[..first], _served[last], .. _served[first..last], .. _served[(last + 1)..]])
                    || Try([.. _served[..first], .. _served[(first + 1)..(last + 1)], _served[first], .. _served[(last + 1)..]]);
            }
        }
    }

    private bool Try(int[] served)
    {
        var totals = Price(served);
        _budget.Spend(WorkPerJob * _turns.Length);
        var gains = (totals.Violation, _objective.Of(totals)).CompareTo((_best.Violation, _objective.Of(_best))) < 0;
        if (gains)
            (_best, _served) = (totals, [.. _timetable.Served]);
        return gains;
    }

    private Totals Price(int[] served)
    {
        foreach (var (turn, job) in served.Index())
            _turns[job] = turn;
        _timetable.CrewTurns = _turns;
        return _timetable.Price(_orders, _counts);
    }
}
