using System.Collections.Concurrent;
using System.Threading.Channels;
using Grpc.Core;
using Lineup.LocalHost.Protocol;

namespace Lineup.LocalHost.Worker;

/// <summary>The worker ended before it answered. Durable knows the failure by this name, and replays an orchestrator.</summary>
internal sealed class WorkerProcessExitException() : Exception("The worker process ended.");

/// <summary>The message stream between the host and one worker process.</summary>
internal sealed class WorkerChannel(ILoggerFactory logs) : FunctionRpc.FunctionRpcBase
{
    private readonly Channel<Envelope> _outbox = Channel.CreateUnbounded<Envelope>();
    private readonly Channel<Envelope> _answers = Channel.CreateUnbounded<Envelope>();
    private readonly ConcurrentDictionary<string, TaskCompletionSource<InvocationReply>> _running = new();

    public bool IsOpen { get; private set; } = true;

    public override async Task EventStream(
        IAsyncStreamReader<Envelope> requestStream, IServerStreamWriter<Envelope> responseStream, ServerCallContext context)
    {
        var sending = SendAllAsync(responseStream);
        try
        {
            await foreach (var message in requestStream.ReadAllAsync(context.CancellationToken))
                Receive(message);
        }
        finally
        {
            Close();
            await Task.WhenAny(sending);
        }
    }

    /// <summary>
    /// One step of the start-up, in which questions and answers alternate. With no question, the worker's greeting.
    /// </summary>
    public async Task<Envelope> AskAsync(Envelope? question, CancellationToken stop)
    {
        if (question is not null)
            _outbox.Writer.TryWrite(question);
        return await _answers.Reader.WaitToReadAsync(stop)
            ? await _answers.Reader.ReadAsync(stop)
            : throw new WorkerProcessExitException();
    }

    /// <exception cref="WorkerProcessExitException">The function may have run in part or in full.</exception>
    public async Task<InvocationReply> InvokeAsync(Invocation invocation, CancellationToken cancel)
    {
        var reply = _running[invocation.Id] = new(TaskCreationOptions.RunContinuationsAsynchronously);
        try
        {
            if (!_outbox.Writer.TryWrite(new Envelope { Invocation = invocation }))
                throw new WorkerProcessExitException();
            using var forward = cancel.Register(
                () => _outbox.Writer.TryWrite(new Envelope { Cancel = new() { InvocationId = invocation.Id } }));
            return await reply.Task;
        }
        finally
        {
            _running.TryRemove(invocation.Id, out _);
        }
    }

    public void Close()
    {
        IsOpen = false;
        _outbox.Writer.TryComplete();
        _answers.Writer.TryComplete();
        foreach (var reply in _running.Values)
            reply.TrySetException(new WorkerProcessExitException());
    }

    private static string Describe(LogEntry entry, Exception? _) => $"{entry.Message} {entry.Fault?.Message}";

    private async Task SendAllAsync(IServerStreamWriter<Envelope> stream)
    {
        await foreach (var message in _outbox.Reader.ReadAllAsync())
            await stream.WriteAsync(message);
    }

    private void Receive(Envelope message)
    {
        if (message.InvocationReply is { } reply)
            _running.GetValueOrDefault(reply.Id)?.TrySetResult(reply);
        else if (message.Log is { } entry)
            logs.CreateLogger(entry.Category).Log((LogLevel)entry.Level, default, entry, null, Describe);
        else
            _answers.Writer.TryWrite(message);
    }
}
