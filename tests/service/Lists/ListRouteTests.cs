using System.Net;
using System.Text.Json.Nodes;

namespace Lineup.Service.Tests.Lists;

[Collection(SharedHost.Name)]
public class ListRouteTests(SharedHost host)
{
    private const string Orders = "Order,Colour,Run hrs,Ship date\nA,red,1,03/04/2027\nB,blue,2,05/04/2027";
    private const string Grid = ",red,blue\nred,,7\nblue,3,";

    [Fact]
    public async Task Files_are_understood_one_by_one_and_each_choice_sticks()
    {
        var answer = await ReadAsync(("new", "wash.csv", Grid));
        Assert.Equal(("missing", "changeovers"), ((string)answer["errors"][0]["code"], (string)answer["sheets"][0]["role"]));

        answer = await ReadAsync(("file", "wash.csv", Grid), ("new", "week.csv", Orders), Line(answer));
        Assert.Equal("Changeover times by Colour", (string)answer["sheets"][0]["description"]);
        Assert.Equal("Duration", (string)answer["list"]["columns"][2]["readAs"][0]);
        var question = Assert.Single(answer["questions"].AsArray());

        answer = await ChooseAsync(answer, question["choices"].AsArray(), "Day first");
        Assert.Empty(answer["errors"].AsArray());
        Assert.Equal("2027-04-04T00:00:00", (string)answer["instance"]["jobs"][0]["due"]);
        Assert.Equal(7, (int)answer["setup"]["line"]["transitions"]["rules"][0]["table"]["red"]["blue"]);

        answer = await ChooseAsync(answer, answer["sheets"][0]["roles"].AsArray(), "Not used");
        Assert.Empty(answer["instance"]["line"]["transitions"]["rules"].AsArray());
        var due = answer["list"]["fields"].AsArray().Single(field => (string)field["key"] == "due");
        answer = await ChooseAsync(answer, due["choices"].AsArray(), "None");
        Assert.Null(answer["instance"]["jobs"][0]["due"]);
    }

    [Fact]
    public async Task A_whole_instance_is_read_too() =>
        Assert.Equal(3, (await ReadAsync(("new", "three.json", Samples.ThreeJobs.ToJson())))["instance"]["jobs"].AsArray().Count);

    [Fact]
    public async Task Each_kind_has_an_empty_workbook()
    {
        Assert.Contains(
            "spreadsheetml", (await host.Client.GetAsync("lists/template?kind=filling")).Expect(HttpStatusCode.OK).MediaType);
        Assert.Equal(["unknown-value at kind"], (await host.Client.GetAsync("lists/template?kind=paint")).Faults);
    }

    private static (string, string, string) Line(JsonNode answer) => ("line", "Line", answer["line"].ToJsonString());

    private Task<JsonNode> ChooseAsync(JsonNode answer, JsonArray choices, string label) => ReadAsync(
        ("file", "wash.csv", Grid), ("file", "week.csv", Orders), Line(answer),
        ("edits", "edits", choices.Single(choice => (string)choice["label"] == label)["edits"].ToJsonString()));

    private async Task<JsonNode> ReadAsync(params (string Field, string Name, string Text)[] parts)
    {
        using var form = new MultipartFormDataContent();
        foreach (var (field, name, text) in parts)
            form.Add(new StringContent(text), field, name);
        return (await host.Client.SendAsync(HttpMethod.Post, "lists/read", form)).Expect(HttpStatusCode.OK).Json;
    }
}
