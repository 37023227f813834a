using System.Net;
using System.Net.Http.Headers;

namespace Lineup.Service.Tests.Runs;

[Collection(SharedHost.Name)]
public class UploadTests(SharedHost host)
{
    private static readonly Dictionary<string, string> Files = new()
    {
        ["line.json"] = """
            {"format": 1, "kind": "changeover", "line": {"transitions": {"rules": [{"attribute": "color", "table": "t.csv"}]}}}
            """,
        ["week.csv"] = "id;duration;color\nA;10;black\nB;10;white\n",
        ["t.csv"] = "from,white,black\nwhite,0,5\nblack,40,0\n",
        ["spare.csv"] = "a,b\n",
        ["bad.csv"] = "id,duration,color\nA,soon,black\n",
        ["three.json"] = Samples.ThreeJobs.ToJson(),
    };

    [Theory]
    [InlineData("orders=week.csv line=line.json table=t.csv", 25)]
    [InlineData("file=line.json file=week.csv table=t.csv", 25)]
    [InlineData("file=t.csv file=week.csv", 25)]
    [InlineData("instance=three.json", 34)]
    public async Task An_upload_is_solved(string form, double objective)
    {
        var id = (string)(await PostAsync(form)).Expect(HttpStatusCode.Accepted).Json["id"];
        Assert.Equal(objective, (await host.Client.CompletedAsync(id)).Objective);
    }

    [Fact]
    public async Task A_file_that_was_not_read_is_noted_and_the_schedule_comes_in_each_format()
    {
        var reply = await PostAsync("orders=week.csv line=line.json table=t.csv table=spare.csv");
        var accepted = reply.Expect(HttpStatusCode.Accepted).Json;
        Assert.Contains(accepted["notes"].AsArray(), note => ((string)note).StartsWith("spare.csv: ", StringComparison.Ordinal));
        await host.Client.CompletedAsync((string)accepted["id"]);
        foreach (var (format, type) in new[] { ("csv", "text/csv"), ("svg", "image/svg+xml"), ("xlsx", "spreadsheetml") })
            Assert.Contains(type, (await host.Client.GetAsync($"runs/{accepted["id"]}/result?format={format}")).MediaType);
    }

    [Theory]
    [InlineData("a=week.csv b=bad.csv line=line.json", "ambiguous at week.csv")]
    [InlineData("orders=week.csv orders=bad.csv", "ambiguous at $")]
    [InlineData("orders=bad.csv line=line.json table=t.csv", "at bad.csv, row 2, column B (duration)")]
    public async Task A_faulty_upload_is_refused(string form, string fault) =>
        Assert.EndsWith(fault, Assert.Single((await PostAsync(form)).Expect(HttpStatusCode.BadRequest).Faults));

    [Theory]
    [InlineData("multipart/form-data")]
    [InlineData("multipart/form-data; boundary=x")]
    public async Task A_damaged_form_is_refused(string type)
    {
        const string CutOff = "--x\r\nContent-Disposition: form-data; name=line\r\n\r\n{";
        using var body = new StringContent(CutOff, MediaTypeHeaderValue.Parse(type));
        Assert.Equal(["damaged at $"], (await host.Client.SendAsync(HttpMethod.Post, "runs", body)).Faults);
    }

    private async Task<Reply> PostAsync(string fields)
    {
        using var form = new MultipartFormDataContent();
        foreach (var part in fields.Split(' ').Select(field => field.Split('=')))
            form.Add(new StringContent(Files[part[1]]), part[0], part[1]);
        return await host.Client.SendAsync(HttpMethod.Post, "runs", form);
    }
}
