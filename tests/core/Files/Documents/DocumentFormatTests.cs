using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core.Files.Documents;

namespace Lineup.Core.Tests.Files.Documents;

public class DocumentFormatTests
{
    [Fact]
    public void A_document_begins_with_its_version()
    {
        Assert.Equal("""{"format":3,"seconds":0.1}""", Encoding.UTF8.GetString(new Pause(0.1).ToUtf8()));
        Assert.Equal("""{"format":3}""", Encoding.UTF8.GetString(new Pause(null).ToUtf8()));
    }

    [Theory]
    [InlineData("""{"length": 2, "inner": {"format": 9}}""")]
    [InlineData("""{"format": 1, "length": 2}""")]
    [InlineData("""{"minutes": 2, "format": 2}""")]
    [InlineData("""{"format": 3, "seconds": 120}""")]
    public void Each_earlier_version_passes_through_the_migrations_after_it(string json) =>
        Assert.Equal(new Pause(120), Read(json));

    [Fact]
    public void A_newer_document_is_called_newer_however_it_has_changed()
    {
        var refused = Assert.Throws<NewerDocumentException>(() => Read("""{"seconds": {"from": 1}, "format": 4}"""));

        Assert.Contains("pause.json: it has format 4, and this release reads up to 3", refused.Message);
    }

    [Theory]
    [InlineData("")]
    [InlineData("null")]
    [InlineData("[]")]
    [InlineData("""{"format": 0}""")]
    [InlineData("""{"format": "3"}""")]
    [InlineData("""{"format": 1, "len""")]
    [InlineData("""{"format": 1, "length": "two"}""")]
    [InlineData("""{"format": 3, "seconds": []}""")]
    public void Anything_else_is_damage(string json) => Assert.ThrowsAny<JsonException>(() => Read(json));

    private static Pause Read(string json) => Pause.Format.Read<Pause>(Encoding.UTF8.GetBytes(json), "pause.json");

    private sealed record Pause(double? Seconds) : IDocument
    {
        public static DocumentFormat Format { get; } = new(NameTheUnit, CountSeconds);

        private static void NameTheUnit(JsonObject pause) => pause["minutes"] = pause["length"].DeepClone();

        private static void CountSeconds(JsonObject pause) => pause["seconds"] = 60 * (double)pause["minutes"];
    }
}
