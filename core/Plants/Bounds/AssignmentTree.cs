using Lineup.Core.Model;
using Lineup.Core.Solving.Search;
using Lineup.Core.Timing;

namespace Lineup.Core.Plants.Bounds;

/// <summary>The part of an <see cref="AssignmentSearch"/> that one slice explores.</summary>
internal sealed class AssignmentTree(RelaxedPlant plant, ExactTimetable exact, bool usesDominance, Budget budget)
{
    private const int MostLabels = 2_000_000;
    private readonly Objective _objective = plant.Space.Orders.Objective;
    private readonly List<int>[] _orders = [.. plant.Space.Lines.Select(_ => new List<int>())];
    private readonly int[] _path = new int[plant.Count + plant.Space.Lines.Length];
    private readonly Dictionary<(int Line, int Last, ulong Placed), List<Label>> _labels = [];
    private int _labelCount;

    public int[] Resume { get; set; } = [];

    public int[] Paused { get; private set; } = [];

    public double Abandoned { get; set; }

    public long Nodes { get; private set; }

    /// <summary>False if the budget ended first.</summary>
    public bool Explore() => Visit(new(0, 0, plant.Space.Lines[0].Clock.Start, 0, 0, 0), depth: 0);

    private bool Visit(Node node, int depth)
    {
        if (depth >= Resume.Length)
            Resume = [];
        if (Resume.Length == 0 && ++Nodes % 64 == 0 && IsOverAfter(64 * 2e-8 * plant.Count * _orders.Length))
            return Pause(depth);
        var (bound, makespanCost) = Bound(node);
        if (exact.RulesOut(bound) || (usesDominance && node.Line < _orders.Length && IsDominated(node, makespanCost)))
        {
            Resume = [];
            return true;
        }
        if (node.Line == _orders.Length)
        {
            var isSettled = exact.Settle([.. _orders.Select(order => order.ToArray())]) || exact.RulesOut(bound);
            if (!isSettled && budget.IsOver)
                return Pause(depth);
            Abandoned = isSettled ? Abandoned : Math.Min(Abandoned, bound * (1 - 1e-12));
            return true;
        }
        for (var choice = Resume.Length > depth ? Resume[depth] : 0; choice <= plant.Count; choice++, Resume = [])
        {
            _path[depth] = choice;
            if (!(choice < plant.Count ? Append(node, choice, depth) : CloseLine(node, depth)))
                return false;
        }
        return true;
    }

    private bool Append(Node node, int job, int depth)
    {
        var (line, order) = (plant.Space.Lines[node.Line], _orders[node.Line]);
        if (((node.Placed >> job) & 1) != 0 || plant.Lengths[node.Line][job] == LineCalendar.Never
            || (order.Count < line.Pinned.Length && line.Pinned[order.Count] != job)
            || Array.Exists(plant.Space.Precedences.Successors[job], link => order.Contains(link.Job)))
        {
            return true;
        }
        var (previous, at) = (order.Count == 0 ? plant.Count : order[^1], node.At);
        if (plant.Setup(node.Line, previous, job) is not (var setup and not TransitionTable.Forbidden))
            return true;
        line.Clock.Run(ref at, setup, line.Jobs[job], plant.Ends.NotBefore[job]);
        if (line.Jobs[job].ViolationAt(at.Now) > 0)
            return true;
        var cost = _objective.Of(0, line.Jobs[job].LatenessAt(at.Now), setup, line.CostOf(previous, job));
        order.Add(job);
        var finished =
            Visit(node with { Placed = node.Placed | (1UL << job), At = at, OwnCost = node.OwnCost + cost }, depth + 1);
        order.RemoveAt(order.Count - 1);
        return finished;
    }

