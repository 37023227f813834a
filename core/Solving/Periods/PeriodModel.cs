using Lineup.Core.Model;
using Lineup.Core.Solving.Bounds;

namespace Lineup.Core.Solving.Periods;

/// <summary>A changeover to another product, before a job that ends in a period.</summary>
internal readonly record struct PeriodArc(int From, int To, int Period);

/// <summary>
/// The line with its open time cut into periods. Each job belongs to the period in which it ends, and is charged the
/// lateness of that period's start. An order is a walk over nodes (product, period). Times are in units of about one job,
/// and costs in units of about what that much time costs.
/// </summary>
internal sealed class PeriodModel
{
    private readonly ScaledObjective _objective;
    private readonly LineCalendar _calendar;
    private readonly JobWindows _windows;
    private readonly (long Ticks, double Cost)[] _inEveryJob;

    /// <param name="shared">The line.</param>
    /// <param name="ends">The open time at which each period ends, rising. One more period follows them, without an end.</param>
    public PeriodModel(SharedBounds shared, long[] ends)
    {
        (Products, Ends, _objective, _calendar, _windows) =
            (shared.Products, ends, shared.Scaled, shared.Orders.Calendar, shared.Deductions.Windows);
        var jobs = shared.Clock.Jobs;
        var sources = Enumerable.Range(0, Products.Count)
            .Select(to => Enumerable.Range(0, Width).Where(from => Products.Allows(from, to)).ToArray()).ToArray();
        // The walk does not see the changeovers between twins, so the part of them that every changeover has goes with the job.
        _inEveryJob = [.. sources.Select((from, to) => !Products.Allows(to, to) ? default
            : ((long)from.Min(each => Products.Setup(each, to)), from.Min(each => Products.Cost(each, to))))];
        long[] setups = [.. sources.Select((from, to) => from.Max(each => (long?)Products.Setup(each, to)) ?? 0)];
        TimeUnit = Math.Max(1, jobs.Select((job, index) => job.Duration + (setups[Products.Of[index]] / 4.0)).Average());
        CostUnit = Math.Max(1, (TimeUnit * (_objective.PerMakespan + _objective.Weights.Average()))
            + (sources.SelectMany((from, to) => from.Select(each => Products.Cost(each, to))).Append(0).Max() / 4));
        Lengths = [.. jobs.Select((job, index) => (job.Duration + _inEveryJob[Products.Of[index]].Ticks) / TimeUnit)];
        PerTime = _objective.PerMakespan * TimeUnit / CostUnit;

        var longest = jobs.Select((job, index) => job.Duration + setups[Products.Of[index]]).Max();
        var leastEnd = _calendar.OpenTimeAt(shared.Relaxed.Least.Makespan);
        // If a job surely ends later, then at most its own work lies between the period's last job and its end, beside idle time.
        TimeUsed = [.. ends.Select(end => ((end < leastEnd ? Math.Max(0, end - longest) : 0) / TimeUnit, end / TimeUnit))];
    }

    public Products Products { get; }

    public long[] Ends { get; }

    public int Periods => Ends.Length + 1;

    public int Jobs => Lengths.Length;

    /// <summary>The nodes of one period: the products, and last the start.</summary>
    public int Width => Products.Count + 1;

    public int Nodes => Width * Periods;

    public int Start => Products.Count;

    /// <summary>Ticks.</summary>
    public double TimeUnit { get; }

    /// <summary>A scaled cost.</summary>
    public double CostUnit { get; }

    /// <summary>The cost of a unit of makespan.</summary>
    public double PerTime { get; }

    public double[] Lengths { get; }

    /// <summary>For each period but the last, the range of the time that work and idling have taken by its end.</summary>
    public (double Least, double Most)[] TimeUsed { get; }

    public int Node(int product, int period) => (period * Width) + product;

    public bool CanEndIn(int job, int period) =>
        (period == Ends.Length || _calendar.OpenTimeAt(_windows.Earliest[job]) <= Ends[period])
        && (period == 0 || _calendar.OpenTimeAt(_windows.Latest[job]) > Ends[period - 1]);

    public double Charge(int job, int period) =>
        LatenessAt(job, period == 0 ? 0 : Ends[period - 1] + 1) + (_inEveryJob[Products.Of[job]].Cost / CostUnit);

    public double LatenessAt(int job, long openTime) =>
        _objective.Lateness(job, Math.Max(_calendar.MomentAfter(openTime), _windows.Earliest[job])) / CostUnit;

    public bool Allows(int from, int to) => from != to && Products.Allows(from, to);

    public double Time(int from, int to) => (Products.Setup(from, to) - _inEveryJob[to].Ticks) / TimeUnit;

    public double Cost(int from, int to) => (Products.Cost(from, to) - _inEveryJob[to].Cost) / CostUnit;
}
