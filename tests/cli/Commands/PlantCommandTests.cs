using Lineup.Core;

namespace Lineup.Cli.Tests.Commands;

public class PlantCommandTests : CommandTest
{
    [Fact]
    public void A_generated_plant_is_scored_again_from_its_own_result_and_drawn_either_way()
    {
        Run("generate changeover --jobs 24 --lines 2 --shifts 1 --out plant.json");
        Run("evaluate plant.json --out plan.json --out folded.svg");
        Run("evaluate plant.json --sequence plan.json --closed-time show --out again.json --out shown.svg");

        Assert.Equal(Result.Parse(Read("plan.json")).Tasks, Result.Parse(Read("again.json")).Tasks);
        Assert.Contains("class=\"fold\"", Read("folded.svg"));
        Assert.DoesNotContain("class=\"fold\"", Read("shown.svg"));
    }

    [Fact]
    public void An_unknown_way_to_draw_closed_time_is_refused() =>
        Assert.Contains("[unknown-value]", Run("evaluate three.json --closed-time hide").Error);
}
