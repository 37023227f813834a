using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Solving.Runs;
using Lineup.Core.Solving.Search;
using Lineup.Functions.Http;

namespace Lineup.Functions.Scoring;

/// <summary>The routes that answer at once and store nothing.</summary>
internal static class ScoringRoutes
{
    // Counted work, not time, so that the answer does not depend on the load. A named allocator gets the command line's.
    private const double QuickWork = 0.03;
    private const double MostSeconds = 30;

    [Function("Evaluate")]
    public static async Task<IResult> EvaluateAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "evaluate")] HttpRequest request)
    {
        var faults = new Faults();
        string[] ofKinds = [.. OptionReader.OfKinds.Select(setting => setting.Name)];
        var query = request.Settings(faults, ["seconds", "format", ClosedTimeOption.Name, .. ofKinds]);
        var (seconds, format) = (query.Number("seconds", 0.001, MostSeconds), Replies.FormatOf(query));
        var closedTime = ClosedTimeOption.Read(query);
        var body = await request.ReadObjectAsync(faults, "instance", "sequence", "allocator");
        var instance = body.Required("instance").ReadInstance();
        var sequence = GivenSequence.Read(body["sequence"]);
        var options = new SolveOptions
        {
            Allocator = body["allocator"].Text(),
            Settings = ofKinds.Where(name => query.Text(name) is not null).ToDictionary(name => name, name => query.Text(name)!),
        };
        if (instance is not null)
        {
            faults.Collect(() => OptionReader.ApproachFor(instance.Definition, options));
            sequence.Check(instance.Problem.Orders, faults);
        }
        faults.ThrowIfAny();

        var work = seconds is not null ? double.PositiveInfinity : options.Allocator is null ? QuickWork : Solver.EvaluateWork;
        var result = await Task.Factory.StartNew(
            () => sequence.Evaluate(instance!, options,
                new Budget(seconds ?? MostSeconds, work, request.HttpContext.RequestAborted)),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        return Replies.Schedule(instance!, result, format, closedTime: closedTime);
    }

    [Function("Check")]
    public static async Task<IResult> CheckAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "check")] HttpRequest request)
    {
        var faults = new Faults();
        request.Settings(faults);
        var body = await request.ReadObjectAsync(faults, "instance", "result");
        var instance = body.Required("instance").ReadInstance();
        var result = body.Required("result") is { IsPresent: true } given
            ? faults.Collect(() => ResultReader.Read(given.Value, given.Path))
            : null;
        faults.ThrowIfAny();
        var violations = Solver.Check(instance!, result!);
        return Replies.Ok(new { Valid = violations.Count == 0, Violations = violations });
    }
}
