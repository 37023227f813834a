namespace Lineup.Core.Tests.Kinds.Own;

/// <summary>A kind that needs all of the builder: it heats and cools, is descaled, has a night off, and can crack.</summary>
internal sealed class Furnace(InputField line, IReadOnlyList<InputField> jobs) : AllocationRule
{
    private readonly double _heating = line["heating"].Number(0, 100);
    private readonly int _steepestDrop = line["steepestDrop"].IsPresent ? line["steepestDrop"].Whole(0, 2000) : int.MaxValue;
    private readonly int _descaleEvery = line["descaling"].WithFields("every", "minutes")["every"].Whole(1, 100);
    private readonly double _descaling = line["descaling"]["minutes"].Minutes();
    private readonly (double From, double To)[] _closed = line["closed"].IsPresent
        ? [.. line["closed"].Items().Select(window => (window["from"].Moment(), window["to"].Moment()))]
        : [];
    private readonly int[] _degrees = [.. jobs.Select(job => job["degrees"].Whole(0, 2000))];

    public static LineKind Kind { get; } =
        new("furnace", ["heating", "steepestDrop", "descaling", "closed"], ["degrees"], (line, jobs) => new Furnace(line, jobs));

    public override double LeastPauseMinutes =>
        (_heating * _degrees.Max()) + ((_degrees.Length - 1) / _descaleEvery * _descaling);

    public override void Allocate(ReadOnlySpan<int> order, ScheduleBuilder schedule)
    {
        var degrees = 0;
        for (var place = 0; place < order.Length; place++)
        {
            var rise = _degrees[order[place]] - degrees;
            if (-rise > _steepestDrop)
                schedule.Forbid("the lining would crack");
            if (place > 0 && place % _descaleEvery == 0)
                schedule.Cleaning(_descaling, "descaling");
            schedule.Stoppage(_heating * (rise > 0 ? rise : -2 * rise), rise > 0 ? "heating" : "cooling");
            foreach (var (from, to) in _closed)
            {
                if (schedule.Now >= from)
                    schedule.WaitUntil(to, "closed");
            }
            schedule.RunNextJob();
            degrees += rise;
        }
    }
}
