using Lineup.Core.Model;

namespace Lineup.Core.Solving.Periods;

/// <summary>
/// Turns any duals into a Lagrangian bound over all arcs. Each job takes its cheapest period, each period ends at its
/// cheapest product, and each product is entered by its cheapest arc. Poor duals give a poor bound but never a false one.
/// </summary>
internal sealed class PeriodPricing
{
    private const double MostDual = 1e7;
    private const double Noise = 1e-12;
    private const double LeastGain = 1e-6;
    private readonly PeriodModel _model;
    private readonly double[] _nodes, _time;
    private readonly List<(PeriodCut Cut, double Dual)>[] _cutsWith;
    private readonly double _beforeMakespan;

    /// <param name="model">The model.</param>
    /// <param name="duals">Any numbers.</param>
    /// <param name="isKnown">Whether the programme has an arc.</param>
    public PeriodPricing(PeriodModel model, PeriodDuals duals, Func<PeriodArc, bool> isKnown)
    {
        (_model, _nodes, _time) =
            (model, Array.ConvertAll(duals.Nodes, Tame), Array.ConvertAll(duals.Time, dual => Math.Max(0, Tame(dual))));
        // Rounding must not make an endless makespan pay.
        _time[^1] = _time[^1] < model.PerTime + LeastGain ? Math.Min(_time[^1], model.PerTime) : _time[^1];
        _cutsWith = [.. _nodes.Select(_ => new List<(PeriodCut, double)>())];
        foreach (var (cut, dual) in duals.Cuts)
            Array.ForEach(cut.Nodes, node => _cutsWith[node].Add((cut, Math.Max(0, Tame(dual)))));

        var periods = Enumerable.Range(0, model.Periods);
        double[] terms =
        [
            -_nodes[model.Start],
            .. Enumerable.Range(0, model.Jobs)
                .Select(job => periods.Where(period => model.CanEndIn(job, period)).Min(period => OfShare(job, period))),
            .. periods.Select(period => Enumerable.Range(model.Node(0, period), model.Width).Min(OfStay)),
            .. model.TimeUsed.Select((used, period) => Least(_time[period + 1] - _time[period], used.Least, used.Most)),
            .. model.Products.Jobs.Select((jobs, product) =>
                jobs.Length * Math.Min(0, LeastInto(product, Tame(duals.Entries[product]), isKnown))),
        ];
        var size = _nodes.Max(Math.Abs) + duals.Cuts.Sum(cut => Math.Abs(Tame(cut.Dual))) + (_time.Max() * model.Jobs);
        _beforeMakespan = terms.Sum() - (Noise * (terms.Sum(Math.Abs) + (size * terms.Length)));
    }

    /// <summary>The arcs that the programme lacks and that would lower its value: for each node the best one into it.</summary>
    public List<PeriodArc> Wanted { get; } = [];

    /// <summary>A bound on the scaled cost of the schedules in a range.</summary>
    public double BoundOn(MakespanRange range)
    {
        var most = range.To == LineCalendar.Never ? double.PositiveInfinity : range.To / _model.TimeUnit;
        var makespan = Least(_model.PerTime - _time[^1], range.From / _model.TimeUnit, most);
        return (_beforeMakespan + makespan - (Noise * Math.Abs(makespan))
            + (_model.PerTime * range.Closed / _model.TimeUnit)) * _model.CostUnit;
    }

    private static double Tame(double dual) => double.IsNaN(dual) ? 0 : Math.Clamp(dual, -MostDual, MostDual);

    private static double Least(double factor, double least, double most) => factor * (factor < 0 ? most : least);

    private double OfShare(int job, int period) => _model.Charge(job, period) + (_time[period] * _model.Lengths[job])
        + _cutsWith[_model.Node(_model.Products.Of[job], period)].Sum(each => each.Cut.Job == job ? each.Dual : 0);

    private double OfStay(int node) => node + _model.Width is var next && next >= _nodes.Length ? _nodes[node]
        : _nodes[node] - _nodes[next] - _cutsWith[next].Sum(each => Array.BinarySearch(each.Cut.Nodes, node) < 0 ? each.Dual : 0);

    private double LeastInto(int product, double entryDual, Func<PeriodArc, bool> isKnown)
    {
        var (least, inside) = (double.PositiveInfinity, new double[_model.Width]);
        for (var period = 0; period < _model.Periods; period++)
        {
            var (first, node, cuts) = (_model.Node(0, period), _model.Node(product, period), 0.0);
            Array.Clear(inside);
            foreach (var (cut, dual) in _cutsWith[node])
            {
                cuts += dual;
                var index = Array.BinarySearch(cut.Nodes, first);
                index = index < 0 ? ~index : index;
                for (; index < cut.Nodes.Length && cut.Nodes[index] < first + inside.Length; index++)
                    inside[cut.Nodes[index] - first] += dual;
            }
            var (best, wanted) = (entryDual - LeastGain, -1);
            for (var from = 0; from < inside.Length; from++)
            {
                if (!_model.Allows(from, product))
                    continue;
                var reduced = _model.Cost(from, product) + (_time[period] * _model.Time(from, product))
                    + _nodes[first + from] - _nodes[node] - (cuts - inside[from]);
                least = Math.Min(least, reduced);
                if (reduced < best && !isKnown(new(from, product, period)))
                    (best, wanted) = (reduced, from);
            }
            if (wanted >= 0)
                Wanted.Add(new(wanted, product, period));
        }
        return least;
    }
}
