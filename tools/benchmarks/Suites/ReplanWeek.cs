using Lineup.Benchmarks.Weeks;
using Lineup.Core;
using Lineup.Core.Replanning;

namespace Lineup.Benchmarks.Suites;

internal sealed class ReplanWeek() : Suite("replan-week", "A five-day week on each kind and on three lines with shifts (4 min).")
{
    private const int Days = 5;
    private const int Generations = 1;
    private const int CheckedOutside = 25;

    public override void Run(Bench bench)
    {
        var table = new Table(
            $"A synthetic week, with `reports=required` and searches of {Generations} generation: default move prices "
                + "(free moves)",
            "Line", "Jobs moved in a burst", "Bursts that change the next three", "Realised objective", "Above free moves",
                "Versions with a warning");
        foreach (var name in WeekScript.Names.Where(bench.Wants))
        {
            var script = new WeekScript(name, Days, seed: 1);
            var (calm, free) = (new PlayedWeek(script, null, Generations, Check), new PlayedWeek(script, 0, Generations, Check));
            var (bursts, above) = (script.Bursts.Count, (calm.Objective / free.Objective) - 1);
            table.Row(name, $"{calm.Moved:0.0} ({free.Moved:0.0})",
                $"{calm.NextJobsChanged} ({free.NextJobsChanged}) of {bursts}",
                $"{calm.Objective:N0} ({free.Objective:N0})", Table.Percent(above),
                    $"{calm.VersionsWithWarnings} of {calm.Versions}");
            bench.Expect(calm.Moved <= 4, $"{name}: at most 4 jobs move in a burst ({calm.Moved:0.0})");
            bench.Expect(5 * calm.NextJobsChanged <= bursts,
                $"{name}: the next three change in at most one burst in five ({calm.NextJobsChanged} of {bursts})");
            bench.Expect(above <= 0.02, $"{name}: the objective is within 2% of that with free moves ({Table.Percent(above)})");
            bench.Expect(10 * calm.VersionsWithWarnings <= calm.Versions, $"{name}: at most one version in ten has a warning");
            bench.Expect(calm.KeptEveryOrder && free.KeptEveryOrder && calm.SetAside is [{ Code: "too-far-ahead" }],
                $"{name}: no order is lost or doubled, and only the misdated event is set aside");
        }
        if (bench.Wants("long-life"))
            MeasureLongLife(bench);

        // Publishing has put every version through Lineup's own check.
        void Check(PlanVersion plan)
        {
            if (plan.Version % CheckedOutside == 0)
                bench.Check(bench.Save("week", Instance.Read(plan.Instance)), plan.Result);
        }
    }

    private static void MeasureLongLife(Bench bench)
    {
        var (young, old) = (new LongLife(), new LongLife());
        young.Work(jobs: 3);
        while (old.Events < 10_000)
            old.Work(jobs: 10);
        var table = new Table("One replan of a film line with 40 open jobs", "Events so far", "Processor time (ms)",
            "State (kB)");
        double[] times = [young.TimeAReplan(), old.TimeAReplan()];
        foreach (var (line, time) in new[] { young, old }.Zip(times))
            table.Row(line.Events - 1, Math.Round(time, 1), line.StateBytes / 1000);
        bench.Expect(times[1] <= 1.5 * times[0],
            $"After 10,000 events a replan takes at most half as long again as after 10 ({times[1] / times[0]:0.00} times)");
    }
}