    private bool CloseLine(Node node, int depth)
    {
        var next =
            new Node(node.Line + 1, node.Placed, plant.Space.Lines[Math.Min(node.Line + 1, _orders.Length - 1)].Clock.Start, 0,
            node.EarlierCost + node.OwnCost, Math.Max(node.MakespanCost, _objective.Of(node.At.Now, 0)));
        if (_orders[node.Line].Count < plant.Space.Lines[node.Line].Pinned.Length || exact.RulesOut(Bound(next).Total))
            return true;
        if (exact.Alone(node.Line, [.. _orders[node.Line]], node.OwnCost) is var (cost, makespanCost))
            next = next with { EarlierCost = node.EarlierCost + cost, MakespanCost = Math.Max(node.MakespanCost, makespanCost) };
        else if (exact.RanOut)
            return Pause(depth + 1);
        return Visit(next, depth + 1);
    }

    // Each job that is left ends no sooner than on its best line alone, and the lines that are left share their lengths.
    private (double Total, double MakespanCost) Bound(Node node)
    {
        var (work, makespan, cost) = (node.At.OpenTime, node.At.Now, node.EarlierCost + node.OwnCost);
        for (var job = 0; job < plant.Count; job++)
        {
            if (((node.Placed >> job) & 1) != 0)
                continue;
            var (length, end, setup) = (LineCalendar.Never, LineCalendar.Never, long.MaxValue);
            foreach (var line in plant.Space.LinesOf[job])
            {
                if (line < node.Line || plant.Lengths[line][job] is not (var own and < LineCalendar.Never))
                    continue;
                var soonest = Math.Max(plant.Ends.OnLine[line][job], own + (line == node.Line ? node.At.Now : 0));
                if (plant.Space.Lines[line].Jobs[job].ViolationAt(soonest) == 0)
                {
                    (length, end, setup) = (Math.Min(length, own), Math.Min(end, soonest),
                        Math.Min(setup, own - plant.Space.Lines[line].Jobs[job].Duration));
                }
            }
            if (end == LineCalendar.Never)
                return (double.PositiveInfinity, 0);
            (work, makespan) = (work + length, Math.Max(makespan, end));
            cost += _objective.Of(0, plant.Space.Lines[plant.Space.LinesOf[job][0]].Jobs[job].LatenessAt(end), setup);
        }
        var makespanCost =
            Math.Max(node.MakespanCost, _objective.Of(Math.Max(makespan, work / Math.Max(1, _orders.Length - node.Line)), 0));
        return (cost + makespanCost, makespanCost);
    }

    private bool IsDominated(Node node, double makespanCost)
    {
        var key = (node.Line, _orders[node.Line] is [.., var last] ? last : -1, node.Placed);
        var own = new Label(node.At.Now, node.EarlierCost + node.OwnCost, makespanCost);
        if (_labels.TryGetValue(key, out var labels) && labels.Exists(label => label.Dominates(own)))
            return true;
        if (_labelCount++ < MostLabels)
        {
            labels?.RemoveAll(own.Dominates);
            (labels ?? (_labels[key] = new(1))).Add(own);
        }
        return false;
    }

    private bool IsOverAfter(double work)
    {
        budget.Spend(work);
        return budget.IsOver;
    }

    // A slice that ends on its way back to where the last one stopped must not lose that place.
    private bool Pause(int depth)
    {
        Paused = Resume.Length > 0 ? Resume : _path[..depth];
        return false;
    }

    /// <param name="Line">The line being filled.</param>
    /// <param name="Placed">A bit for each job on it or an earlier one.</param>
    /// <param name="At">Its end so far.</param>
    /// <param name="OwnCost">Its objective so far, without the makespan.</param>
    /// <param name="EarlierCost">That of the earlier lines.</param>
    /// <param name="MakespanCost">What their makespan costs at least.</param>
    private readonly record struct Node(int Line, ulong Placed, Moment At, double OwnCost, double EarlierCost,
        double MakespanCost);

    private readonly record struct Label(long End, double Cost, double MakespanCost)
    {
        public bool Dominates(Label other) =>
            End <= other.End && Cost + Math.Max(0, MakespanCost - other.MakespanCost) <= other.Cost;
    }
}
