using System.Text.Json;
using System.Text.Json.Serialization;
using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.Reports;
using Lineup.Core.Model;

namespace Lineup.Functions.Http;

/// <summary>The forms in which the service answers.</summary>
internal static class Replies
{
    private const string SummaryFormat = "txt";

    public static JsonSerializerOptions Json { get; } = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = ResultJson.Encoder,
    };

    /// <summary>The values of <c>?format=</c>.</summary>
    public static IReadOnlyList<string> Formats { get; } = [.. ScheduleFiles.Formats.Union([SummaryFormat])];

    public static IResult Ok(object body) => Results.Json(body, Json);

    public static IResult Accepted(HttpRequest request, string location, object body)
    {
        if (Waiting.IsAsked(request, new Faults()))
            Waiting.DirectTo(request, location);
        else
            request.HttpContext.Response.Headers.Location = location;
        return Results.Json(body, Json, statusCode: StatusCodes.Status202Accepted);
    }

    public static string FormatOf(Settings query) => query.Choice("format", Formats) ?? "json";

    public static IResult Schedule(Instance instance, Result result, string format, FloorRecord? record = null,
        ClosedTime closedTime = default) => format switch
        {
            SummaryFormat => Results.Text(Summary.Of(result), "text/plain; charset=utf-8"),
            "json" => JsonBytes(result.ToUtf8()),
            "svg" => Results.Bytes(ScheduleFiles.Write(instance, result, format, record, closedTime), "image/svg+xml"),
            _ => Results.Bytes(ScheduleFiles.Write(instance, result, format, record), ScheduleFiles.MediaType(format),
                $"schedule.{format}"),
        };

    public static IResult JsonBytes(ReadOnlyMemory<byte> json) => Results.Bytes(json, "application/json; charset=utf-8");
}
