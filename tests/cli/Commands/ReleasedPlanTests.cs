using System.Text.Json;
using Lineup.Core;

namespace Lineup.Cli.Tests.Commands;

/// <summary>Plan files that the first release's <c>replan</c> wrote.</summary>
public class ReleasedPlanTests : CommandTest
{
    public ReleasedPlanTests() => Write("events.json", """
        { "id": "4", "source": "erp", "type": "lineup.order.cancelled", "time": "2026-01-05T06:20:00+01:00",
          "data": { "id": "ADDED" } }
        """);

    [Theory]
    [InlineData("changeover")]
    [InlineData("coil-coating")]
    [InlineData("filling")]
    public void A_plan_of_the_release_is_replanned_with_all_its_jobs(string kind)
    {
        Write("plan.json", Released(kind));
        var released = JsonElement.Parse(Read("plan.json"));

        var outcome = Run("replan plan.json events.json --generations 1");

        Assert.Equal((0, ""), (outcome.ExitCode, outcome.Error));
        var (before, after) = (CheckedResult(released), CheckedResult(outcome.Json));
        Assert.Equal(3, outcome.Json.GetProperty("version").GetInt32());
        Assert.Equal(before.Sequence.Except(["ADDED"]).Order(), after.Sequence.Order());
        Assert.Equal(Begun(before), Begun(after));

        // The released plans stand at minute 16.
        static IEnumerable<(string, string, double)> Begun(Result result) =>
            result.Tasks.TakeWhile(task => task.Start < 16).Select(task => (task.Type, task.Job, task.Start));
    }

    private static string Released(string kind) =>
        File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "released-plans", $"{kind}.json"));

    private static Result CheckedResult(JsonElement plan)
    {
        var result = Result.Parse(plan.GetProperty("result").GetRawText());
        Assert.Empty(Solver.Check(Instance.Parse(plan.GetProperty("instance").GetRawText()), result));
        return result;
    }
}
