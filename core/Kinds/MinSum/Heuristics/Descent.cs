using Lineup.Core.Model;
using Lineup.Core.Solving.Search;

namespace Lineup.Core.Kinds.MinSum.Heuristics;

/// <summary>Local search on an order of completion: move one job earlier or later, or swap two, while that pays.</summary>
internal sealed class Descent
{
    private const int SwapReach = 12;
    private const double Noise = 1e-13;
    private readonly int[] _order;
    private readonly double[] _weights;
    private readonly int _first;
    private readonly int _reach;
    private readonly double _workPerMove;

    // The machine holds the jobs before _held. _unitCosts has the cost of a unit of weight at each place.
    private readonly Machine _machine;
    private readonly double[] _unitCosts;
    private int _held;

    /// <summary>
    /// Works on <paramref name="order"/> in place. A job moves at most <paramref name="reach"/> places at a time.
    /// </summary>
    public Descent(MinSumProblem problem, int[] order, int reach)
    {
        (_order, _weights, _first, _reach) = (order, problem.Weights, problem.Orders.Pinned.Length, reach);
        _workPerMove = problem.Orders.Uses(Features.Releases) ? 1e-7 : 2e-8;
        _machine = new Machine(problem);
        _unitCosts = new double[order.Length];
        Reprice(0, order.Length - 1);
    }

    private enum Move
    {
        Shift,
        Swap,
    }

    public long Evaluations { get; private set; }

    /// <summary>Looks at the places from <paramref name="from"/> to <paramref name="to"/>, and again near each change.</summary>
    public void Improve(int from, int to, Budget budget)
    {
        var isOpen = new bool[_order.Length];
        isOpen.AsSpan(from..(to + 1)).Fill(true);
        for (var place = from; place >= 0 && !budget.IsOver;)
        {
            isOpen[place] = false;
            var before = Evaluations;
            if (ImproveAt(place) is { } target)
            {
                var (low, high) = (Math.Min(place, target), Math.Max(place, target));
                isOpen.AsSpan(Math.Max(_first, low - 2)..Math.Min(_order.Length, high + 3)).Fill(true);
            }
            budget.Spend((Evaluations - before + 1) * _workPerMove);
            place = Array.IndexOf(isOpen, true, place) is var next and >= 0 ? next : Array.IndexOf(isOpen, true);
        }
    }

    /// <summary>Makes the best move of the job at a place, and returns where it went.</summary>
    private int? ImproveAt(int place)
    {
        Hold(place);
        var best = (Change: 0.0, Target: place, Kind: Move.Shift);
        TryLater(place, ref best);
        TryEarlier(place, ref best);
        TrySwaps(place, ref best);
        if (best.Target == place)
            return null;

        var (low, high, job) = (Math.Min(place, best.Target), Math.Max(place, best.Target), _order[place]);
        Hold(low);
        if (best.Kind == Move.Swap)
            _order[place] = _order[best.Target];
        else if (best.Target > place)
            Array.Copy(_order, place + 1, _order, place, high - low);
        else
            Array.Copy(_order, low, _order, low + 1, high - low);
        _order[best.Target] = job;
        Reprice(low, high);
        return best.Target;
    }

    private void TryLater(int place, ref (double, int, Move) best)
    {
        var last = Math.Min(_order.Length - 1, place + _reach);
        var (weight, others) = (_weights[_order[place]], 0.0);
        for (var target = place + 1; target <= last; target++)
        {
            _machine.Add(_order[target]);
            others += _weights[_order[target]] * (_machine.UnitCost - _unitCosts[target]);
            Offer(others, weight * (_unitCosts[target] - _unitCosts[place]), target, Move.Shift, ref best);
        }
        for (var target = place + 1; target <= last; target++)
            _machine.Remove(_order[target]);
    }

    private void TryEarlier(int place, ref (double, int, Move) best)
    {
        var first = Math.Max(_first, place - _reach);
        var (weight, others, unitCost) = (_weights[_order[place]], 0.0, _unitCosts[place]);
        _machine.Add(_order[place]);
        for (var target = place - 1; target >= first; target--)
        {
            others += _weights[_order[target]] * (unitCost - _unitCosts[target]);
            _machine.Remove(_order[target]);
            unitCost = _machine.UnitCost;
            Offer(others, weight * (unitCost - _unitCosts[place]), target, Move.Shift, ref best);
        }
        for (var target = first; target < place; target++)
            _machine.Add(_order[target]);
        _machine.Remove(_order[place]);
    }

    private void TrySwaps(int place, ref (double, int, Move) best)
    {
        for (var target = place + 2; target <= Math.Min(_order.Length - 1, place + Math.Min(SwapReach, _reach / 2)); target++)
        {
            _machine.Add(_order[target]);
            var others = _weights[_order[target]] * (_machine.UnitCost - _unitCosts[target]);
            for (var between = place + 1; between < target; between++)
            {
                _machine.Add(_order[between]);
                others += _weights[_order[between]] * (_machine.UnitCost - _unitCosts[between]);
            }
            for (var between = place + 1; between <= target; between++)
                _machine.Remove(_order[between]);
            Evaluations += target - place - 1;
            Offer(others, _weights[_order[place]] * (_unitCosts[target] - _unitCosts[place]), target, Move.Swap, ref best);
        }
    }

    // A gain within the rounding of its two parts may be none, and following it could go round in circles.
    private void Offer(double others, double own, int target, Move kind, ref (double Change, int, Move) best)
    {
        Evaluations++;
        if (others + own < best.Change && others + own < -Noise * (Math.Abs(others) + Math.Abs(own)))
            best = (others + own, target, kind);
    }

    private void Hold(int count)
    {
        for (; _held < count; _held++)
            _machine.Add(_order[_held]);
        while (_held > count)
            _machine.Remove(_order[--_held]);
    }

    private void Reprice(int from, int to)
    {
        for (var place = from; place <= to; place++)
        {
            Hold(place + 1);
            _unitCosts[place] = _machine.UnitCost;
        }
    }
}
