using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// The part of a <see cref="JobTimeRelaxation"/> within one product. Of two neighbouring twins only the better order is
/// allowed, which keeps a path from running the same jobs over and over without a setup. A place is a twin's index.
/// </summary>
internal sealed class TwinOrder
{
    private const double Barred = double.PositiveInfinity;
    private readonly TimeGrid _grid;
    private readonly TwinDominance _dominance;
    private readonly int[] _jobs;
    private readonly int _stride;
    private readonly double _changeover;
    private readonly (int Length, long Due, double Weight, double Multiplier)[] _twins;

    // For each pair, 0 or Barred. It changes at a few cells only.
    private readonly double[] _atLast, _penalties;
    private readonly List<(int Cell, int Pair, double Penalty)> _changes = [];

    // The cheapest rest of a path that begins with each twin at each cell.
    private readonly double[] _from, _after;
    private int _applied;

    public TwinOrder(SharedBounds shared, TwinDominance dominance, TimeGrid grid, int product)
    {
        var (products, jobs) = (shared.Products, shared.Products.Jobs[product]);
        (_grid, _dominance, _jobs, _changeover) = (grid, dominance, jobs, products.Cost(product, product));
        Setup = products.Allows(product, product) ? grid.CellsIn(products.Setup(product, product)) : grid.Last + 1;
        _twins = [.. jobs.Select(job => (grid.Lengths[job], dominance.DueOf(job), shared.Scaled.Weights[job], 0.0))];
        _stride = (jobs.Length + Vector<double>.Count - 1) / Vector<double>.Count * Vector<double>.Count;
        (_atLast, _penalties) = (new double[jobs.Length * _stride], new double[jobs.Length * _stride]);
        (_from, _after) = (new double[(grid.Last + 1) * _stride], new double[_stride]);
        Array.Fill(_atLast, Barred);
        Array.Fill(_from, Barred);
        var clock = grid.Clock;
        int[] bends = [.. Enumerable.Range(1, Math.Max(0, grid.Last - 1))
            .Where(cell => clock[cell + 1] - clock[cell] != clock[cell] - clock[cell - 1])];
        int[] turnsLate = [.. jobs.Select(job => clock.Count(now => now <= dominance.DueOf(job)))];
        for (var one = 0; one < jobs.Length; one++)
        {
            for (var other = 0; other < one; other++)
                Decide(one, other, [.. bends, turnsLate[one] - 1, turnsLate[one], turnsLate[other] - 1, turnsLate[other]]);
        }
        _changes.Sort((one, other) => other.Cell.CompareTo(one.Cell));
    }

    /// <summary>The cells between two twins.</summary>
    public int Setup { get; }

    public void Restart(double[] multipliers)
    {
        _atLast.CopyTo(_penalties, 0);
        _applied = 0;
        for (var place = 0; place < _jobs.Length; place++)
            _twins[place].Multiplier = multipliers[_jobs[place]];
    }

    /// <summary>The cheapest rest of a path that begins with any twin at a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LeastFrom(int cell)
    {
        var (lanes, least) = (new Vector<double>(Barred), Barred);
        foreach (var costs in MemoryMarshal.Cast<double, Vector<double>>(From(cell)))
            lanes = Vector.MinNative(lanes, costs);
        for (var lane = 0; lane < Vector<double>.Count; lane++)
            least = double.MinNative(least, lanes[lane]);
        return least;
    }

    public int BestFrom(int cell) => From(cell).IndexOf(LeastFrom(cell));

    /// <summary>
    /// Prices each twin that ends at a cell, and gives the cheapest rest after any. Cells come from last to first.
    /// </summary>
    /// <param name="cell">The cell.</param>
    /// <param name="otherwise">The cost of going on with another product, or of stopping.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double EndAt(int cell, double otherwise)
    {
        unchecked
        {
            for (; _applied < _changes.Count && _changes[_applied].Cell >= cell; _applied++)
                _penalties[_changes[_applied].Pair] = _changes[_applied].Penalty;
            var after = MemoryMarshal.Cast<double, Vector<double>>(_after.AsSpan());
            var penalties = MemoryMarshal.Cast<double, Vector<double>>(_penalties.AsSpan());
            var next = cell + Setup <= _grid.Last ? From(cell + Setup)[.._jobs.Length] : [];
            var (least, now) = (otherwise, _grid.Clock[cell]);
            after.Fill(new(otherwise));
            for (var second = 0; second < next.Length; second++)
            {
                if (next[second] + _changeover is var cost && cost >= otherwise)
                    continue;
                least = double.MinNative(least, cost);
                var row = penalties.Slice(second * after.Length, after.Length);
                for (var lane = 0; lane < row.Length; lane++)
                    after[lane] = Vector.MinNative(after[lane], new Vector<double>(cost) + row[lane]);
            }
            for (var place = 0; place < _twins.Length; place++)
            {
                ref var twin = ref _twins[place];
                if (cell >= twin.Length)
                {
                    _from[((cell - twin.Length) * _stride) + place] =
                        _after[place] + (twin.Weight * Math.Max(0, now - twin.Due)) - twin.Multiplier;
                }
            }
            return least;
        }
    }

    /// <summary>
    /// The twin that best follows the one that ends at a cell; null if none costs less than going on otherwise.
    /// </summary>
    public int? Follower(int place, int cell, double otherwise)
    {
        var (least, best) = (otherwise, (int?)null);
        for (var twin = 0; twin < _jobs.Length && cell + Setup <= _grid.Last; twin++)
        {
            if (From(cell + Setup)[twin] + _changeover is var cost && cost < least
                && Allows(place, twin, cell - _twins[place].Length))
            {
                (least, best) = (cost, twin);
            }
        }
        return best;
    }

    private Span<double> From(int cell) => _from.AsSpan(cell * _stride, _stride);

    private bool Allows(int first, int second, int start)
    {
        var (one, other, clock) = (_twins[first].Length, _twins[second].Length, _grid.Clock);
        return first != second && start + one + Setup + other is var both && both <= _grid.Last
            && _dominance.GoesFirst(_jobs[first], clock[start + one], _jobs[second], clock[start + other], clock[both]);
    }

    // The gain of one order over the other is linear between the starts at which one of the three ends meets a bend.
    private void Decide(int one, int other, int[] bends)
    {
        var (oneLength, otherLength) = (_grid.Lengths[_jobs[one]], _grid.Lengths[_jobs[other]]);
        var both = oneLength + Setup + otherLength;
        var high = _grid.Last - both;
        if (high < 0)
            return;
        int[] starts = [0, .. bends.SelectMany(bend => new[] { bend - oneLength, bend - otherLength, bend - both })];
        Array.Sort(starts);
        var goesFirst = Allows(one, other, high);
        _atLast[goesFirst ? (other * _stride) + one : (one * _stride) + other] = 0;
        foreach (var start in Enumerable.Reverse(starts).Where(start => start >= 0 && start < high))
        {
            if (Allows(one, other, start) != goesFirst)
            {
                var low = start;
                while (high - low > 1)
                {
                    (low, high) = Allows(one, other, (low + high) / 2) == goesFirst ? (low, (low + high) / 2)
                        : ((low + high) / 2, high);
                }
                goesFirst = !goesFirst;
                _changes.Add((low + oneLength, (other * _stride) + one, goesFirst ? 0 : Barred));
                _changes.Add((low + otherLength, (one * _stride) + other, goesFirst ? Barred : 0));
            }
            high = start;
        }
    }
}
