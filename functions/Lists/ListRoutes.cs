using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Files.Reports;
using Lineup.Functions.Http;

namespace Lineup.Functions.Lists;

/// <summary>Reads a planner's files without solving them. Nothing is stored.</summary>
internal static class ListRoutes
{
    [Function("ReadLists")]
    public static async Task<IResult> ReadAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "lists/read")] HttpRequest request)
    {
        var files = (await Upload.ReadAsync(request, remembers: true)).Files;
        return Replies.Ok(Understanding.Of(new Import(files)));
    }

    [Function("GetListTemplate")]
    public static IResult Template([HttpTrigger(AuthorizationLevel.Function, "get", Route = "lists/template")] HttpRequest request)
    {
        var faults = new Faults();
        var kind = request.Settings(faults, "kind").Choice("kind", Core.Kinds.KindRegistry.Names) ?? "changeover";
        faults.ThrowIfAny();
        return Results.Bytes(EmptyWorkbook.For(kind), ScheduleFiles.MediaType("xlsx"), $"lineup-{kind}.xlsx");
    }

    [Function("PageRead")]
    public static async Task<IResult> ReadForPageAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "page/read")] HttpRequest request)
    {
        var upload = await Upload.ReadAsync(request);
        try
        {
            var list = upload.Read();
            return Replies.Ok(new { Instance = list.Instance.Source, list.Notes });
        }
        catch (InputException refused)
        {
            return Replies.Ok(new { refused.Errors, Sheet = SheetExcerpt.Of(new Import(upload.Files)) });
        }
    }
}
