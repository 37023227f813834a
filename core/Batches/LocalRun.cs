using System.Diagnostics;
using Lineup.Core.Model;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Batches;

/// <summary>An instance of a batch on this machine, between its turns.</summary>
internal sealed class LocalRun(Instance instance, int? seed)
{
    // A parsed instance has tables for all pairs of jobs. A thousand large ones would not fit, so those are parsed for each turn.
    private const int MostJobsKeptParsed = 250;
    private readonly Instance? _parsed = instance.JobIds.Count <= MostJobsKeptParsed ? instance : null;
    private readonly byte[]? _json = instance.JobIds.Count <= MostJobsKeptParsed ? null : instance.ToUtf8();
    private Run? _run;
    private RunState? _state;

    /// <summary>The best so far, checked.</summary>
    public Result? Result { get; private set; }

    public Instance Load() => _parsed ?? Instance.Parse(_json);

    /// <summary>It never throws: a failure is this instance's alone.</summary>
    public TurnReport Play(PlannedTurn planned, CancellationToken token)
    {
        var clock = Stopwatch.StartNew();
        try
        {
            var run = _run ?? new Run(Load(), Turn.Options(seed));
            var turn = Turn.Play(run, _state, Math.Max(planned.Seconds - clock.Elapsed.TotalSeconds, planned.Seconds / 4), token);
            (_run, _state) = (_parsed is null ? null : run, turn.State);
            var standing = turn.State.Standing;
            Result = turn.StoppedBy is null
                ? run.Report(standing, standing.CoreSeconds, StopReasons.Budget)
                : run.Finish(standing, turn.StoppedBy, standing.CoreSeconds, token);
            return new TurnReport(planned.Index, clock.Elapsed.TotalSeconds)
            {
                Objective = Result?.Objective,
                LowerBound = Result?.LowerBound,
                GainRate = turn.GainRate,
                StoppedBy = turn.StoppedBy,
            };
        }
        catch (Exception failure)
        {
            var code = failure is NoFeasibleSequenceException ? EntryError.NoFeasibleSequence : EntryError.StepFailed;
            return new TurnReport(planned.Index, clock.Elapsed.TotalSeconds) { Error = new(code, failure.Message) };
        }
    }

    /// <summary>Frees the search's memory.</summary>
    public void End(string? stoppedBy) =>
        (_run, _state, Result) = (null, null, Result is null ? null : Result with { StoppedBy = stoppedBy });
}
