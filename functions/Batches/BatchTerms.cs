using Lineup.Core.Batches;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Batches;

/// <summary>Looks at what else the service has to do, to say what a batch may take for its next round.</summary>
[Shared]
internal sealed class BatchTerms(BatchStore batches, StorageAccount storage, ServiceSettings settings)
{
    /// <param name="newBatches">Batches that are about to open.</param>
    public async Task<Terms> NowAsync(int newBatches = 0) => settings.BatchTerms(
        newBatches + await batches.OpenIds().CountAsync(),
        hasLines: settings.ReadyCores < settings.Cores && await HasLinesAsync());

    private ValueTask<bool> HasLinesAsync() =>
        storage.Container(Containers.Lines).List("").AsPages(pageSizeHint: 1).AnyAsync(page => page.Values.Count > 0);
}
