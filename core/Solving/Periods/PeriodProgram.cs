using Google.OrTools.LinearSolver;
using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using LinearSolver = Google.OrTools.LinearSolver.Solver;

namespace Lineup.Core.Solving.Periods;

/// <summary>A solution of the programme: the share of each job in each period, and the walk's flow between nodes.</summary>
internal sealed record PeriodSolution(double[][] Shares, List<(int From, int To, double Flow)> Flows, double Makespan);

/// <summary>
/// The duals of each node's balance, each period's time, each product's limit on entries, and the cuts that have one.
/// </summary>
internal sealed record PeriodDuals(double[] Nodes, double[] Time, double[] Entries, (PeriodCut Cut, double Dual)[] Cuts);

/// <summary>
/// The linear programme of a <see cref="PeriodModel"/>, over some arcs and cuts. A job may be left out at a prohibitive
/// cost, so there is always a solution. Nothing that it returns is trusted: <see cref="PeriodPricing"/> makes the bounds.
/// </summary>
internal sealed class PeriodProgram : IDisposable
{
    private const int IdleSolves = 8;
    private const double Zero = 1e-7;
    private readonly LinearSolver _solver = LinearSolver.CreateSolver("GLOP");
    private readonly MPSolverParameters _parameters = new();
    private readonly Constraint[] _balances, _time, _entries;
    private readonly Variable?[][] _shares;
    private readonly Variable[] _stays;
    private readonly Variable _makespan;
    private readonly Dictionary<PeriodArc, Column> _columns = [];
    private readonly List<(int From, Variable Flow)>[] _into;
    private readonly List<Row> _cuts = [];
    private readonly List<Row>[] _cutsWith;
    private long _coefficients;
    private int _solves;

    public PeriodProgram(PeriodModel model, IEnumerable<PeriodArc> arcs, IEnumerable<PeriodCut> cuts)
    {
        var (nodes, periods) = (Enumerable.Range(0, model.Nodes), Enumerable.Range(0, model.Periods));
        (Model, _into, _cutsWith) =
            (model, [.. nodes.Select(_ => new List<(int, Variable)>())], [.. nodes.Select(_ => new List<Row>())]);
        _parameters.SetIntegerParam(MPSolverParameters.IntegerParam.PRESOLVE,
            (int)MPSolverParameters.PresolveValues.PRESOLVE_OFF);
        _balances =
            [.. nodes.Select(node => node == model.Start ? _solver.MakeConstraint(-1, -1) : _solver.MakeConstraint(0, 0))];
        _time = [.. periods.Select(_ => _solver.MakeConstraint(0, double.PositiveInfinity))];
        _entries = [.. model.Products.Jobs.Select(jobs => _solver.MakeConstraint(double.NegativeInfinity, jobs.Length))];
        _stays = [.. nodes.Select(node => NewColumn(0, 1, 0, (_balances[node], -1)))];
        foreach (var node in nodes.Skip(model.Width))
        {
            Enter(_balances[node], _stays[node - model.Width], 1);
            _into[node].Add((node - model.Width, _stays[node - model.Width]));
        }
        foreach (var (period, (least, most)) in model.TimeUsed.Index())
            NewColumn(least, most, 0, (_time[period], 1), (_time[period + 1], -1));
        _makespan = NewColumn(0, double.PositiveInfinity, model.PerTime, (_time[^1], 1));
        var prohibitive = 10 * (model.Jobs + Enumerable.Range(0, model.Jobs).Max(job => model.Charge(job, model.Periods - 1)));
        _shares = [.. Enumerable.Range(0, model.Jobs).Select(SharesOf)];
        Add(arcs);
        Add(cuts);

        Variable?[] SharesOf(int job)
        {
            var whole = _solver.MakeConstraint(1, 1);
            NewColumn(0, 1, prohibitive, (whole, 1));
            return [.. periods.Select(period => !model.CanEndIn(job, period) ? null
                : NewColumn(0, 1, model.Charge(job, period), (whole, 1), (_time[period], -model.Lengths[job])))];
        }
    }

    public PeriodModel Model { get; }

    public double Value => _solver.Objective().Value();

    /// <summary>Whether the last solve ended short of the optimum for another reason than time.</summary>
    public bool HasFailed { get; private set; }

    /// <summary>The arcs between products that a recent solution used in some period.</summary>
    public PeriodArc[] LiveArcs =>
        [.. _columns.Where(column => _solves - column.Value.LastUse < 4 * IdleSolves).Select(column => column.Key)];

    /// <summary>The cuts that had a dual in a recent solution.</summary>
    public PeriodCut[] LiveCuts => [.. _cuts.Where(row => _solves - row.LastUse < IdleSolves).Select(row => row.Cut)];

    /// <summary>Whether a new programme of the live cuts would be much smaller.</summary>
    public bool IsCluttered => _cuts.Count > Model.Jobs + (3 * LiveCuts.Length);

    /// <summary>Whether arcs were the last thing added.</summary>
    public bool AddedArcs { get; private set; }

    public bool Has(PeriodArc arc) => _columns.ContainsKey(arc);

