using System.Runtime.CompilerServices;
using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lagrangian;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// A state-space relaxation over (job, time), after Tanaka and Araki. A path runs jobs with their real setups and lateness,
/// but may skip or repeat them, and earns a job's Lagrange multiplier each time. No job returns after one other, and
/// neighbouring twins keep their better order. The cheapest path, plus all multipliers, is a bound for any multipliers.
/// </summary>
internal sealed class JobTimeRelaxation : ILagrangianRelaxation
{
    private const double None = double.PositiveInfinity;
    private readonly TimeGrid _grid;
    private readonly Products _products;
    private readonly int _count, _jobs;
    private readonly TwinOrder?[] _twins;
    private readonly RestTable _rests;
    private readonly double[] _afterProduct;
    private double _noise;

    public JobTimeRelaxation(SharedBounds shared, Products products, TimeGrid grid)
    {
        (_grid, _products, _count, _jobs, _rests) = (grid, products, products.Count, shared.Orders.Count, new(products, grid));
        var dominance = new TwinDominance(shared);
        _twins = [.. products.Jobs.Select((jobs, product) =>
            jobs.Length == 1 ? null : new TwinOrder(shared, dominance, grid, product))];
        (_afterProduct, Multipliers) = (new double[(grid.Last + 1) * _count], new double[_jobs]);
    }

    public bool RelaxesInequalities => false;

    /// <summary>Those of the last solve.</summary>
    public double[] Multipliers { get; }

    /// <summary>About how many nanoseconds a cell takes in a solve.</summary>
    public static double WorkOfACell(Products products) =>
        (products.Count * (20 + (0.8 * products.Count))) + products.Jobs.Sum(jobs => jobs.Length * (8 + (jobs.Length / 6.0)));

    /// <summary>Lowers the multipliers to what a job costs beyond the grid, so that a path need not go there.</summary>
    public double Solve(double[] multipliers, double[] subgradient)
    {
        for (var job = 0; job < _jobs; job++)
            Multipliers[job] = multipliers[job] = Math.Min(multipliers[job], _grid.CostsBeyond[job]);
        Array.ForEach(_twins, twins => twins?.Restart(Multipliers));
        for (var cell = _grid.Last; cell >= 0; cell--)
            Sweep(cell);
        var least = _rests.Leave(_count, 0).Best;
        Array.Fill(subgradient, 1);
        if (least < None)
            FollowPath(subgradient);
        for (var job = 0; job < _jobs; job++)
            subgradient[job] = Multipliers[job] == _grid.CostsBeyond[job] ? Math.Min(0, subgradient[job]) : subgradient[job];
        _noise = 1e-12 * _jobs * Multipliers.Sum(Math.Abs);
        return least + Multipliers.Sum() - _noise;
    }

    /// <summary>With the multipliers of the jobs that are left, what those and the makespan cost at least after a job.</summary>
    public double LeastAfter(int job, long openTime) => _grid.CellsIn(openTime) is var cell && cell > _grid.Last
        ? double.NegativeInfinity
        : _afterProduct[(cell * _count) + _products.Of[job]] - _noise;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Sweep(int cell)
    {
        _rests.Enter(cell, cell == _grid.Last);
        for (var product = 0; product < _count; product++)
        {
            if (_twins[product] is { } twins)
                _rests[product, cell] = new Rest(twins.LeastFrom(cell), None, Rest.NoProduct);
            else if (_grid.Waits && cell < _grid.Last)
                _rests[product, cell] = _rests[product, cell].Or(_rests[product, cell + 1]);
        }
        var after = _afterProduct.AsSpan(cell * _count, _count);
        for (var product = 0; product < _count; product++)
        {
            var (job, rest) = (_products.Jobs[product][0], _rests.LeaveInTurn(product, cell));
            after[product] = _twins[product]?.EndAt(cell, rest.Best) ?? rest.Best;
            if (_twins[product] is null && cell >= _grid.Lengths[job])
            {
                var cost = cell < _grid.Windows[job].First || cell > _grid.Windows[job].Last ? None
                    : _grid.Lateness(job, cell) - Multipliers[job];
                _rests[product, cell - _grid.Lengths[job]] = new Rest(rest.Best + cost, rest.Second + cost, rest.Next);
            }
        }
    }

    private void FollowPath(double[] missing)
    {
        for (int product = _count, place = 0, cell = 0, barred = Rest.NoProduct; ;)
        {
            var (rest, back) = (_rests.Leave(product, cell, barred), _rests.ReturnTo(product));
            if (product < _count && _twins[product]?.Follower(place, cell, rest.Best) is { } twin)
            {
                (place, cell) = (twin, cell + _twins[product]!.Setup);
            }
            else if (rest.Next == Rest.NoProduct)
            {
                return;
            }
            else
            {
                (product, cell) = (rest.Next, cell + _grid.CellsIn(_products.Setup(product, rest.Next)));
                while (_grid.Waits && cell < _grid.Last
                    && _rests[product, cell + 1].Without(back) <= _rests[product, cell].Without(back))
                {
                    cell++;
                }
                (place, barred) = _twins[product] is { } twins ? (twins.BestFrom(cell), Rest.NoProduct) : (0, back);
            }
            var job = _products.Jobs[product][place];
            missing[job]--;
            cell += _grid.Lengths[job];
        }
    }
}
