using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>
/// What it costs to depart from the published orders. A given price is the same for every moved job. Without one, it follows
/// the scale of the line, is higher the sooner the job was to run, and a change to a line's next three jobs costs extra.
/// One object serves one thread.
/// </summary>
internal sealed class MovePrices
{
    private const int NextJobs = 3;

    // As shares of what the line time of a typical job costs.
    private const double FreshMove = 0.02;
    private const double FarMove = 0.08;
    private const double NextMove = 0.12;
    private const double NextJobsChange = 0.6;

    private readonly int[][] _published;
    private readonly int[] _lineOf, _placeOf, _next;
    private readonly double[] _priceOf, _heaviest;
    private readonly double _total, _nextPrice;

    /// <param name="published">The open jobs of each line in their published order. New ones are not among them.</param>
    /// <param name="jobs">The number of open jobs.</param>
    /// <param name="frozen">For each line, how many jobs that have not started stand before those.</param>
    /// <param name="given">The price of any move.</param>
    /// <param name="scale">From <see cref="ScaleOf"/>.</param>
    /// <param name="fresh">Jobs that have only just been given a place, which nobody can have counted on yet.</param>
    public MovePrices(int[][] published, int jobs, int[] frozen, double? given, double scale, HashSet<int> fresh)
    {
        (_published, _lineOf, _placeOf, _priceOf, _heaviest) = (published, new int[jobs], new int[jobs], new double[jobs],
            new double[jobs + 1]);
        Array.Fill(_lineOf, -1);
        foreach (var (line, order) in published.Index())
        {
            foreach (var (place, job) in order.Index())
            {
                var nearness = Math.Pow(0.5, (frozen[line] + place) / (double)NextJobs);
                (_lineOf[job], _placeOf[job]) = (line, place);
                var share = fresh.Contains(job) ? FreshMove : FarMove + ((NextMove - FarMove) * nearness);
                _total += _priceOf[job] = given ?? (scale * share);
            }
        }
        _next = [.. frozen.Zip(published, (count, order) => Math.Clamp(NextJobs - count, 0, order.Length))];

        // On a line with a handful of jobs, all of them are next.
        _nextPrice = given is null ? scale * NextJobsChange * Math.Clamp((jobs - (2.0 * NextJobs)) / (2 * NextJobs), 0, 1) : 0;
        Usual = given ?? (scale * FarMove);
    }

    /// <summary>The price of moving a job that runs late in the plan.</summary>
    public double Usual { get; }

    /// <summary>What the line time of a typical job adds to the objective.</summary>
    public static double ScaleOf(LineState state)
    {
        if (state.Plan?.Result is not { Sequence.Count: > 0 } result)
            return 0;
        var objective = OrderBookReader.Read(new Field(state.Book.Frame, new Faults()), [], []).Objective;
        var perMinute = objective.Makespan + objective.SetupTime is > 0 and var time
            ? time
            : objective.Lateness;
        var minutes = result.Tasks.Where(task => task.Type == TaskTypes.Job || TaskTypes.IsSetup(task.Type))
            .Sum(task => task.End - task.Start);
        return ((perMinute * minutes) + (objective.TransitionCost * (result.TransitionCost ?? 0))) / result.Sequence.Count;
    }

    /// <summary>A line's <see cref="Usual"/>.</summary>
    public static double UsualOn(LineState state) => state.Settings.MovePrice ?? Math.Round(ScaleOf(state) * FarMove, 6);

    /// <summary>The price of the cheapest set of moves that explains these orders.</summary>
    public double Of(int[][] orders)
    {
        if (_total == 0)
            return 0;
        var (price, changed) = (_total, 0);
        for (var line = 0; line < orders.Length; line++)
        {
            price -= HeaviestRise(line, orders[line]);
            changed += orders[line].AsSpan().StartsWith(_published[line].AsSpan(0, _next[line])) ? 0 : 1;
        }
        return (price < 1e-12 * _total ? 0 : price) + (changed * _nextPrice);
    }

    /// <summary>
    /// The job that a job followed when it was published, with its line; -1 at the line's start. Null for a new job.
    /// </summary>
    public (int Line, int After)? HomeOf(int job) =>
        _lineOf[job] is >= 0 and var line ? (line, _placeOf[job] == 0 ? -1 : _published[line][_placeOf[job] - 1]) : null;

    // The heaviest increasing subsequence, by a Fenwick tree of prefix maxima.
    private double HeaviestRise(int line, int[] order)
    {
        var tree = _heaviest.AsSpan(0, _published[line].Length + 1);
        tree.Clear();
        var heaviest = 0.0;
        foreach (var job in order)
        {
            if (_lineOf[job] != line)
                continue;
            var weight = 0.0;
            for (var node = _placeOf[job]; node > 0; node -= node & -node)
                weight = Math.Max(weight, tree[node]);
            heaviest = Math.Max(heaviest, weight += _priceOf[job]);
            for (var node = _placeOf[job] + 1; node < tree.Length; node += node & -node)
                tree[node] = Math.Max(tree[node], weight);
        }
        return heaviest;
    }
}
