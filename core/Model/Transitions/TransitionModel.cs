namespace Lineup.Core.Model;

/// <summary>A line's transitions as the user gave them: a matrix, or rules on the jobs' attributes.</summary>
internal sealed class TransitionModel
{
    private readonly Lazy<TransitionTable> _table;
    private readonly TransitionTable? _matrix;
    private readonly int[] _rowOf = [];
    private readonly bool _sum;
    private (TransitionModel Model, int[] Jobs)? _whole;

    public TransitionModel(TransitionTable matrix) : this(matrix, [.. Enumerable.Range(0, matrix.Count + 1)]) =>
        _table = new(matrix);

    // Some of a matrix's jobs: the row of each, and last that of the start.
    private TransitionModel(TransitionTable matrix, int[] rowOf) =>
        (_matrix, _rowOf, _table, Count) = (matrix, rowOf, new(CopyCells), rowOf.Length - 1);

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

    /// <summary>All pairs, in as little memory as the jobs' likeness allows. Made on first use.</summary>
    public TransitionLookup Lookup => field ??= Compress();

    /// <summary>Whether the line has neither a matrix nor a rule.</summary>
    public bool IsNone => _matrix is null && Rules.Length == 0;

    /// <summary>Whether both have rules, or both are parts of one matrix.</summary>
    public bool HasTheSourceOf(TransitionModel other) => ReferenceEquals(_matrix, other._matrix);

    public static TransitionModel None(int jobs) => new(jobs, [], [], sum: false);

    /// <summary>The transitions between some of the jobs, counted from 0 again.</summary>
    public TransitionModel Subset(int[] jobs) => _matrix is not null
        ? new(_matrix, [.. jobs.Append(Count).Select(job => _rowOf[job])])
        : new(jobs.Length, Rules, [.. Values.Select(values => jobs.Append(Count).Select(job => values[job]).ToArray())], _sum)
        {
            // The lines of a plant each run most of the jobs, and share one table.
            _whole = 2 * jobs.Length >= Count ? (this, jobs) : null,
        };

    /// <summary>One pair, straight from the definition. <paramref name="from"/> is <see cref="Count"/> at the start.</summary>
    public int Between(int from, int to)
    {
        if (_matrix is not null)
            return _matrix[_rowOf[from], _rowOf[to]];
        var ticks = 0;
        for (var rule = 0; rule < Rules.Length; rule++)
            ticks = Join(ticks, ByRule(rule, from, to));
        return ticks;
    }

    public int ByRule(int rule, int from, int to) =>
        Values[rule][from] is { } before && Values[rule][to] is { } after ? Rules[rule].Between(before, after) : 0;

    public IEnumerable<string> ForbiddenPairs(OrderBook orders, int[] order)
    {
        var pairs = order.Prepend(Count).Zip(order);
        return (orders.Closed && order.Length > 1 ? pairs.Append((order[^1], order[0])) : pairs)
            .Where(pair => Between(pair.Item1, pair.Item2) == TransitionTable.Forbidden)
            .Select(pair => $"{(pair.Item1 == Count ? "the start" : orders.Jobs[pair.Item1].Id)} → {orders.Jobs[pair.Item2].Id}");
    }

    private int Join(int one, int other) => _sum ? (int)Math.Min((long)one + other, TransitionTable.Forbidden)
        : Math.Max(one, other);

    private TransitionTable CopyCells()
    {
        var cells = new int[(Count + 1) * Count];
        for (var cell = 0; cell < cells.Length; cell++)
            cells[cell] = Between(cell / Count, cell % Count);
        return new TransitionTable(Count, cells);
    }

    private TransitionLookup Compress()
    {
        if (_matrix is not null)
            return TransitionLookup.Of(_matrix, _rowOf);
        if (_whole is var (whole, jobs))
        {
            var all = whole.Lookup;
            return new([.. jobs.Append(whole.Count).Select(job => all.Rows[job])],
                [.. jobs.Select(job => all.Columns[job])], all.Cells);
        }
        var classOf = new int[Count];
        foreach (var values in Values)
        {
            Dictionary<(int, AttributeValue?), int> finer = [];
            for (var job = 0; job < Count; job++)
            {
                classOf[job] = finer.TryAdd((classOf[job], values[job]), finer.Count)
                    ? finer.Count - 1
                    : finer[(classOf[job], values[job])];
            }
        }
        int[] firsts = [.. Enumerable.Range(0, Count).DistinctBy(job => classOf[job])];
        if (firsts.Length > Count / 2 && _table.IsValueCreated)
            return TransitionLookup.Of(Table);
        var table = firsts.Length == Count ? Table : Subset(firsts).Tabulate();
        // A table may have an entry between two jobs of one value.
        for (var each = 0; each < firsts.Length && firsts.Length < Count; each++)
            table.Cells[(each * firsts.Length) + each] = Between(firsts[each], firsts[each]);
        return TransitionLookup.Of(table, [.. classOf, firsts.Length]);
    }

    // Attributes have few distinct values, so each rule is asked once for each pair of values.
    private TransitionTable Tabulate()
    {
        var cells = new int[(Count + 1) * Count];
        var row = new int[Count];
        for (var rule = 0; rule < Rules.Length; rule++)
        {
            var classes =
                Enumerable.Range(0, Count + 1).GroupBy(job => Values[rule][job]).Select(jobs => jobs.ToArray()).ToArray();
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