    public void Add(IEnumerable<PeriodArc> arcs)
    {
        foreach (var arc in arcs.Where(arc => !Has(arc)))
        {
            var (from, to) = (Model.Node(arc.From, arc.Period), Model.Node(arc.To, arc.Period));
            var flow = NewColumn(0, Model.Products.Jobs[arc.To].Length, Model.Cost(arc.From, arc.To),
                (_balances[from], -1), (_balances[to], 1), (_entries[arc.To], 1),
                (_time[arc.Period], -Model.Time(arc.From, arc.To)));
            foreach (var row in _cutsWith[to].Where(row => !row.Holds(from)))
                Enter(row.Constraint, flow, 1);
            _into[to].Add((from, flow));
            (_columns[arc], AddedArcs) = (new Column(flow) { LastUse = _solves }, _solves > 0);
        }
    }

    public void Add(IEnumerable<PeriodCut> cuts)
    {
        foreach (var cut in cuts)
        {
            var row = new Row(_solver.MakeConstraint(0, double.PositiveInfinity), cut) { LastUse = _solves };
            foreach (var node in cut.Nodes)
            {
                foreach (var (_, flow) in _into[node].Where(arc => !row.Holds(arc.From)))
                    Enter(row.Constraint, flow, 1);
                if (node % Model.Width == Model.Products.Of[cut.Job] && _shares[cut.Job][node / Model.Width] is { } share)
                    Enter(row.Constraint, share, -1);
                _cutsWith[node].Add(row);
            }
            _cuts.Add(row);
            AddedArcs = false;
        }
    }

    /// <summary>Whether it reached the optimum; only then may the solution be read.</summary>
    public bool Solve(MakespanRange range, Budget budget)
    {
        _makespan.SetBounds(range.From / Model.TimeUnit,
            range.To == LineCalendar.Never ? double.PositiveInfinity : range.To / Model.TimeUnit);
        // The last basis stays feasible after new columns, and dual feasible after new rows.
        _solver.SetSolverSpecificParametersAsString(
            $"use_dual_simplex:{(AddedArcs ? "false" : "true")} use_scaling:false "
            + "change_status_to_imprecise:false max_number_of_iterations:100000");
        if (double.IsFinite(budget.SecondsLeft))
            _solver.SetTimeLimit(1 + (long)(budget.SecondsLeft * 1000));
        using var interrupt = budget.Token.Register(() => _solver.InterruptSolve());
        var status = _solver.Solve(_parameters);
        var solved = status == LinearSolver.ResultStatus.OPTIMAL;
        HasFailed = !solved && !(status is LinearSolver.ResultStatus.NOT_SOLVED or LinearSolver.ResultStatus.FEASIBLE
            && double.IsFinite(budget.SecondsLeft));
        budget.Spend(_coefficients * (3e-7 + (solved ? _solver.Iterations() * 2e-9 : 0)));
        _solves += solved ? 1 : 0;
        return solved;
    }

    public PeriodSolution Solution()
    {
        List<(int, int, double)> flows = [];
        foreach (var (arc, column) in _columns)
        {
            if (column.Flow.SolutionValue() is var flow and > Zero)
            {
                flows.Add((Model.Node(arc.From, arc.Period), Model.Node(arc.To, arc.Period), flow));
                column.LastUse = _solves;
            }
        }
        for (var node = 0; node + Model.Width < Model.Nodes; node++)
        {
            if (_stays[node].SolutionValue() is var flow and > Zero)
                flows.Add((node, node + Model.Width, flow));
        }
        return new([.. _shares.Select(shares => Array.ConvertAll(shares, share => share?.SolutionValue() ?? 0))], flows,
            _makespan.SolutionValue());
    }

    public PeriodDuals Duals()
    {
        var binding = _cuts.Select(row => (Row: row, Dual: row.Constraint.DualValue())).Where(each => each.Dual > 1e-9).ToList();
        binding.ForEach(each => each.Row.LastUse = _solves);
        return new(DualsOf(_balances), DualsOf(_time), DualsOf(_entries), [.. binding.Select(each => (each.Row.Cut, each.Dual))]);

        static double[] DualsOf(Constraint[] rows) => Array.ConvertAll(rows, row => row.DualValue());
    }

    public void Dispose()
    {
        _solver.Dispose();
        _parameters.Dispose();
    }

    private Variable NewColumn(double least, double most, double cost,
        params ReadOnlySpan<(Constraint Row, double Factor)> entries)
    {
        var column = _solver.MakeNumVar(least, most, "");
        if (cost != 0)
            _solver.Objective().SetCoefficient(column, cost);
        foreach (var (row, factor) in entries)
            Enter(row, column, factor);
        return column;
    }

    private void Enter(Constraint row, Variable column, double factor)
    {
        row.SetCoefficient(column, factor);
        _coefficients++;
    }

    private sealed record Column(Variable Flow)
    {
        public int LastUse { get; set; }
    }

    private sealed record Row(Constraint Constraint, PeriodCut Cut)
    {
        public int LastUse { get; set; }

        public bool Holds(int node) => Array.BinarySearch(Cut.Nodes, node) >= 0;
    }
}
