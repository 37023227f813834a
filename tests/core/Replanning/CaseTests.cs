using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Replanning;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Replanning;

/// <summary>The days on the floor in <c>tests/cases/events</c>.</summary>
public class CaseTests
{
    [Theory]
    [InlineData("changeover-under-way",
        "A 0-60, transition 60-90, transition 90-120, C 120-140, transition 140-170, wait 170-200, B 200-260")]
    [InlineData("changeover-finished",
        "A 0-60, transition 60-90, wait 90-120, transition 120-150, C 150-170, transition 170-200, B 200-260")]
    public void A_changeover_that_has_begun_stays_and_the_next_one_starts_from_it(string name, string tasks)
    {
        var (line, setAside) = Play(name);
        Assert.Equal(tasks, line.Tasks());
        Assert.Empty(setAside);
        Assert.Null(line.Result.Warnings);
    }

    [Theory]
    [InlineData(false, 80, "superseded B")]
    [InlineData(true, 62, "")]
    public void An_earlier_start_corrects_a_report_with_force_and_is_set_aside_without(bool force, double start, string refused)
    {
        var (line, setAside) = Play("corrected-start", force: force);
        Assert.Equal((start, start + 30, refused), (line.StartOf("B"), line.StartOf("C"), string.Concat(setAside)));
    }

    [Fact]
    public void A_misdated_event_moves_nothing()
    {
        var (line, setAside) = Play("misdated");
        Assert.Equal(["too-far-ahead P7"], setAside);
        Assert.Equal(["P1", "P2", "P4", "P5", "P6", "P8"], line.Result.Sequence.Order());
        Assert.Equal(55, line.StartOf("P5"));
    }

    [Theory]
    [InlineData(true, "ACDB", "")]
    [InlineData(false, "ABCD", "finished B")]
    public void A_skipped_order_is_planned_again_where_reports_are_required(bool needsReports, string sequence, string refused)
    {
        var (line, setAside) = Play("skipped-order", needsReports: needsReports);
        Assert.Equal((sequence, refused), (line.Sequence, string.Concat(setAside)));
    }

    [Theory]
    [InlineData(false, "A 0-90, B 90-120, C 120-180, D 180-240", 2)]
    [InlineData(true, "A 0-90, C 90-150, D 150-210, B 210-240", 0)]
    public void Force_overrules_the_freeze_and_a_running_job_can_take_longer(bool force, string tasks, int refused)
    {
        var (line, setAside) = Play("frozen-order", freeze: 60, force: force);
        Assert.Equal((tasks, refused), (line.Tasks(), setAside.Count));
        Assert.Null(line.Plan.TrueInstance);
    }

    private static (TestLine Line, List<string> SetAside) Play(string name, double freeze = 0, bool force = false,
        bool needsReports = false)
    {
        var file = JsonElement.Parse(File.ReadAllBytes(InRepository($"tests/cases/events/{name}.json")));
        var line = new TestLine(file.GetProperty("instance").GetRawText(), freeze, movePrice: null, needsReports: needsReports);
        List<string> setAside = [];
        foreach (var burst in file.GetProperty("bursts").EnumerateArray())
        {
            setAside.AddRange(
                line.Send([.. CloudEvents.In(new Field(burst, new Faults()))
                .Select(each => CloudEvents.Read(each) with { Force = force })]).Search().Codes());
        }
        return (line, setAside);
    }
}
