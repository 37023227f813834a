using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// The line with open time in whole cells. Setups and durations are rounded down, so each order costs no more here. A job
/// shorter than a cell takes one, and all clock times are a cell earlier for it.
/// </summary>
internal sealed class TimeGrid
{
    private readonly ScaledObjective _objective;
    private readonly long[] _earliest;
    private readonly long _rounding;

    /// <param name="shared">The line.</param>
    /// <param name="products">Its jobs in classes.</param>
    /// <param name="ticks">Of one cell.</param>
    /// <param name="horizon">The open time that it covers. A job may end later.</param>
    /// <param name="estimates">
    /// Rounds to the nearest cell instead. That gives no bound, but better multipliers for a finer grid.
    /// </param>
    public TimeGrid(SharedBounds shared, Products products, long ticks, long horizon, bool estimates = false)
    {
        var (calendar, jobs, windows) = (shared.Orders.Calendar, shared.Clock.Jobs, shared.Deductions.Windows);
        var neverWaits = TwinDominance.NeverWaits(shared.Clock);
        (_objective, Ticks, Waits) = (shared.Scaled, ticks, !neverWaits && products.Count == jobs.Length);
        var early = estimates ? 0 : jobs.Count(job => job.Duration < ticks);
        _rounding = estimates ? ticks / 2 : 0;
        Last = (int)(horizon / ticks) + early;
        Lengths = Array.ConvertAll(jobs, job => Math.Max(1, CellsIn(job.Duration)));
        Clock = [.. Enumerable.Range(0, Last + 1).Select(cell => calendar.MomentAfter(Math.Max(0, cell - early) * ticks))];
        _earliest = Waits ? windows.Earliest : new long[jobs.Length];
        Windows = [.. Lengths.Select((length, job) => (Math.Max(length, CellsIn(calendar.OpenTimeAt(_earliest[job]))),
            Waits ? CellsIn(calendar.OpenTimeAt(windows.Latest[job])) + early : int.MaxValue))];

        int[] longest = [.. Enumerable.Range(0, jobs.Length).Select(job => Lengths[job] + Enumerable.Range(0, products.Count + 1)
            .Where(from => products.Allows(from, products.Of[job]))
            .Select(from => CellsIn(products.Setup(from, products.Of[job])))
            .Append(0).Max())];
        // A completion bound starts from a true time, which may be later than the cells of the jobs before it.
        var holdsAll = neverWaits && ticks == _objective.Grain && early == 0 && longest.Sum(cells => (long)cells) <= Last;
        CostsBeyond =
            [.. Windows.Select((window, job) => holdsAll || window.Last <= Last ? double.PositiveInfinity : Lateness(job, Last))];
        var firstStop = Waits ? 0 : Math.Min(jobs.Sum(job => (long)CellsIn(job.Duration)), Last + 1 - longest.Max());
        var leastMakespan = shared.Relaxed.Least.Makespan;
        CostsOfStopping = [.. Clock.Select((now, cell) =>
            cell < firstStop ? double.PositiveInfinity : _objective.PerMakespan * Math.Max(now, leastMakespan))];
    }

    public long Ticks { get; }

    /// <summary>The last cell.</summary>
    public int Last { get; }

    /// <summary>
    /// Whether the line may stand idle. If not, waits and windows are left out, so that twins keep their better order.
    /// </summary>
    public bool Waits { get; }

    /// <summary>The earliest clock time that each cell stands for.</summary>
    public long[] Clock { get; }

    public int[] Lengths { get; }

    /// <summary>The cells at which each job can end.</summary>
    public (int First, int Last)[] Windows { get; }

    /// <summary>For each job, its least cost if it ends after the last cell.</summary>
    public double[] CostsBeyond { get; }

    /// <summary>For each cell, the cost of the makespan if no later job ends on the grid.</summary>
    public double[] CostsOfStopping { get; }

    /// <summary>At most one more than the grid has.</summary>
    public int CellsIn(long ticks) => (int)Math.Min((ticks + _rounding) / Ticks, Last + 1);

    public double Lateness(int job, int end) => _objective.Lateness(job, Math.Max(Clock[end], _earliest[job]));
}
