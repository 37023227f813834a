using Lineup.Core.Files.Json;
using Lineup.Core.Files.OrderLists;
using Lineup.Core.Model;

namespace Lineup.Core.Batches;

/// <summary>An instance of a batch as it was read. Without an instance, the entry has the reason.</summary>
internal sealed record LoadedEntry(Entry Entry, Instance? Instance)
{
    // The batch's state is written in every round, so users' text in it is kept short.
    private const int LongestText = 1024;

    /// <summary>A refusal becomes the entry's error, so that one bad instance fails alone.</summary>
    public static async Task<LoadedEntry> ReadAsync(string source, Func<Task<OrderList>> read)
    {
        var entry = new Entry { Source = Short(source) };
        try
        {
            var (instance, notes) = await read();
            var orders = instance.Problem.Orders;
            var name = orders.Name is null ? null : Short(orders.Name);
            entry = entry with { Name = name, Kind = instance.Kind, Jobs = orders.Count };
            return new(entry with { Notes = notes.Count == 0 ? null : [.. notes.Select(Short)] }, instance);
        }
        catch (InputException refused)
        {
            return new(entry with { Error = EntryError.Of(refused) }, null);
        }
    }

    private static string Short(string text) => Wording.Shorten(text, LongestText);
}

/// <summary>
/// The files of a batch, in a folder or a container: instances, order lists, and the line files and tables of those.
/// </summary>
/// <param name="read">Gives a file's bytes, or null if there is none. It refuses a name that may not be read.</param>
/// <param name="sharedLine">The line of each order list that has none of its own.</param>
internal sealed class BatchFiles(Func<string, Task<byte[]?>> read, NamedFile? sharedLine)
{
    public const int MostInstances = 1000;
    private const string LineEnding = ".line.json";

    /// <summary>Whether a listed file can belong to a batch. Hidden files and the lock files of Excel do not.</summary>
    public static bool MayBelong(string name) =>
        Path.GetFileName(name) is not (['.', ..] or ['~', '$', ..])
        && (name.EndsWith(".json", StringComparison.OrdinalIgnoreCase) || OrderList.HasListExtension(name));

    public static InputException TooMany(string path) =>
        new("limit", path, $"Found more than the limit of {MostInstances} instances a batch. Split them into several batches.");

    /// <summary>The instances and order lists among listed files, by name.</summary>
    public async Task<string[]> InstancesAmongAsync(IReadOnlyCollection<string> names)
    {
        HashSet<string> others = sharedLine is null
            ? []
            : [sharedLine.Name, .. TablesOf(sharedLine).Select(table => Beside(sharedLine, table))];
        foreach (var name in names.Where(name => name.EndsWith(LineEnding, StringComparison.Ordinal)))
        {
            others.Add(name);
            try
            {
                var line = new NamedFile(name, await read(name) ?? []);
                others.UnionWith(TablesOf(line).Select(table => Beside(line, table)));
            }
            catch (InputException)
            {
                // Its order list fails with the reason.
            }
        }
        return [.. names.Where(name => MayBelong(name) && !others.Contains(name)).Order(StringComparer.Ordinal)];
    }

    public Task<LoadedEntry> ReadAsync(string name) => LoadedEntry.ReadAsync(name, async () =>
    {
        var bytes = await read(name)
            ?? throw new InputException("not-found", "$", $"Found {Wording.Quote(name)}, which does not exist. Check the name.");
        return OrderList.HasListExtension(name)
            ? await ReadListAsync(new NamedFile(name, bytes))
            : new OrderList(Instance.Parse(bytes), []);
    });

    private static string Beside(NamedFile line, string table) => line.Name[..^Path.GetFileName(line.Name).Length] + table;

    // A fault in the line file is reported by each order list that needs it.
    private static string[] TablesOf(NamedFile line)
    {
        var faults = new Faults();
        return [.. new LineFile(faults.Collect(() => JsonText.Parse(line.Bytes)), faults).TableNames];
    }

    private async Task<OrderList> ReadListAsync(NamedFile list)
    {
        var ownName = Path.ChangeExtension(list.Name, LineEnding);
        if ((await read(ownName) is { } own ? new NamedFile(ownName, own) : sharedLine) is not { } line)
        {
            return OrderList.ReadComplete(list) ?? throw new InputException("missing", "$",
                $"This order list has no line. Give the batch a line file, or put {Path.GetFileName(ownName)} beside the list.");
        }
        Dictionary<string, byte[]?> tables = [];
        foreach (var table in TablesOf(line).Distinct())
            tables[table] = await read(Beside(line, table));
        return OrderList.Read(list, line, tables.GetValueOrDefault);
    }
}
