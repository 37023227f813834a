using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Replanning;
using Lineup.Functions.Http;
using Lineup.Functions.Lines;
using Lineup.Functions.Storage;

namespace Lineup.Functions.App;

/// <summary>Lends the page the core's readers and writers. Nothing is stored, and only the page may rely on them.</summary>
internal sealed class PageRoutes(LineStore lines)
{
    private const double UsualWidth = 1280;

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
        var (format, width) = (Replies.FormatOf(query), WidthIn(query));
        var (instance, result) = GivenPlan.Read(await request.ReadObjectAsync(faults, "instance", "result"));
        return width is { } pixels
            ? Chart(new(instance, result), pixels, closedTime)
            : Replies.Schedule(instance, result, format, closedTime: closedTime);
    }

    [Function("PageLineChart")]
    public async Task<IResult> LineChartAsync(
        [HttpTrigger(AuthorizationLevel.Function, "get", Route = "page/lines/{line}")] HttpRequest request)
    {
        var query = request.Settings(new Faults(), "version", "width", ClosedTimeOption.Name);
        var (name, width, closedTime) = (LineRoutes.NameIn(request), WidthIn(query), ClosedTimeOption.Read(query));
        var latest = (await lines.GetAsync(name)).Record.Status.Version;
        var version = query.Whole("version", 1, latest) ?? latest;
        query.Faults.ThrowIfAny();
        var json = await lines.ReadVersionAsync(name, version);
        var report = RecordReport.Of(Document.Parse<PlanVersion>(json.Span, LineStore.VersionOf(name, version)));
        return Chart(new(report.Instance, report.Result, report.Record), width ?? UsualWidth, closedTime);
    }

    private static double? WidthIn(Settings query) => query.Number("width", 400, 200_000);

    private static IResult Chart(ScheduleView view, double width, ClosedTime closedTime) =>
        Results.Bytes(GanttChart.WriteInOneStrip(view, width, closedTime), ScheduleFiles.MediaType("svg"));
}
