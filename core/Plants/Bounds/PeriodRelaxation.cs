using Lineup.Core.Model;
using Lineup.Core.Solving.Lagrangian;

namespace Lineup.Core.Plants.Bounds;

/// <summary>
/// A Lagrangian relaxation of lateness on several lines. Time is cut into periods, and each job picks a line and the period
/// in which it ends. The relaxed rows say that the jobs which end on a line by a cut fit its open time up to there.
/// </summary>
internal sealed class PeriodRelaxation : ILagrangianRelaxation
{
    private const int MostDueTimes = 40;
    private const int EvenCuts = 80;
    private const double RoundingShare = 1e-10;
    private readonly RelaxedPlant _plant;
    private readonly long[] _cuts;
    private readonly long[][] _firstEnds;
    private readonly double _meanLength;

    public PeriodRelaxation(RelaxedPlant plant, long[] cuts)
    {
        (_plant, _cuts, _meanLength) = (plant, cuts, 1 + (plant.Space.Orders.TotalDuration / (double)plant.Count));
        // A job that ends after a cut ends no sooner than the line is next open.
        _firstEnds = [.. plant.Space.Lines
            .Select(line => cuts.Select(cut => line.Clock.Orders.Calendar.EarliestStart(cut + 1, 0, true)).Prepend(0).ToArray())];
    }

    public bool RelaxesInequalities => true;

    public int Rows => _cuts.Length * _plant.Lengths.Length;

    /// <summary>Choices priced so far.</summary>
    public long Steps { get; private set; }

    /// <summary>The usual due times, and even steps from the first of them up to the end of a plan.</summary>
    public static long[] Cuts(OrderBook orders, long makespan)
    {
        long[] dues = [.. orders.Jobs.Where(job => job.Due > 0 && job.Weight > 0).CountBy(job => job.Due!.Value)
            .OrderByDescending(due => due.Value).ThenBy(due => due.Key).Take(MostDueTimes).Select(due => due.Key)];
        var first = orders.Jobs.Any(job => job.Due <= 0) ? 0 : dues.DefaultIfEmpty().Min();
        return [.. dues.Union(Enumerable.Range(1, EvenCuts)
            .Select(step => first + (Math.Max(0, makespan - first) * step / EvenCuts))).Order()];
    }

    public double Solve(double[] multipliers, double[] subgradient)
    {
        var (lines, periods) = (_plant.Lengths.Length, _cuts.Length + 1);
        var (fromCut, loads, credit, total) = (new double[lines * periods], new double[lines * periods], 0.0, 0.0);
        for (var line = 0; line < lines; line++)
        {
            for (var cut = _cuts.Length - 1; cut >= 0; cut--)
                fromCut[(line * periods) + cut] = fromCut[(line * periods) + cut + 1] + multipliers[(line * _cuts.Length) + cut];
        }
        for (var job = 0; job < _plant.Count; job++)
        {
            var (choice, cost) = Cheapest(job, fromCut, periods);
            (loads[choice], total) = (loads[choice] + (_plant.Lengths[choice / periods][job] / _meanLength), total + cost);
        }
        for (var line = 0; line < lines; line++)
        {
            var (calendar, load) = (_plant.Space.Lines[line].Clock.Orders.Calendar, 0.0);
            for (var cut = 0; cut < _cuts.Length; cut++)
            {
                var open = calendar.OpenTimeAt(_cuts[cut]) / _meanLength;
                subgradient[(line * _cuts.Length) + cut] = (load += loads[(line * periods) + cut]) - open;
                credit += multipliers[(line * _cuts.Length) + cut] * open;
            }
        }
        return total - credit - (RoundingShare * (total + credit));
    }

    private (int Choice, double Cost) Cheapest(int job, double[] fromCut, int periods)
    {
        var (choice, least) = (0, double.PositiveInfinity);
        foreach (var line in _plant.Space.LinesOf[job])
        {
            if (_plant.Lengths[line][job] == LineCalendar.Never)
                continue;
            var (timing, earliest, length) =
                (_plant.Space.Lines[line].Jobs[job], _plant.Ends.OnLine[line][job], _plant.Lengths[line][job] / _meanLength);
            // Later periods are never charged more, so those before the last punctual one need no look.
            var (first, punctual) = (FirstPeriod(earliest), Math.Min(timing.Due, timing.Deadline));
            var period = Math.Max(first, FirstPeriod(punctual));
            while (period > first && _firstEnds[line][period] > punctual)
                period--;
            for (; period < periods; period++, Steps++)
            {
                var end = Math.Max(earliest, Math.Min(_firstEnds[line][period], timing.Deadline));
                if (timing.LatenessAt(end) >= least || (period > 0 && _cuts[period - 1] >= timing.Deadline))
                    break;
                if (timing.LatenessAt(end) + (length * fromCut[(line * periods) + period]) is var cost && cost < least)
                    (choice, least) = ((line * periods) + period, cost);
            }
        }
        return (choice, least);
    }

    private int FirstPeriod(long end) => Array.BinarySearch(_cuts, end) is var found && found < 0 ? ~found : found;
}
