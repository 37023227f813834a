namespace Lineup.Core.Solving.Periods;

/// <summary>
/// Finds the cuts that a solution breaks. The walk must carry a whole unit of flow from the start to the nodes in which a
/// job ends, so a maximum flow for each job either does so, or shows a set of nodes that is entered too seldom.
/// </summary>
internal sealed class PeriodSeparation
{
    private const double LeastViolation = 0.01, LeastWideViolation = 0.05, ShareOfJobsInWideRounds = 0.15, Zero = 1e-7;
    private readonly PeriodModel _model;
    private readonly PeriodSolution _solution;

    // Arc 2i is flow i, and arc 2i + 1 takes it back.
    private readonly List<int>[] _into;
    private readonly int[] _tails, _reachedBy;
    private readonly double[] _room;

    private PeriodSeparation(PeriodModel model, PeriodSolution solution)
    {
        (_model, _solution, _reachedBy) = (model, solution, new int[model.Width * solution.Shares[0].Length]);
        _into = [.. _reachedBy.Select(_ => new List<int>())];
        _tails = [.. solution.Flows.SelectMany(flow => new[] { flow.From, flow.To })];
        _room = new double[_tails.Length];
        for (var arc = 0; arc < _tails.Length; arc++)
            _into[_tails[arc ^ 1]].Add(arc);
    }

    /// <summary>For each set of nodes, the job that breaks its cut most.</summary>
    /// <remarks>
    /// A job can leave a narrow cut for another period at no cost, and the next solution then breaks a like one. So cuts over
    /// all periods in which it is on time come first, and narrower ones only where it keeps those.
    /// </remarks>
    public static List<PeriodCut> In(PeriodModel model, PeriodSolution solution)
    {
        var whole = new PeriodSeparation(model, solution);
        Dictionary<(int, int), PeriodSeparation> merged = [];
        var cuts = Enumerable.Range(0, model.Jobs).Select(job => RangesOf(job).Select(range => OverRange(job, range))
            .FirstOrDefault(cut => cut is not null && whole.Violation(cut) > LeastWideViolation)).ToArray();
        var isCoarse = cuts.Count(cut => cut is not null) > ShareOfJobsInWideRounds * model.Jobs;
        return [.. cuts.Select((cut, job) => cut ?? (!isCoarse && whole.CutOf(job) is { } narrow ? whole.Widened(narrow) : null))
            .OfType<PeriodCut>()
            .Select(cut => (Cut: cut, Violation: whole.Violation(cut)))
            .Where(each => each.Violation > LeastViolation)
            .OrderByDescending(each => each.Violation)
            .DistinctBy(each => string.Join(',', each.Cut.Nodes))
            .Select(each => each.Cut)];

        IEnumerable<(int First, int Last)> RangesOf(int job)
        {
            int[] possible = [.. Enumerable.Range(0, model.Periods).Where(period => model.CanEndIn(job, period))];
            var onTime = possible.Last(period => model.Charge(job, period) == model.Charge(job, possible[0]));
            var last = Math.Max(onTime, Array.FindLastIndex(solution.Shares[job], share => share > Zero));
            return [(possible[0], possible[^1]), (possible[0], last), (possible[0], onTime)];
        }

        PeriodCut? OverRange(int job, (int First, int Last) range)
        {
            if (!merged.TryGetValue(range, out var separation))
                separation = merged[range] = new(model, Merged(model, solution, range.First, range.Last));
            return separation.CutOf(job) is { } cut ? whole.Over(job, cut.Nodes, range.First, range.Last) : null;
        }
    }

    // The solution with a range of periods as its only one. What comes before them is the start.
    private static PeriodSolution Merged(PeriodModel model, PeriodSolution solution, int first, int last) => solution with
    {
        Shares = [.. solution.Shares.Select(shares => new[] { shares[first..(last + 1)].Sum() })],
        Flows = [.. solution.Flows.Where(flow => flow.To / model.Width >= first && flow.To / model.Width <= last)
            .Select(flow => (From: flow.From / model.Width < first ? model.Start : flow.From % model.Width,
                To: flow.To % model.Width, flow.Flow))
            .Where(flow => flow.From != flow.To)],
    };

