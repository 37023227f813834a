using System.Text;
using System.Text.Json;
using Lineup.Core;
using Lineup.Core.Batches;
using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;
using Lineup.Functions.Http;
using Lineup.Functions.Storage;

namespace Lineup.Functions.Batches;

/// <summary>A submitted batch. Its instances are read on demand, one by one, so that they are never all in memory.</summary>
internal sealed record BatchRequest(
    JsonElement Body, bool DryRun, Ceiling Ceiling, IReadOnlyList<Func<Task<LoadedEntry>>> Instances)
{
    private const string DryRunOption = "dryRun";
    private const string Prefix = "prefix";
    private const int LongestName = 200;
    private const double LongestDeadline = 30 * 86_400;

    // Each instance may come with a line file and tables.
    private const int MostListed = 4 * BatchFiles.MostInstances;

    public string? Name { get; init; }

    public double? DeadlineSeconds { get; init; }

    public int? Seed { get; init; }

    public string BudgetPath => Ceiling.Usd is null ? "budget.coreSeconds" : "budget.usd";

    /// <exception cref="InputException">
    /// With the faults of the request itself. Those of an instance fail that instance alone.
    /// </exception>
    public static async Task<BatchRequest> ReadAsync(HttpRequest request, Container instances, Rates rates)
    {
        var faults = new Faults();
        var dryRun = request.Settings(faults, DryRunOption, Waiting.Option).Flag(DryRunOption) ?? false;
        var body = await request.ReadObjectAsync(faults, "name", "instances", Prefix, "line", "budget", "deadlineSeconds", "seed");
        var ceiling = ReadBudget(body.Required("budget"), rates);
        var files = new BatchFiles(name => ReadBlobAsync(instances, name), await ReadLineAsync(body["line"], instances));

        var before = faults.Count;
        List<Func<Task<LoadedEntry>>> sources =
            [.. body["instances"].Items(BatchFiles.MostInstances).Select(item => SourceOf(item, files))];
        foreach (var name in await ListAsync(body[Prefix], instances, files))
            sources.Add(() => files.ReadAsync(name));
        if (sources.Count > BatchFiles.MostInstances)
            faults.Collect<bool>(() => throw BatchFiles.TooMany(Prefix));
        if (sources.Count == 0 && faults.Count == before)
            body["instances"].Fault("missing", "Found no instance. Give a list of instances or blob names, or a prefix.");

        var batch = new BatchRequest(body.Value, dryRun, ceiling, sources)
        {
            Name = body["name"].Text() is { } given ? Wording.Shorten(given, LongestName) : null,
            DeadlineSeconds = body["deadlineSeconds"].Number(1, LongestDeadline),
            Seed = body["seed"].Whole(int.MinValue, int.MaxValue),
        };
        faults.ThrowIfAny();
        return batch;
    }

    private static Ceiling ReadBudget(Field budget, Rates rates)
    {
        var (usd, seconds) = (budget["usd"], budget["coreSeconds"]);
        if (budget.IsObject(["usd", "coreSeconds"]) && usd.IsPresent == seconds.IsPresent)
            budget.Fault(usd.IsPresent ? "conflict" : "missing", $"Found {budget.Found}. Give either usd or coreSeconds.");
        return new Ceiling(usd.Number(0, Ceiling.MostUsd), seconds.Number(0, Ceiling.MostCoreSeconds), rates);
    }

    private static Func<Task<LoadedEntry>> SourceOf(Field item, BatchFiles files) => item.Value.ValueKind == JsonValueKind.String
        ? () => files.ReadAsync(item.Value.GetString()!)
        : () => LoadedEntry.ReadAsync(item.Path, () => Task.FromResult(new OrderList(Instance.Read(item.Value), [])));

    // Every name passes here, also a line file's own and those of its tables.
    private static async Task<byte[]?> ReadBlobAsync(Container instances, string name) => BlobNames.IsPlain(name)
        ? (await instances.ReadAsync(name, Limits.Bytes))?.Bytes.ToArray()
        : throw new InputException("invalid-name", "$", NotPlain(name, "week12/line1.json"));

    private static string NotPlain(string name, string example) =>
        $"Found {Wording.Quote(name)}. Give a name inside the container {Containers.Instances}, such as {example}.";

    private static async Task<NamedFile?> ReadLineAsync(Field line, Container instances)
    {
        if (line.Value.ValueKind == JsonValueKind.Object)
            return new NamedFile("line", Encoding.UTF8.GetBytes(line.Value.GetRawText()));
        if (line.Text() is not { } name)
            return null;
        try
        {
            if (await ReadBlobAsync(instances, name) is { } bytes)
                return new NamedFile(name, bytes);
            line.Fault(
                "not-found", $"Found {line.Found}, which is no blob of the container {Containers.Instances}. Upload it first.");
        }
        catch (InputException refused)
        {
            line.Fault(refused.Errors[0].Code, refused.Errors[0].Message);
        }
        return null;
    }

    private static async Task<string[]> ListAsync(Field field, Container instances, BatchFiles files)
    {
        if (field.Text() is not { } prefix)
            return [];
        if (!BlobNames.IsPlain(prefix.EndsWith('/') ? prefix[..^1] : prefix))
        {
            field.Fault("invalid-name", NotPlain(prefix, "week12/"));
            return [];
        }
        var listed = await instances.List(prefix).Select(blob => blob.Name).Where(BatchFiles.MayBelong)
            .Take(MostListed + 1).ToArrayAsync();
        var names = listed.Length > MostListed ? listed : await files.InstancesAmongAsync(listed);
        if (names.Length == 0)
        {
            field.Fault("not-found",
                $"Found {field.Found}, but no instance or order list in the container {Containers.Instances} starts with it.");
        }
        return names;
    }
}
