using Lineup.Core.Files.Json;

namespace Lineup.Functions.Http;

/// <summary>
/// The option <c>wait</c>, for clients such as Logic Apps that ask a 202's <c>Location</c> until it answers otherwise.
/// </summary>
internal static class Waiting
{
    public const string Option = "wait";
    private const int RetryAfterSeconds = 2;

    public static bool IsAsked(HttpRequest request, Faults faults) => request.Query.TryGetValue(Option, out var given)
        && new Settings(new Dictionary<string, string> { [Option] = given[0] ?? "" }, faults).Flag(Option) == true;

    /// <summary>A status: 200, or for a client that waits 202 until the work is over.</summary>
    /// <param name="request">What was asked.</param>
    /// <param name="address">Of the status.</param>
    /// <param name="status">The body.</param>
    /// <param name="isOver">Whether the work has ended.</param>
    /// <param name="failure">Why it failed. It gets 422: a flow would go on after a 200, and ask again after a 5xx.</param>
    public static IResult Answer(HttpRequest request, string address, object status, bool isOver, RefusalException? failure = null)
    {
        var faults = new Faults();
        var waits = IsAsked(request, faults);
        faults.ThrowIfAny();
        if (waits && !isOver)
            return Replies.Accepted(request, address, status);
        return waits && failure is not null ? throw failure : Replies.Ok(status);
    }

    /// <summary>Such a client takes the address as it is, so it is whole, and keeps a key that came in the query.</summary>
    public static void DirectTo(HttpRequest request, string address)
    {
        var query = QueryString.Create(Option, "true");
        if (request.Query[Requests.FunctionKey] is [{ } key, ..])
            query = query.Add(Requests.FunctionKey, key);
        var headers = request.HttpContext.Response.Headers;
        headers.Location = new Uri(PublicAddress.Of(request), address).AbsoluteUri + query;
        headers.RetryAfter = $"{RetryAfterSeconds}";
    }
}
