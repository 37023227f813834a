using System.IO.Compression;
using System.Text.Json.Nodes;

namespace Lineup.Service.Tests.Upgrades;

/// <summary>What the first release left in storage, and what it answered. The README beside it tells how it was made.</summary>
internal static class ReleaseArchive
{
    private static readonly SortedDictionary<string, byte[]> Files = Unpack();

    /// <summary>The files in a folder, by their names within it.</summary>
    public static IEnumerable<(string Name, byte[] Bytes)> In(string folder) => Files
        .Where(file => file.Key.StartsWith(folder, StringComparison.Ordinal))
        .Select(file => (file.Key[folder.Length..], file.Value));

    public static byte[] Bytes(string name) => Files[name];

    public static JsonNode Json(string name) => JsonNode.Parse(Files[name]);

    /// <summary>Fails unless every value of the release is there today. Further properties may have come.</summary>
    public static void AssertKept(JsonNode released, JsonNode today, string source)
    {
        switch (released, today)
        {
            case (JsonObject before, JsonObject after):
                foreach (var (name, value) in before)
                    AssertKept(value, after[name], source);
                break;
            case (JsonArray before, JsonArray after) when before.Count == after.Count:
                foreach (var (value, kept) in before.Zip(after))
                    AssertKept(value, kept, source);
                break;
            default:
                Assert.True(
                    JsonNode.DeepEquals(released, today), $"{source} had {released} at {released?.GetPath()}, not {today}.");
                break;
        }
    }

    private static SortedDictionary<string, byte[]> Unpack()
    {
        using var archive = ZipFile.OpenRead(Path.Combine(HostProcess.Repository, "tests", "releases", "2fd3849", "storage.zip"));
        return new(archive.Entries.ToDictionary(entry => entry.FullName, Read), StringComparer.Ordinal);

        static byte[] Read(ZipArchiveEntry entry)
        {
            using var content = entry.Open();
            return BinaryData.FromStream(content).ToArray();
        }
    }
}
