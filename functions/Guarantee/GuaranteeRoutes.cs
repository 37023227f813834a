using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Guarantees;
using Lineup.Core.Model;
using Lineup.Functions.Http;

namespace Lineup.Functions.Guarantee;

/// <summary>The worst-case factor of Smith's rule. It answers at once and stores nothing.</summary>
internal static class GuaranteeRoutes
{
    private const string MaxDuration = "maxDuration";
    private const string TotalDuration = "totalDuration";

    [Function("Guarantee")]
    public static async Task<IResult> AnswerAsync(
        [HttpTrigger(AuthorizationLevel.Function, "post", Route = "guarantee")] HttpRequest request)
    {
        var faults = new Faults();
        request.Settings(faults);
        var body = await request.ReadObjectAsync(faults, "cost", MaxDuration, TotalDuration);
        var (longest, total) = (body[MaxDuration], body[TotalDuration]);
        SmithAnalysis.RequireBoth(faults, (MaxDuration, longest.IsPresent), (TotalDuration, total.IsPresent));
        return Replies.Ok(
            SmithAnalysis.Of(body.Required("cost"), longest.Whole(1, Limits.Minutes), total.Whole(1, SmithAnalysis.MostTotal)));
    }
}
