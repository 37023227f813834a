namespace Lineup.Core.Tests.Kinds.CoilCoating;

public class CoilCheckTests
{
    private static readonly Instance Line = SmallLines.WhiteRedWhite;
    private static readonly Result Valid = Solver.Evaluate(Line, options: new() { Allocator = "fifo" });

    [Fact]
    public void A_worked_example_is_laid_out_to_the_minute()
    {
        (string, double, double)[] expected =
            [("job", 0, 20), ("transition", 20, 24), ("stoppage", 24, 29), ("job", 29, 44), ("job", 44, 54)];

        Assert.Equal(expected, Valid.Tasks.Select(task => (task.Type, task.Start, task.End)));
        Assert.Equal([new CrewWork("top", 2, "B", 1, 0, 20)], Valid.CrewWork);
        Assert.Equal(new Dictionary<string, double> { ["stoppage"] = 5, ["transition"] = 4 }, Valid.NonProductive);
        Assert.Empty(Solver.Check(Line, Valid));
    }

    [Fact]
    public void A_stoppage_must_cover_what_the_crew_left() =>
        AssertBreaks("stoppage", WithWork(work => work with { End = 19.99 }));

    [Fact]
    public void Crew_work_during_a_stoppage_does_not_count() =>
        AssertBreaks("stoppage", WithWork(work => work with { Start = 5, End = 29 }));

    [Fact]
    public void Crew_work_ends_before_its_coil_starts() => AssertBreaks("crew-work", WithWork(work => work with { End = 35 }));

    [Fact]
    public void Crew_work_is_on_the_tank_that_the_coil_uses() =>
        AssertBreaks("crew-work", WithWork(work => work with { Tank = 1 }));

    [Fact]
    public void Crew_work_needs_a_setup() =>
        AssertBreaks("crew-work", Valid with { CrewWork = [.. Valid.CrewWork, new("top", 1, "C", 1, 30, 40)] });

    [Fact]
    public void A_setup_has_one_stretch() =>
        AssertBreaks("crew-work", Valid with { CrewWork = [new("top", 2, "B", 1, 0, 9), new("top", 2, "B", 1, 10, 20)] });

    [Fact]
    public void Only_the_lines_crews_work() => AssertBreaks("crew", WithWork(work => work with { Crew = 2 }));

    [Fact]
    public void A_crew_does_one_setup_at_a_time() =>
        AssertBreaks("crew-overlap", Valid with { CrewWork = [.. Valid.CrewWork, new("other", 1, "C", 1, 10, 15)] });

    [Fact]
    public void A_coater_has_one_crew_on_it() =>
        AssertBreaks("crew-overlap", Valid with { CrewWork = [.. Valid.CrewWork, new("top", 1, "C", 2, 10, 15)] });

    [Fact]
    public void A_coil_names_a_tank_that_exists() =>
        AssertBreaks("tank",
            Valid with { Tasks = [.. Valid.Tasks.Select(task => task.Job == "C" ? task with { Tanks = null } : task)] });

    [Fact]
    public void A_wait_does_not_stand_for_a_transition() =>
        AssertBreaks("transition",
            Valid with { Tasks = [.. Valid.Tasks.Select(task => task.Type == "transition" ? task with { Type = "wait" } : task)] });

    [Fact]
    public void A_crew_works_on_both_pieces_of_a_coil_that_the_night_cuts_but_not_in_the_night()
    {
        var overnight = SmallLines.Overnight;

        var result = Solver.Evaluate(overnight);

        Assert.Equal((550, 10), (result.Objective, result.SetupTime));
        Assert.Equal([new CrewWork("top", 2, "B", 1, 0, 510)], result.CrewWork);
        var untilMorning = result with { CrewWork = [new("top", 2, "B", 1, 0, 500)] };
        Assert.Equal(["stoppage"], Solver.Check(overnight, untilMorning).Select(violation => violation.Rule));
    }

    private static Result WithWork(Func<CrewWork, CrewWork> change) => Valid with { CrewWork = [change(Valid.CrewWork[0])] };

    private static void AssertBreaks(string rule, Result result) =>
        Assert.Contains(rule, Solver.Check(Line, result).Select(violation => violation.Rule));
}
