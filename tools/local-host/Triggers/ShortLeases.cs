using Azure.Core;
using Azure.Core.Pipeline;

namespace Lineup.LocalHost.Triggers;

/// <summary>
/// A queue trigger hides each message that it takes for ten minutes, and has no setting for that. After a kill, those
/// messages would wait that long. With <c>--quick-recovery</c> they come back after 20 seconds.
/// </summary>
internal sealed class ShortLeases : HttpPipelineSynchronousPolicy
{
    public override void OnSendingRequest(HttpMessage message)
    {
        if (message.Request is { Uri: var uri } request && request.Method == RequestMethod.Get
            && uri.Path.EndsWith("/messages", StringComparison.Ordinal))
        {
            uri.Query = uri.Query.Replace("visibilitytimeout=600", "visibilitytimeout=20", StringComparison.Ordinal);
        }
    }
}
