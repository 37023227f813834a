using Lineup.LocalHost.Protocol;
using Lineup.LocalHost.Worker;
using Microsoft.Azure.WebJobs;

namespace Lineup.LocalHost.Triggers;

/// <summary>Passes a fired trigger to the worker, and its answer back to the extension that fired it.</summary>
internal sealed class TriggerRelay(WorkerSupervisor worker, AppFunction function)
{
    public Task<object?> FireAsync(object? value, Binder binder, CancellationToken cancel) =>
        FireAsync(value, binder.BindingData!, cancel);

    public async Task<object?> FireAsync(object? value, IEnumerable<KeyValuePair<string, object?>> metadata, CancellationToken cancel)
    {
        var invocation = await worker.PrepareAsync(function, DataConversion.From(value), metadata);
        var reply = await DeliverAsync(invocation, cancel);
        if (reply.Outcome.Kind == Outcome.Types.Kind.Success)
            return DataConversion.ToValue(reply.Returned);
        // The Durable extension reads the failure's type and message out of a text of this shape.
        throw new InvalidOperationException(
            $"Result: Failure\nException: {reply.Outcome.Fault?.Message}\nStack: {reply.Outcome.Fault?.Stack}");
    }

    private async Task<InvocationReply> DeliverAsync(Invocation invocation, CancellationToken cancel)
    {
        try
        {
            return await (await worker.LiveAsync(cancel)).InvokeAsync(invocation, cancel);
        }
        catch (WorkerProcessExitException) when (worker.Ending.IsCancellationRequested)
        {
            // A shutdown hands the work back. A worker that ends by itself fails it, as on Azure.
            throw new OperationCanceledException(worker.Ending);
        }
    }
}
