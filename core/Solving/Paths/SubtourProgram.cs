using Google.OrTools.LinearSolver;
using Lineup.Core.Solving.Search;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Lineup.Core.Solving.Paths;

/// <summary>
/// The linear relaxation of the tour over some arcs and subtour cuts. A product may go unvisited at a prohibitive cost, so
/// there is always a solution. Nothing that it returns is trusted: <see cref="DualPricing"/> makes the bounds.
/// </summary>
internal sealed class SubtourProgram : IDisposable
{
    private const int IdleSolves = 40;
    private readonly LinearSolver _solver = LinearSolver.CreateSolver("GLOP");
    private readonly MPSolverParameters _parameters = new();
    private readonly ProductGraph _products;
    private readonly Constraint[] _leaving;
    private readonly Constraint[] _entering;
    private readonly Dictionary<Arc, Column> _columns = [];
    private readonly List<Cut> _cuts = [];
    private ArcRange[] _ranges = [];
    private long _entries;
    private int _solves;

    public SubtourProgram(ProductGraph products, long prohibitive, IEnumerable<Arc> arcs, IEnumerable<int[]> cuts)
    {
        _products = products;
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE, (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        _solver.SetSolverSpecificParametersAsString("use_dual_simplex:true use_scaling:false change_status_to_imprecise:false");
        (_leaving, _entering) = ([.. products.Visits.Select(Degree)], [.. products.Visits.Select(Degree)]);
        Add(arcs);
        Add(cuts);

        Constraint Degree(int visits)
        {
            var (row, missed) = (_solver.MakeConstraint(visits, visits), _solver.MakeNumVar(0, visits, ""));
            row.SetCoefficient(missed, 1);
            _solver.Objective().SetCoefficient(missed, prohibitive);
            return row;
        }
    }

    public double Value => _solver.Objective().Value();

    /// <summary>Whether the last solve ended short of the optimum for another reason than time.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The arcs that a recent solution used.</summary>
    public IEnumerable<Arc> LiveArcs =>
        _columns.Where(column => _solves - column.Value.LastUse < IdleSolves * 10).Select(column => column.Key);

    /// <summary>The cuts that had a price in a recent solution.</summary>
    public IEnumerable<int[]> LiveCuts => _cuts.Where(cut => _solves - cut.LastUse < IdleSolves).Select(cut => cut.Products);

    /// <summary>Whether a new program of the live cuts would be much smaller.</summary>
    public bool IsCluttered => _cuts.Count > 40 + (2 * LiveCuts.Count());

    public bool Has(Arc arc) => _columns.ContainsKey(arc);

    public void Add(IEnumerable<Arc> arcs)
    {
        foreach (var arc in arcs.Where(arc => !Has(arc) && _products.Ticks(arc.From, arc.To) < TourGraph.Penalty))
        {
            var use = _solver.MakeNumVar(0, _products.Capacity(arc.From, arc.To), "");
            _solver.Objective().SetCoefficient(use, _products.Ticks(arc.From, arc.To) / _products.Unit);
            foreach (var row in _cuts.Where(cut => cut.Holds(arc)).Select(cut => cut.Row).Append(_leaving[arc.From])
                .Append(_entering[arc.To]))
            {
                Enter(row, use);
            }
            _columns[arc] = new Column(use) { LastUse = _solves };
        }
    }

    /// <summary>Demands that the tour leaves each of these sorted sets. Returns whether any was new.</summary>
    public bool Add(IEnumerable<int[]> sets)
    {
        var before = _cuts.Count;
        foreach (var set in sets.Where(set => !_cuts.Exists(cut => cut.Products.AsSpan().SequenceEqual(set))))
        {
            var row = _solver.MakeConstraint(double.NegativeInfinity, set.Sum(product => _products.Visits[product]) - 1);
            var cut = new Cut(row, set, new bool[_products.Count]) { LastUse = _solves };
            Array.ForEach(set, product => cut.Inside[product] = true);
            foreach (var (_, column) in _columns.Where(column => cut.Holds(column.Key)))
                Enter(row, column.Use);
            _cuts.Add(cut);
        }
        return _cuts.Count > before;
    }

    /// <summary>Takes these limits in place of the last ones. Of two for one arc, the later counts.</summary>
    public void Restrict(ArcRange[] ranges)
    {
        foreach (var (arc, _, _) in _ranges)
            _columns[arc].Use.SetBounds(0, _products.Capacity(arc.From, arc.To));
        Add(ranges.Select(range => range.Arc));
        foreach (var (arc, least, most) in _ranges = ranges)
            _columns[arc].Use.SetBounds(least, most);
    }

    /// <summary>Whether it reached the optimum; only then may the solution be read.</summary>
    public bool Solve(Budget budget)
    {
        if (double.IsFinite(budget.SecondsLeft))
            _solver.SetTimeLimit(1 + (long)(budget.SecondsLeft * 1000));
        using var interrupt = budget.Token.Register(() => _solver.InterruptSolve());
        var status = _solver.Solve(_parameters);
        var solved = status == LinearSolver.ResultStatus.OPTIMAL;
        var stopped = status is LinearSolver.ResultStatus.NOT_SOLVED or LinearSolver.ResultStatus.FEASIBLE;
        HasFailed = !solved && !(stopped && double.IsFinite(budget.SecondsLeft));
        budget.Spend(_entries * (1.5e-7 + (solved ? _solver.Iterations() * 3e-9 : 0)));
        _solves++;
        return solved;
    }

    public List<(Arc Arc, double Use)> Uses()
    {
        List<(Arc, double)> uses = [];
        foreach (var (arc, column) in _columns)
        {
            if (column.Use.SolutionValue() is var use and > 1e-9)
            {
                uses.Add((arc, use));
                column.LastUse = _solves;
            }
        }
        return uses;
    }

    public Duals Duals()
    {
        var priced = _cuts.Select(cut => (Cut: cut, Price: -cut.Row.DualValue())).Where(each => each.Price > 1e-9).ToList();
        priced.ForEach(each => each.Cut.LastUse = _solves);
        return new Duals(
            [.. _leaving.Select(row => row.DualValue())], [.. _entering.Select(row => row.DualValue())],
                [.. priced.Select(each => (each.Cut.Products, each.Price))]);
    }

    public void Dispose()
    {
        _solver.Dispose();
        _parameters.Dispose();
    }

    private void Enter(Constraint row, Variable use)
    {
        row.SetCoefficient(use, 1);
        _entries++;
    }

    private sealed record Column(Variable Use)
    {
        public int LastUse { get; set; }
    }

    private sealed record Cut(Constraint Row, int[] Products, bool[] Inside)
    {
        public int LastUse { get; set; }

        public bool Holds(Arc arc) => Inside[arc.From] && Inside[arc.To];
    }
}
