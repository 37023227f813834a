namespace Lineup.Core.Model;

/// <summary>A line's transitions as the user gave them: a matrix, or rules on the jobs' attributes.</summary>
internal sealed class TransitionModel
{
    private readonly Lazy<TransitionTable> _table;
    private readonly TransitionTable? _matrix;
    private readonly bool _sum;

    public TransitionModel(TransitionTable matrix) => (_matrix, _table, Count) = (matrix, new(matrix), matrix.Count);

    /// <param name="jobs">The number of jobs.</param>
    /// <param name="rules">The rules.</param>
    /// <param name="values">For each rule, each job's value, and last that of the job before the plan.</param>
    /// <param name="sum">Whether the rules add up, or the longest counts.</param>
    public TransitionModel(int jobs, TransitionRule[] rules, AttributeValue?[][] values, bool sum) =>
        (Count, Rules, Values, _sum, _table) = (jobs, rules, values, sum, new(Tabulate));

    public int Count { get; }

    public TransitionRule[] Rules { get; } = [];

    public AttributeValue?[][] Values { get; } = [];

    /// <summary>All pairs, for the search. Made on first use.</summary>
    public TransitionTable Table => _table.Value;

    /// <summary>One pair, straight from the definition. <paramref name="from"/> is <see cref="Count"/> at the start.</summary>
    public int Between(int from, int to)
    {
        if (_matrix is not null)
            return _matrix[from, to];
        var ticks = 0;
        for (var rule = 0; rule < Rules.Length; rule++)
            ticks = Join(ticks, ByRule(rule, from, to));
        return ticks;
    }

    public int ByRule(int rule, int from, int to) =>
        Values[rule][from] is { } before && Values[rule][to] is { } after ? Rules[rule].Between(before, after) : 0;

    public IEnumerable<string> ForbiddenPairs(OrderBook orders, int[] order, bool closed = false)
    {
        var pairs = order.Prepend(Count).Zip(order);
        return (closed && order.Length > 1 ? pairs.Append((order[^1], order[0])) : pairs)
            .Where(pair => Between(pair.Item1, pair.Item2) == TransitionTable.Forbidden)
            .Select(pair => $"{(pair.Item1 == Count ? "the start" : orders.Jobs[pair.Item1].Id)} → {orders.Jobs[pair.Item2].Id}");
    }

    private int Join(int one, int other) => _sum ? (int)Math.Min((long)one + other, TransitionTable.Forbidden) : Math.Max(one, other);

    // Attributes have few distinct values, so each rule is asked once for each pair of values.
    private TransitionTable Tabulate()
    {
        var cells = new int[(Count + 1) * Count];
        var row = new int[Count];
        for (var rule = 0; rule < Rules.Length; rule++)
        {
            var classes = Enumerable.Range(0, Count + 1).GroupBy(job => Values[rule][job]).Select(jobs => jobs.ToArray()).ToArray();
            foreach (var sources in classes)
            {
                foreach (var targets in classes)
                {
                    var ticks = ByRule(rule, sources[0], targets[0]);
                    foreach (var to in targets.AsSpan(0, targets.Length - (targets[^1] == Count ? 1 : 0)))
                        row[to] = ticks;
                }
                foreach (var from in sources)
                {
                    var line = cells.AsSpan(from * Count, Count);
                    for (var to = 0; to < line.Length; to++)
                        line[to] = to == from ? 0 : Join(line[to], row[to]);
                }
            }
        }
        return new TransitionTable(Count, cells);
    }
}
