using Lineup.Core.Model;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.General;

/// <summary>Prices whole orders, one for each line. One object serves one thread.</summary>
internal interface ITimetable
{
    /// <summary>Each line's end in the last pricing.</summary>
    long[] LineEnds { get; }

    /// <summary>The first <paramref name="counts"/> jobs of each order are run.</summary>
    Totals Price(int[][] orders, int[] counts);
}

/// <summary>
/// Times all lines together, with each kind's greedy decisions: a job waits for its predecessors on any line, and a
/// transition for a setup crew, which serves the line that needs it first. Orders may lack jobs.
/// </summary>
internal sealed class JointTimetable : ITimetable
{
    private const long NotRun = -1;
    private const long Absent = -2;
    private readonly SearchSpace _space;
    private readonly Precedence[][] _predecessors;
    private readonly Cursor[] _cursors;
    private readonly CrewProfile? _crews;
    private Totals _totals;

    public JointTimetable(SearchSpace space)
    {
        var jobs = space.Orders.Count;
        (_space, _predecessors, _crews) =
            (space, space.Precedences.Predecessors, space.SetupCrews is { } crews ? new CrewProfile(crews) : null);
        _cursors = [.. space.Lines.Select(line => new Cursor(line))];
        (Ends, NotBefore, CrewWaits, LineEnds) = (new long[jobs], new long[jobs], new long[jobs], new long[_cursors.Length]);
    }

    public long[] LineEnds { get; }

    /// <summary>By job.</summary>
    public long[] Ends { get; }

    /// <summary>By job: when its predecessors let it start.</summary>
    public long[] NotBefore { get; }

    /// <summary>By job: the open ticks for which the transition before it waits for a crew.</summary>
    public long[] CrewWaits { get; }

    /// <summary>Whether jobs waited for each other, through their links and their lines' orders.</summary>
    public bool Deadlocked { get; private set; }

    /// <summary>By job: its turn with the crews, lowest first. Null serves the lines as they come.</summary>
    public int[]? CrewTurns { get; set; }

    /// <summary>The jobs whose transitions the crews made, in their order.</summary>
    public List<int> Served { get; } = [];

    public Totals Price(int[][] orders) => Price(orders, Array.ConvertAll(orders, order => order.Length));

    public Totals Price(int[][] orders, int[] counts)
    {
        (_totals, Deadlocked) = (default, false);
        _crews?.Clear();
        Served.Clear();
        Array.Fill(Ends, Absent);
        for (var line = 0; line < _cursors.Length; line++)
        {
            _cursors[line].Restart(orders[line], counts[line], Ends.Length);
            foreach (var job in orders[line].AsSpan(0, counts[line]))
                Ends[job] = NotRun;
        }
        while (RunOn() || ServeALine() || BreakDeadlock())
        {
        }

        var makespan = 0L;
        for (var line = 0; line < _cursors.Length; line++)
            makespan = Math.Max(makespan, LineEnds[line] = End(_cursors[line]));
        return _totals with { Makespan = makespan };
    }

    private bool RunOn()
    {
        var ran = false;
        foreach (var cursor in _cursors)
        {
            while (cursor.Place < cursor.Count && !cursor.NeedsCrew)
            {
                var job = cursor.Order[cursor.Place];
                if (_crews is not null && !cursor.HasCrew)
                {
                    CrewWaits[job] = 0;
                    cursor.NeedsCrew = cursor.Line.ArcOf(cursor.Previous, job, null).Setup > 0;
                }
                if (cursor.NeedsCrew || (_predecessors[job].Length > 0 && !IsReady(job)))
                    break;
                Run(cursor, job);
                ran = true;
            }
        }
        // Without links, nothing that ran can have let another line go on.
        return ran && !_space.Precedences.IsEmpty;
    }

    private bool IsReady(int job)
    {
        NotBefore[job] = 0;
        var isReady = true;
        foreach (var (earlier, gap) in _predecessors[job])
        {
            isReady &= Ends[earlier] != NotRun;
            NotBefore[job] = Ends[earlier] < 0 ? NotBefore[job] : Math.Max(NotBefore[job], Ends[earlier] + gap);
        }
        return isReady;
    }

