using System.Buffers.Binary;
using System.Globalization;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Documents;
using Lineup.Functions.Batches;
using Lineup.Functions.Runs;
using Lineup.Functions.Storage;

namespace Lineup.Service.Tests.Upgrades;

public class StoredNamesTests
{
    private const string List = "stored-names.txt";
    private static readonly string[] Listed = File.ReadAllLines(Path.Combine(HostProcess.Repository, "tests", "releases", List));

    [Fact]
    public void Every_stored_property_states_its_name_or_is_held_by_the_list()
    {
        var implied = StoredShapes.Names.Where(name => name.FollowsTheCode && !Listed.Contains($"{name}"))
            .Select(name => $"{name.Property.DeclaringType.Name}.{name.Property.Name}").Distinct().ToArray();

        Assert.True(implied.Length == 0, $"Give these a JsonPropertyName, or JsonIgnore: {string.Join(", ", implied)}");
    }

    [Fact]
    public void No_listed_name_is_lost_without_a_new_version_of_its_document()
    {
        string[] today = [.. StoredShapes.Names.Select(name => $"{name}")];
        var written = Path.Combine(AppContext.BaseDirectory, List);
        File.WriteAllLines(written, today);

        string[] lost = [.. Listed.Except(today).Where(name => !IsMigrated(name.Split(' ')[0]))];

        Assert.NotEmpty(Listed);
        Assert.True(
            lost.Length == 0, $"Keep these names, or add a migration. All of today's are in {written}.\n{string.Join('\n', lost)}");

        static bool IsMigrated(string root) => root.Split('@') is [var type, var version] && StoredShapes.Names.Any(
            name => name.Root.Split('@') is [var same, var later] && same == type && Number(later) > Number(version));

        static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
    }

    [Fact]
    public void Records_and_checkpoints_of_the_release_are_read_whole()
    {
        AssertWhole<RunRecord>(ReleaseArchive.In("blobs/runs/status/"));
        AssertWhole<BatchRecord>(
            ReleaseArchive.In("blobs/batches/status/"),
            batch => batch["ledger"]["ceiling"]["rates"].AsObject().Remove("usdPerCoreSecond"));
        var scratch = ReleaseArchive.In("blobs/scratch/").Where(blob => blob.Bytes.Length > 0).ToLookup(
            blob => Path.GetFileName(blob.Name) is "checkpoint" or "carried", blob => (blob.Name, DocumentOf(blob.Bytes)));
        AssertWhole<Checkpoint>(scratch[true]);
        AssertWhole<SliceOutcome>(scratch[false], outcome => outcome.Remove("hasState"));

        // After its length and two hashes.
        static byte[] DocumentOf(byte[] blob) => blob.AsSpan(68, BinaryPrimitives.ReadInt32LittleEndian(blob)).ToArray();
    }

    private static void AssertWhole<T>(IEnumerable<(string Name, byte[] Bytes)> documents, Action<JsonObject> dropRetired = null)
        where T : IDocument
    {
        Assert.NotEmpty(documents);
        foreach (var (name, bytes) in documents)
        {
            var released = JsonNode.Parse(bytes).AsObject();
            released.Remove("format");
            dropRetired?.Invoke(released);
            ReleaseArchive.AssertKept(released, JsonNode.Parse(Document.Parse<T>(bytes, name).ToUtf8()), name);
        }
    }
}
