using Lineup.Core.Solving.Runs;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Lineup.Functions.Runs;

/// <summary>
/// Drives a stored run's rounds as activities. It never fails: a run that cannot go on is recorded as failed. Started
/// anew for a run under way, it goes on from the last closed round.
/// </summary>
/// <remarks>A change to the order of its calls breaks runs in flight: raise <c>defaultVersion</c> in host.json and branch on
/// it.</remarks>
internal static class RunOrchestrator
{
    public const string Name = "SolveRun";
    private const int ActivitiesPerHistory = 60;

    [Function(Name)]
    public static async Task SolveAsync([OrchestrationTrigger] TaskOrchestrationContext context)
    {
        var turn = context.GetInput<RunTurn>()!;
        try
        {
            for (var activities = 0; activities < ActivitiesPerHistory; activities += 1 + turn.Round!.Bounds.Length + turn.Round.Islands.Length)
            {
                if (await PlayAsync(context, turn) is not { } next)
                    return;
                turn = next;
            }
            context.ContinueAsNew(turn);
        }
        catch (TaskFailedException failure)
        {
            await context.CallActivityAsync(
                RoundActivities.Fail, new RunFailure(turn.RunId, Retries.CauseOf(failure)), Retries.Dogged);
        }
    }

    /// <summary>Plays and closes one round. Returns the next, or null when the run is over.</summary>
    /// <exception cref="TaskFailedException">An island or the closing failed for good.</exception>
    public static async Task<RunTurn?> PlayAsync(TaskOrchestrationContext context, RunTurn turn)
    {
        var end = turn.Round is { } round ? await FanOutAsync(context, turn, round) : new RoundEnd(turn.RunId, 0);
        return await context.CallActivityAsync<RunTurn?>(RoundActivities.Close, end, Retries.Usual);
    }

    /// <summary>Starts the run's orchestration, under the run's id, unless it is under way. Returns whether it did.</summary>
    public static Task<bool> EnsureStartedAsync(DurableTaskClient durable, string runId) =>
        EnsureStartedAsync(durable, runId, Name, new RunTurn(runId));

    /// <summary>The same for any orchestration that goes by the id of what it works on.</summary>
    public static async Task<bool> EnsureStartedAsync(DurableTaskClient durable, string id, string orchestrator, object input)
    {
        if (await IsUnderWayAsync())
            return false;
        try
        {
            await durable.ScheduleNewOrchestrationInstanceAsync(orchestrator, input, new StartOrchestrationOptions(id));
            return true;
        }
        catch (Exception)
        {
            // A parallel start of the same run is as good as this one.
            if (await durable.GetInstanceAsync(id) is null)
                throw;
            return false;
        }

        async Task<bool> IsUnderWayAsync() => await durable.GetInstanceAsync(id) is { IsCompleted: false };
    }

    // A queue keeps no order, so the slices are handed out here, longest first, as many at once as the run has threads.
    private static async Task<RoundEnd> FanOutAsync(TaskOrchestrationContext context, RunTurn turn, Round round)
    {
        var waiting = new Queue<(string Activity, Slice Slice)>(
            [.. round.Bounds.Select(slice => (SliceActivities.Tighten, slice)),
                .. round.Islands.Select(slice => (SliceActivities.Evolve, slice))]);
        Dictionary<int, string> failedBounds = [];
        var worked = await Task.WhenAll(Enumerable.Range(0, turn.Threads).Select(_ => WorkAsync()).ToArray());
        return new RoundEnd(turn.RunId, round.Number, worked.Max(), failedBounds);

        async Task<double> WorkAsync()
        {
            var seconds = 0.0;
            while (waiting.TryDequeue(out var next))
            {
                var order = new SliceOrder(turn.RunId, round.Number, next.Slice, seconds, Clears: waiting.Count == 0);
                try
                {
                    seconds += await context.CallActivityAsync<double>(next.Activity, order, Retries.Usual);
                }
                catch (TaskFailedException failure) when (next.Activity == SliceActivities.Tighten)
                {
                    failedBounds[next.Slice.Index] = Retries.CauseOf(failure);
                }
            }
            return seconds;
        }
    }
}
