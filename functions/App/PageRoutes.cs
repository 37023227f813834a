using Lineup.Core.Checking;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Solving;
using Lineup.Functions.Http;

namespace Lineup.Functions.App;

/// <summary>Lends the page the core's readers and writers. Nothing is stored, and only the page may rely on them.</summary>
internal static class PageRoutes
{
    [Function("PageJson")]
    public static async Task<IResult> JsonAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "page/json")] HttpRequest request)
    {
        var body = await request.ReadBodyAsync();
        return Replies.Ok(JsonText.Parse(body.Span));
    }

    [Function("PageReport")]
    public static async Task<IResult> ReportAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "page/report")] HttpRequest request)
    {
        var faults = new Faults();
        var query = request.Settings(faults, "format", "width", ClosedTimeOption.Name);
        var closedTime = ClosedTimeOption.Read(query);
        var (format, width) = (Replies.FormatOf(query), query.Number("width", 400, 200_000));
        var body = await request.ReadObjectAsync(faults, "instance", "result");
        var instance = body.Required("instance").ReadInstance();
        var given = body.Required("result") is { IsPresent: true } field
            ? faults.Collect(() => ResultReader.Read(field.Value, field.Path))
            : null;
        faults.ThrowIfAny();
        foreach (var broken in ResultCheck.Schedule(instance!, given!))
            faults.Add(broken.Rule, "result", broken.Message);
        faults.ThrowIfAny();

        var result = new ResultBuilder(instance!).Restate(given!) with
        {
            Status = given!.Status,
            LowerBound = given.LowerBound,
            Gap = given.Gap,
            Bounds = given.Bounds,
            Method = given.Method,
            Warnings = given.Warnings,
        };
        return width is { } pixels
            ? Results.Bytes(GanttChart.WriteInOneStrip(new(instance!, result), pixels, closedTime),
                ScheduleFiles.MediaType("svg"))
            : Replies.Schedule(instance!, result, format, closedTime: closedTime);
    }
}