    private PeriodCut Over(int job, int[] products, int first, int last) => new(job,
        [.. Enumerable.Range(first, last - first + 1)
            .SelectMany(period => products.Select(product => _model.Node(product, period)))]);

    private PeriodCut? CutOf(int job)
    {
        var (product, wanted) = (_model.Products.Of[job], _solution.Shares[job].ToArray());
        for (var arc = 0; arc < _room.Length; arc++)
            _room[arc] = arc % 2 == 0 ? _solution.Flows[arc / 2].Flow : 0;
        List<int> reached;
        while ((reached = SearchBack(product, wanted)) is [.., var last] && last == _model.Start)
        {
            var (flow, sink) = (double.PositiveInfinity, last);
            for (; _reachedBy[sink] >= 0; sink = _tails[_reachedBy[sink] ^ 1])
                flow = Math.Min(flow, _room[_reachedBy[sink]]);
            flow = Math.Min(flow, wanted[sink / _model.Width]);
            wanted[sink / _model.Width] -= flow;
            for (var node = last; node != sink; node = _tails[_reachedBy[node] ^ 1])
            {
                (_room[_reachedBy[node]], _room[_reachedBy[node] ^ 1]) =
                    (_room[_reachedBy[node]] - flow, _room[_reachedBy[node] ^ 1] + flow);
            }
        }
        return wanted.Sum() <= LeastViolation ? null : new PeriodCut(job, [.. reached.Order()]);
    }

    // The same products over as many periods as leave it about as broken.
    private PeriodCut Widened(PeriodCut cut)
    {
        var (width, violation) = (_model.Width, Violation(cut));
        int[] products = [.. cut.Nodes.Select(node => node % width).Distinct().Order()];
        var (first, last) = (cut.Nodes[0] / width, cut.Nodes[^1] / width);
        if (products[^1] == _model.Start || !IsAsGood(first, last))
            return cut;
        while (first > 0 && IsAsGood(first - 1, last))
            first--;
        while (last + 1 < _model.Periods && IsAsGood(first, last + 1))
            last++;
        return Over(cut.Job, products, first, last);

        bool IsAsGood(int from, int to) => Violation(Over(cut.Job, products, from, to)) > (0.9 * violation);
    }

    // Breadth first from the nodes that still want flow, against the arcs with room, until it meets the start.
    private List<int> SearchBack(int product, double[] wanted)
    {
        const int Unreached = -2, Sink = -1;
        Array.Fill(_reachedBy, Unreached);
        List<int> reached = [.. Enumerable.Range(0, wanted.Length).Where(period => wanted[period] > Zero)
            .Select(period => _model.Node(product, period))];
        reached.ForEach(node => _reachedBy[node] = Sink);
        for (var index = 0; index < reached.Count; index++)
        {
            foreach (var arc in _into[reached[index]])
            {
                if (_room[arc] <= Zero || _reachedBy[_tails[arc]] != Unreached)
                    continue;
                _reachedBy[_tails[arc]] = arc;
                reached.Add(_tails[arc]);
                if (_tails[arc] == _model.Start)
                    return reached;
            }
        }
        return reached;
    }

    private double Violation(PeriodCut cut)
    {
        var violation = 0.0;
        foreach (var node in cut.Nodes)
        {
            violation += node % _model.Width == _model.Products.Of[cut.Job] ? _solution.Shares[cut.Job][node / _model.Width] : 0;
            foreach (var arc in _into[node])
                violation -= arc % 2 == 0 && Array.BinarySearch(cut.Nodes, _tails[arc]) < 0 ? _solution.Flows[arc / 2].Flow : 0;
        }
        return violation;
    }
}
