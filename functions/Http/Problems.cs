using System.Runtime.ExceptionServices;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Storage;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.Azure.Functions.Worker.Middleware;

namespace Lineup.Functions.Http;

/// <summary>Turns whatever an HTTP function throws into RFC 9457 problem details.</summary>
internal sealed partial class Problems(ILogger<Problems> logger) : IFunctionsWorkerMiddleware
{
    public const string NoFeasibleSequence = "no-feasible-sequence";

    public async Task Invoke(FunctionContext context, FunctionExecutionDelegate next)
    {
        try
        {
            await InvokeUnwrappedAsync(context, next);
        }
        catch (Exception failure) when (context.GetHttpContext() is { } http)
        {
            if (!http.RequestAborted.IsCancellationRequested && !context.CancellationToken.IsCancellationRequested)
                await Describe(failure, context, http.Response).ExecuteAsync(http);
        }
    }

    // The worker wraps what a function of an internal class throws, which would hide the cause from orchestrations too.
    private static async Task InvokeUnwrappedAsync(FunctionContext context, FunctionExecutionDelegate next)
    {
        try
        {
            await next(context);
        }
        catch (AggregateException wrapped) when (wrapped.InnerExceptions is [var cause])
        {
            ExceptionDispatchInfo.Throw(cause);
        }
    }

    private static IResult Problem(int status, IReadOnlyList<InputError> errors, RefusalException? refusal = null) =>
        Results.Json(
        new
        {
            Type = "about:blank",
            Title = ReasonPhrases.GetReasonPhrase(status),
            Status = status,
            Detail = errors is [var only] ? only.Message : $"The input has {errors.Count} faults. Each is in errors.",
            Errors = errors,
            refusal?.NoneExists,
            refusal?.Conflicts,
        },
        Replies.Json,
        "application/problem+json",
        status);

    private IResult Describe(Exception failure, FunctionContext context, HttpResponse response)
    {
        if (failure is InputException { Errors: var errors })
        {
            return Problem(
                errors.Any(error => error.Code == "too-large")
                    ? StatusCodes.Status413PayloadTooLarge
                    : StatusCodes.Status400BadRequest,
                errors);
        }
        var refusal = failure switch
        {
            RefusalException given => given,
            NoFeasibleSequenceException none => new(
                StatusCodes.Status422UnprocessableEntity, NoFeasibleSequence, "sequence", failure.Message)
            {
                NoneExists = none.NoneExists,
                Conflicts = RuleConflict.Of(none),
            },
            NewerDocumentException => new(StatusCodes.Status409Conflict, "newer-format", "$", failure.Message),
            BadHttpRequestException bad => new(bad.StatusCode, "bad-request", "$", bad.Message),
            _ => Unexpected(failure, context),
        };
        if (refusal.RetryAfterSeconds is { } seconds)
            response.Headers.RetryAfter = $"{seconds}";
        return Problem(refusal.Status, [refusal.Error], refusal);
    }

    // The cause goes to the log only: a storage error names the account and its requests.
    private RefusalException Unexpected(Exception failure, FunctionContext context)
    {
        LogFailure(failure, context.FunctionDefinition.Name, context.InvocationId);
        return StorageAccount.IsOutage(failure)
            ? new(StatusCodes.Status503ServiceUnavailable, "unavailable", "$", "Storage did not answer. Send the request again.")
            {
                RetryAfterSeconds = 5,
            }
            : new(
                StatusCodes.Status500InternalServerError,
                "internal",
                "$",
                $"The service failed. Its log has the cause, under {context.InvocationId}.");
    }

    [LoggerMessage(LogLevel.Error, "{Function} failed in invocation {InvocationId}.")]
    private partial void LogFailure(Exception failure, string function, string invocationId);
}
