using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum.Costs;

/// <summary>The machine's speed from a minute on.</summary>
internal readonly record struct SpeedPhase(decimal From, decimal Speed);

/// <summary>Turns work, in ticks at speed 1, into the minute at which it is done.</summary>
internal sealed class SpeedProfile
{
    private const int MostPhases = 10_000;
    private const decimal Slowest = 0.000001m;
    private readonly (double From, double Speed, double WorkBefore)[] _running;

    // Whole ticks, from exact decimals: work that ends just as a standstill begins must not slip past it.
    private readonly long[] _lastWork;

    private SpeedProfile(SpeedPhase[] phases)
    {
        Phases = phases;
        List<(double, double, double)> running = [];
        List<long> lastWork = [];
        var work = 0m;
        foreach (var (index, phase) in phases.Index().Where(each => each.Item.Speed > 0))
        {
            running.Add(((double)phase.From, (double)phase.Speed, (double)work));
            var isLast = index == phases.Length - 1;
            work += isLast ? 0 : (phases[index + 1].From - phase.From) * phase.Speed * Ticks.PerMinute;
            lastWork.Add(isLast ? long.MaxValue : (long)work);
        }
        (_running, _lastWork) = ([.. running], [.. lastWork]);
        var changes = phases.Zip(phases.Skip(1)).ToArray();
        Shape = (changes.All(change => change.Second.Speed <= change.First.Speed) ? Shape.Convex : 0)
            | (changes.All(change => change.Second.Speed >= change.First.Speed) ? Shape.Concave : 0);
    }

    public static SpeedProfile Steady { get; } = new([new(0, 1)]);

    public IReadOnlyList<SpeedPhase> Phases { get; }

    /// <summary>Of time as a function of work: convex if the machine only slows down.</summary>
    public Shape Shape { get; }

    public double MinuteOf(long work)
    {
        if (work == 0)
            return 0;
        var (low, high) = (0, _lastWork.Length - 1);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = work <= _lastWork[middle] ? (low, middle) : (middle + 1, high);
        }
        var (from, speed, workBefore) = _running[low];
        return from + ((work - workBefore) / (Ticks.PerMinute * speed));
    }

    /// <summary>Null after a fault.</summary>
    public static SpeedProfile? Read(Field list)
    {
        if (!list.IsPresent)
            return Steady;
        var faults = list.Faults.Count;
        var items = list.Items(MostPhases);
        if (items.Count == 0 && list.Faults.Count == faults)
            list.Fault("too-few", "Found []. Give at least the speed from minute 0, or remove \"speeds\".");
        List<SpeedPhase> phases = [];
        foreach (var item in items)
        {
            item.NotNull().IsObject(["from", "speed"]);
            var from = (decimal?)item.Required("from").Duration(Limits.HorizonMinutes) / Ticks.PerMinute;
            var speed = item.Required("speed").Exact(0, 1_000_000);
            if (item == items[0] && from > 0)
                item["from"].Fault("out-of-range", $"Found {item["from"].Found}. The first speed must be from minute 0.");
            if (phases.Count > 0 && from <= phases[^1].From)
            {
                item["from"].Fault(
                    "out-of-order", $"Found {item["from"].Found}, no later than the entry before. List speeds by rising time.");
            }
            if (item == items[^1] && speed == 0)
                item["speed"].Fault("last-speed", "Found 0 as the last speed, so the work might never end. Give a speed above 0.");
            if (speed is > 0 and < Slowest)
            {
                item["speed"]
                    .Fault("out-of-range", $"Found {item["speed"].Found}. Give 0, or at least {Wording.Number((double)Slowest)}.");
            }
            if (from is not null)
                phases.Add(new(from.Value, speed ?? 1));
        }
        return list.Faults.Count == faults ? new SpeedProfile([.. phases]) : null;
    }
}
