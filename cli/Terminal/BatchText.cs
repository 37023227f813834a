using Lineup.Core.Batches;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Cli;

/// <summary>A batch for a person to read.</summary>
internal static class BatchText
{
    public static string Progress(BatchReport batch, double elapsed) =>
        FormattableString.Invariant($"{elapsed,6:0.0} s  {batch.Scheduled} of {batch.Instances} scheduled, {batch.Proven} proven, ")
        + $"{Figures.Number(Math.Round(batch.CoreSeconds, 1))} core-seconds spent";

    public static string Of(Estimate estimate) => Summary.Table(
    [
        ("Instances", Figures.Number(estimate.Instances)),
        .. estimate.Failed.Select(run => ($"  {run.Source}", run.Error!.Message)),
        ("Least budget", Amount(estimate.Least.CoreSeconds, estimate.Least.Usd)),
        ("Cost", $"at most {Amount(estimate.CoreSeconds, estimate.Usd)}"),
        ("Time", $"up to about {Figures.Number(estimate.Seconds)} s on {Figures.Count(estimate.Cores, "core")}"),
    ]);

    public static string Of(BatchReport batch) => Outcomes(batch) + "\n" + Summary.Table(
    [
        ("Scheduled", $"{batch.Scheduled} of {batch.Instances}, {batch.Proven} proven optimal"),
        ("Spent", Amount(batch.CoreSeconds, batch.Usd)),
        ("Ended",
            batch.StoppedBy == BatchState.Settled ? "with every instance proven, stagnant or failed" : $"by {batch.StoppedBy}"),
        ("Wrote", $"{batch.Summary} and the schedules beside it"),
    ]);

    private static string Outcomes(BatchReport batch) => Summary.Table([.. batch.Runs!.Select(run => (run.Source, Outcome(run)))]);

    private static string Amount(double coreSeconds, double usd) =>
        $"{Figures.Number(Math.Round(coreSeconds, 1))} core-seconds, or {Wording.Number(usd)} usd (an estimate of compute only)";

    private static string Outcome(EntryReport run)
    {
        if (run.Objective is not { } objective)
            return $"no schedule [{run.Error?.Code}]";
        var quality = run.Gap switch { null => "", 0 => "optimal", { } gap => $"gap {Figures.Percent(gap)}" };
        return FormattableString.Invariant($"{Figures.Number(objective),14}  {quality,-11}{run.CoreSeconds,8:0.0} s");
    }
}
