using System.Text;
using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.Json;

public class JsonTextTests
{
    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("utf-32")]
    [InlineData("utf-32BE")]
    public void Unicode_reads_the_same_with_and_without_its_mark(string name)
    {
        foreach (var mark in new[] { "", "\uFEFF" })
        {
            var bytes = Encoding.GetEncoding(name).GetBytes(mark + Quoted("{'id': 'Weiß 宽 🙂'}"));
            Assert.Equal("Weiß 宽 🙂", JsonText.Parse(bytes).GetProperty("id").GetString());
        }
    }

    [Fact]
    public void Comments_and_trailing_commas_are_read_but_never_written()
    {
        var instance = Machine("/* first */ {'id': 'A', 'duration': 1,}, // last\r\n");
        using var strict = JsonDocument.Parse(instance.ToJson());
        Assert.Equal(1, strict.RootElement.GetProperty("jobs").GetArrayLength());
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData(" \r\n", "empty")]
    [InlineData("{\n'a': 1\n'b': 2}", "line 3, column 1")]
    [InlineData("{'a': [1, 2", "line 1")]
    [InlineData("{} {}", "line 1, column 4")]
    [InlineData("{\n'a': '\\ud83d'}", "line 2 is half a character")]
    [InlineData("// only a comment", "broken")]
    public void Broken_text_is_refused_with_its_place(string text, string expected)
    {
        var fault = Fault(() => JsonText.Parse(Utf8(Quoted(text))));
        Assert.Equal("invalid-json", fault.Code);
        Assert.Contains(expected, fault.Message);
    }

    [Fact]
    public void A_code_page_is_refused_with_the_byte_and_its_line() =>
        Assert.StartsWith(
            "Byte 0xDF on line 2", Fault(() => JsonText.Parse(Encoding.Latin1.GetBytes("{\n\"a\": \"Weiß\"}"))).Message);

    [Fact]
    public void Depth_32_is_the_last_allowed()
    {
        JsonText.Parse(Utf8(new string('[', 32) + new string(']', 32)));
        Assert.Equal("limit", Fault(() => JsonText.Parse(Utf8(new string('[', 33) + new string(']', 33)))).Code);
    }

    [Fact]
    public void Input_past_32_MB_is_refused() =>
        Assert.Equal("too-large", Fault(() => JsonText.Parse(new byte[Limits.Bytes + 1])).Code);

    [Fact]
    public void The_layout_for_editing_keeps_every_value_and_gives_each_job_a_line()
    {
        var instance = Synthetic.Generate("coil-coating", 12, seed: 5);
        var text = JsonLayout.Write(instance.Source);
        Assert.True(JsonElement.DeepEquals(instance.Source, JsonText.Parse(text)));
        Assert.Equal(
            12, Encoding.UTF8.GetString(text).Split('\n').Count(line => line.StartsWith("    {\"id\"", StringComparison.Ordinal)));
    }
}
