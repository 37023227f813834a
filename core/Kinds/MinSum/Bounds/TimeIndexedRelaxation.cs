using Lineup.Core.Kinds.MinSum.Exact;
using Lineup.Core.Solving.Lagrangian;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>
/// The time-indexed Lagrangian relaxation: fill the time with jobs, each any number of times but not twice in a row, and
/// earn a job's multiplier each time. The cheapest filling plus all multipliers is a lower bound, whatever they are.
/// If the grid of time would be too fine, lengths are rounded down to a coarser one, which can only lower costs.
/// </summary>
internal sealed class TimeIndexedRelaxation : ILagrangianRelaxation
{
    private const double MostExactCells = 6e7;
    private const double MostExactPoints = 1e6;
    private const double CoarseCells = 4e6;
    private const double MostLostShare = 0.01;
    private const int BlockShift = 6;
    private readonly FreeJobs _jobs;
    private readonly long _step;
    private readonly int[] _lengths;
    private readonly int _total;

    // For each block of grid points, the jobs that may start in it.
    private Starter[][] _starters = [];
    private double[] _unitCosts = [];
    private Filling[] _fillings = [];
    private double[] _multipliers = [];
    private double _allMultipliers;

    private TimeIndexedRelaxation(FreeJobs jobs, long step)
    {
        (_jobs, _step) = (jobs, step);
        _lengths = [.. jobs.Lengths.Select(length => (int)(length / step))];
        _total = _lengths.Sum();
    }

    public bool RelaxesInequalities => false;

    public bool IsExact => _step == 1;

    /// <summary>About the seconds that one <see cref="Solve"/> takes.</summary>
    public double Work { get; private set; }

    /// <summary>Null if a grid that is small enough would lose too much.</summary>
    public static TimeIndexedRelaxation? For(FreeJobs jobs, TimeWindows windows)
    {
        var cells = windows.Latest.Zip(windows.Earliest, (latest, earliest) => (double)latest - earliest).Sum();
        var isExact = cells <= MostExactCells && jobs.Total <= MostExactPoints;
        var relaxation = new TimeIndexedRelaxation(
            jobs, isExact ? 1 : (long)Math.Ceiling(Math.Max(cells / CoarseCells, 4 * jobs.Total / MostExactPoints)));
        var lost = jobs.Total - (relaxation._total * relaxation._step);
        if (lost > MostLostShare * jobs.Total || (lost / relaxation._step * jobs.Count) > MostExactCells)
            return null;
        relaxation.Prepare(windows, lost);
        return relaxation;
    }

    /// <summary>Each job's cost in Smith's order, plus what the jobs after it would pay to have its time.</summary>
    public double[] FirstMultipliers()
    {
        var multipliers = new double[_jobs.Count];
        var (end, rate) = (_total, 0.0);
        for (var job = _jobs.Count - 1; job >= 0; end -= _lengths[job--])
        {
            if (_lengths[job] == 0)
                continue;
            var rise = _jobs.Weights[job] * (_unitCosts[end] - _unitCosts[end - _lengths[job]]);
            multipliers[job] = (_jobs.Weights[job] * _unitCosts[end]) + (rate * _lengths[job]) + (rise / 2);
            rate += rise / _lengths[job];
        }
        return multipliers;
    }

    /// <summary>The bound. <paramref name="subgradient"/> gets each job's length less the time it was given.</summary>
    public double Solve(double[] multipliers, double[] subgradient)
    {
        _multipliers = multipliers;
        var size = Math.Abs(_jobs.FixedCost) + multipliers.Sum(Math.Abs) + (_jobs.Weights.Sum() * Math.Abs(_unitCosts[0]));
        _allMultipliers = _jobs.FixedCost + multipliers.Sum() - (size * 1e-15 * (_jobs.Count + 100))
            + _lengths.Select((length, job) => length == 0 ? _jobs.Weights[job] * _unitCosts[0] : 0).Sum();
        _fillings[_total] = new Filling(0, -1, double.PositiveInfinity, -1);
        for (var start = _total - 1; start >= 0; start--)
            _fillings[start] = Fill(start, multipliers);

        for (var job = 0; job < subgradient.Length; job++)
            subgradient[job] = _lengths[job];
        for (int start = 0, job = -1; start < _total; start += _lengths[job])
        {
            job = _fillings[start].Job == job ? _fillings[start].OtherJob : _fillings[start].Job;
            subgradient[job] -= _lengths[job];
        }
        return Rest(0, 0);
    }

    /// <summary>Its length. Otherwise the short jobs, which a filling can repeat most often, would set the pace.</summary>
    public double ScaleOf(int constraint) => _lengths[constraint];

    public double MultiplierOf(int job) => _multipliers[job];

    /// <summary>A bound on all cost but that of a set of free jobs, from its length and multipliers. For an exact grid.</summary>
    public double Rest(long length, double paid) => _fillings[length].Cost + (_allMultipliers - paid);

    private Filling Fill(int start, double[] multipliers)
    {
        var best = new Filling(double.PositiveInfinity, -1, double.PositiveInfinity, -1);
        var (fillings, unitCosts) = (_fillings, _unitCosts);
        foreach (ref readonly var starter in _starters[start >> BlockShift].AsSpan())
        {
            if (start < starter.First || start > starter.Last)
                continue;
            var (job, end) = (starter.Job, unchecked(start + starter.Length));
            ref readonly var rest = ref fillings[end];
            var cost = (starter.Weight * unitCosts[end]) - multipliers[job] + (rest.Job == job ? rest.OtherCost : rest.Cost);
            if (cost < best.OtherCost)
                best = cost < best.Cost ? new(cost, job, best.Cost, best.Job) : new(best.Cost, best.Job, cost, job);
        }
        return best;
    }

    // On a coarse grid a job starts up to all the lost time earlier than it really does.
    private void Prepare(TimeWindows windows, long lost)
    {
        var blocks = Enumerable.Range(0, (_total >> BlockShift) + 1).Select(_ => new List<Starter>()).ToArray();
        foreach (var (job, length) in _lengths.Index().Where(each => each.Item > 0))
        {
            var first = (int)(Math.Max(0, windows.Earliest[job] - lost) / _step);
            var last = (int)Math.Min(_total - length, (windows.Latest[job] - _jobs.Lengths[job]) / _step);
            for (var block = first >> BlockShift; block <= last >> BlockShift; block++)
                blocks[block].Add(new Starter(job, length, first, last, _jobs.Weights[job]));
        }
        _starters = Array.ConvertAll(blocks, block => block.ToArray());
        _unitCosts = [.. Enumerable.Range(0, _total + 1).Select(point => _jobs.CostAt(point * _step))];
        _fillings = new Filling[_total + 1];
        Work = 2.5e-9 * ((blocks.Sum(block => (long)block.Count + 4) << BlockShift) + 1000);
    }

    private readonly record struct Starter(int Job, int Length, int First, int Last, double Weight);

    /// <summary>The cheapest filling from a point to the end, and the cheapest that starts with another job.</summary>
    private readonly record struct Filling(double Cost, int Job, double OtherCost, int OtherJob);
}
