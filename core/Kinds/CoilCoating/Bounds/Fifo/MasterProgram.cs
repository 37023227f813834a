using Google.OrTools.LinearSolver;
using Lineup.Core.Solving.Search;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Lineup.Core.Kinds.CoilCoating.Bounds.Fifo;

/// <summary>
/// The linear relaxation of the thesis's program (9.1)–(9.8) over the columns known so far. The position variables are sums
/// of columns and need no rows. A boundary is carried by the column after it, which has the integer solutions of (9.5) and a
/// tighter relaxation.
/// </summary>
internal sealed class MasterProgram : IDisposable
{
    private const double WorkPerPivotAndRow = 1.5e-7;

    private readonly LinearSolver _solver = LinearSolver.CreateSolver("GLOP");
    private readonly Subsequences _model;
    private readonly Constraint[] _coils;
    private readonly Constraint[] _slots;
    private readonly Constraint[][] _boundaries;
    private readonly List<(Subsequence Column, Variable Share)> _columns = [];
    private readonly double _unit;

    public MasterProgram(Subsequences model)
    {
        _model = model;
        _unit = Math.Max(1000, model.Local.Cast<double>().Where(double.IsFinite).DefaultIfEmpty().Average());
        _coils = Rows(model.Coils, 1);
        _slots = Rows(model.Slots, 1);
        _boundaries = [.. Enumerable.Range(1, model.Slots - 1).Select(_ => Rows(model.Coils, 0))];

        // Costly stand-ins keep the program feasible under any branching.
        foreach (var row in _coils.Concat(_slots))
            row.SetCoefficient(NewVariable(10.0 * model.Coils), 1);
        _solver.SetSolverSpecificParametersAsString("use_preprocessing: false");

        Constraint[] Rows(int count, double sum) => [.. Enumerable.Range(0, count).Select(_ => _solver.MakeConstraint(sum, sum))];
    }

    public IEnumerable<Subsequence> Columns => _columns.Select(each => each.Column);

    public void Add(Subsequence column)
    {
        var share = NewVariable(column.Ticks / _unit);
        foreach (var row in column.Coils.Select(coil => _coils[coil]).Append(_slots[column.Slot]))
            row.SetCoefficient(share, 1);
        if (column.Slot > 0)
            _boundaries[column.Slot - 1][column.Before].SetCoefficient(share, -1);
        if (column.Slot < _boundaries.Length)
            _boundaries[column.Slot][column.Coils[^1]].SetCoefficient(share, 1);
        _columns.Add((column, share));
    }

    public void Restrict(bool[,] barred)
    {
        foreach (var (column, share) in _columns)
        {
            var isBarred = column.Coils.Where((coil, place) => barred[(column.Slot * _model.Length) + place, coil]).Any();
            share.SetUb(isBarred ? 0 : double.PositiveInfinity);
        }
    }

    /// <returns>
    /// The value, the duals, and the reduced cost below which a slot's column helps; null without an optimum in time.
    /// </returns>
    public (double Ticks, Duals Duals, double[] Slots)? Solve(Budget budget)
    {
        if (double.IsFinite(budget.SecondsLeft))
            _solver.SetTimeLimit(1 + (long)(budget.SecondsLeft * 1000));
        var status = _solver.Solve();
        budget.Spend((_solver.Iterations() + 10) * (_solver.NumConstraints() + (_columns.Count / 20)) * WorkPerPivotAndRow);
        if (status != LinearSolver.ResultStatus.OPTIMAL)
            return null;
        var duals = new Duals(Values(_coils), [.. _boundaries.Select(Values), new double[_model.Coils]]);
        return (_solver.Objective().Value() * _unit, duals, Values(_slots));

        double[] Values(Constraint[] rows) => [.. rows.Select(row => row.DualValue() * _unit)];
    }

    /// <summary>The place and coil whose share in the last solution is nearest a half; null if all are whole.</summary>
    public Placement? MostFractional() => _columns
        .Select(each => (each.Column, Share: each.Share.SolutionValue()))
        .Where(each => each.Share > 0)
        .SelectMany(each => each.Column.Coils.Select(
            (coil, place) => (At: new Placement((each.Column.Slot * _model.Length) + place, coil, true), each.Share)))
        .AggregateBy(each => each.At, 0.0, (sum, each) => sum + each.Share)
        .Where(each => each.Value is > 1e-6 and < 1 - 1e-6)
        .OrderBy(each => Math.Abs(each.Value - 0.5))
        .Select(each => each.Key)
        .FirstOrDefault();

    public void Dispose() => _solver.Dispose();

    private Variable NewVariable(double cost)
    {
        var variable = _solver.MakeNumVar(0, double.PositiveInfinity, "");
        _solver.Objective().SetCoefficient(variable, cost);
        return variable;
    }
}
