namespace Lineup.Functions.Http;

/// <summary>Ends a request with a status of its own. Faults in input are an <see cref="Core.InputException"/> instead.</summary>
internal sealed class RefusalException(int status, string code, string path, string message) : Exception(message)
{
    public int Status => status;

    public Core.InputError Error { get; } = new(code, path, message);

    public int? RetryAfterSeconds { get; init; }

    /// <summary>Where no schedule was found, whether it is proven that there is none.</summary>
    public bool? NoneExists { get; init; }

    public IReadOnlyList<RuleConflict>? Conflicts { get; init; }

    public static RefusalException NotFound(string path, string message) =>
        new(StatusCodes.Status404NotFound, "not-found", path, message);
}