    private void Run(Cursor cursor, int job)
    {
        var line = cursor.Line;
        ref readonly var timing = ref line.Jobs[job];
        long setup, violation;
        if (cursor.Allocator is { } allocator)
        {
            (cursor.At.Now, setup, violation) =
                allocator.Run(cursor.State, line.LocalOf[cursor.Previous], line.LocalOf[job], cursor.At.Now, NotBefore[job]);
        }
        else
        {
            var arc = line.ArcOf(cursor.Previous, job, null);
            line.Clock.Run(ref cursor.At, arc.Setup + CrewWaits[job], timing, NotBefore[job]);
            (setup, violation) = (arc.Setup, arc.Violation + timing.ViolationAt(cursor.At.Now));
        }
        _totals = _totals.Beside(new(0, timing.LatenessAt(cursor.At.Now), setup, line.CostOf(cursor.Previous, job), violation));
        (Ends[job], cursor.Previous, cursor.HasCrew) = (cursor.At.Now, job, false);
        cursor.Place++;
    }

    private bool ServeALine()
    {
        var (first, turn, slowest) = ((Cursor?)null, long.MaxValue, long.MaxValue);
        foreach (var cursor in _cursors)
        {
            slowest = cursor.Place < cursor.Count ? Math.Min(slowest, cursor.At.Now) : slowest;
            if (cursor.NeedsCrew && TurnOf(cursor, cursor.Order[cursor.Place]) is var own && own < turn)
                (first, turn) = (cursor, own);
        }
        if (first is null)
            return false;
        var (job, calendar) = (first.Order[first.Place], first.Line.Clock.Orders.Calendar);
        _crews!.Forget(slowest);
        var start = _crews.Book(calendar, first.At.Now, first.Line.ArcOf(first.Previous, job, null).Setup);
        (CrewWaits[job], first.NeedsCrew, first.HasCrew) = (calendar.OpenTimeAt(start) - first.At.OpenTime, false, true);
        Served.Add(job);
        return true;
    }

    // A transition is not needed while its line is closed, nor long before its job's release.
    private long TurnOf(Cursor cursor, int job) => CrewTurns?[job] ?? Math.Max(
        cursor.At.Now < cursor.At.ClosesAt
            ? cursor.At.Now
            : cursor.Line.Clock.Orders.Calendar.EarliestStart(cursor.At.Now, 1, true),
        cursor.Line.Jobs[job].Release - cursor.Line.ArcOf(cursor.Previous, job, null).Setup);

    private bool BreakDeadlock()
    {
        foreach (var cursor in _cursors)
        {
            if (cursor.Place == cursor.Count)
                continue;
            (_totals, Deadlocked) = (_totals with { Violation = _totals.Violation + Totals.BrokenPair }, true);
            Run(cursor, cursor.Order[cursor.Place]);
            return true;
        }
        return false;
    }

    private long End(Cursor cursor)
    {
        if (_space.Orders.Closed && cursor.Count > 1)
        {
            var arc = cursor.Line.ArcOf(cursor.Previous, cursor.Order[0], null);
            cursor.Line.Clock.Advance(ref cursor.At, arc.Setup);
            var excess = Math.Max(0, cursor.At.Now - _space.Orders.Calendar.LastMoment);
            _totals = _totals.Beside(new(0, 0, arc.Setup, arc.Cost, arc.Violation + excess));
        }
        return cursor.At.Now;
    }

    /// <summary>How far one line has been run.</summary>
    private sealed class Cursor
    {
        public Moment At;

        public Cursor(SearchLine line)
        {
            (Line, Allocator) = (line, line.Problem.GreedyAllocator());
            State = new long[Allocator?.StateSize ?? 0];
        }

        public SearchLine Line { get; }

        public IGreedyAllocator? Allocator { get; }

        public long[] State { get; }

        public int[] Order { get; private set; } = [];

        public int Count { get; private set; }

        public int Place { get; set; }

        public int Previous { get; set; }

        public bool NeedsCrew { get; set; }

        public bool HasCrew { get; set; }

        public void Restart(int[] order, int count, int start)
        {
            (Order, Count, Place, Previous, At, NeedsCrew, HasCrew) = (order, count, 0, start, Line.Clock.Start, false, false);
            Allocator?.Start(State);
        }
    }
}
