using Lineup.Core;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Http;

/// <summary>The instance that a request gives: its body, a form upload, or a blob of the <c>instances</c> container.</summary>
[Shared]
internal sealed class InstanceSource(StorageAccount storage)
{
    public const string BlobOption = "blob";

    /// <summary>Null once the faults are recorded. A route that takes order lists must show their notes.</summary>
    public async Task<Instance?> ReadAsync(HttpRequest request, string? blob, Faults faults, List<string>? notes = null)
    {
        if (Upload.IsIn(request))
        {
            if (notes is null)
            {
                throw new RefusalException(
                    StatusCodes.Status415UnsupportedMediaType,
                    "media-type",
                    "$",
                    "Found a form upload. Send the instance as the JSON body.");
            }
            if (blob is not null)
                faults.Add("conflict", BlobOption, "Found both a form and a blob's name. Give one of them.");
            var list = faults.Collect((await Upload.ReadAsync(request)).Read);
            notes.AddRange(list?.Notes ?? []);
            return list?.Instance;
        }
        var body = await request.ReadBodyAsync();
        if (blob is null)
            return faults.Collect(() => Instance.Parse(body.Span));
        if (!body.IsEmpty)
            faults.Add("conflict", BlobOption, "Found both a body and a blob's name. Give one of them.");
        return await ReadBlobAsync(blob, BlobOption, faults, notes);
    }

    /// <summary>Null once the faults are recorded. <paramref name="path"/> is where the user gave the name.</summary>
    public async Task<Instance?> ReadBlobAsync(string name, string path, Faults faults, List<string>? notes = null)
    {
        if (!BlobNames.IsPlain(name))
        {
            faults.Add(
                "invalid-name",
                path,
                $"Found {Wording.Quote(name)}. Give a blob's name inside the container {Containers.Instances}, such as "
                + "week12/line1.json.");
            return null;
        }
        try
        {
            if (await storage.Container(Containers.Instances).ReadAsync(name, Limits.Bytes) is { } blob)
            {
                if (notes is null || !OrderList.HasListExtension(name) || blob.Bytes.Span is not [(byte)'P', (byte)'K', ..])
                    return Instance.Parse(blob.Bytes.Span);
                var list = OrderList.Read(new(name, blob.Bytes.ToArray()), line: null);
                notes.AddRange(list.Notes);
                return list.Instance;
            }
            faults.Add(
                "not-found",
                path,
                $"Found {Wording.Quote(name)}, which is no blob of the container {Containers.Instances}. Upload it first.");
        }
        catch (InputException refused)
        {
            foreach (var error in refused.Errors)
                faults.Add(error.Code, error.Path, error.Message);
        }
        return null;
    }
}
