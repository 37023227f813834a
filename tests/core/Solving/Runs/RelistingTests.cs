using Lineup.Core.Batches;
using Lineup.Core.Solving.Runs;

namespace Lineup.Core.Tests.Solving.Runs;

/// <summary>A run goes on from a standing in which an earlier release listed other bounds.</summary>
public class RelistingTests
{
    private static readonly Instance Coils = Synthetic.Generate("coil-coating", 14, seed: 3);
    private static readonly BoundStanding Retired = new("retired", IBound.AnySchedule, Value: 1);
    private readonly Run _run = new(Coils, new SolveOptions { Generations = 3 });

    [Fact]
    public void A_round_that_was_planned_for_another_list_gives_each_value_to_its_own_bound()
    {
        var today = _run.Open(0, default);
        var earlier = today with { Bounds = [Retired, .. today.Bounds.Reverse()] };

        Assert.Contains(Play(today).Bounds.Zip(today.Bounds), each => each.First.Value > (each.Second.Value ?? 0));
        Assert.Equal(Play(today).Bounds, Play(earlier).Bounds);

        Standing Play(Standing standing) => _run.Merge(standing, [], standing.Bounds.Index().Where(each => !each.Item.Finished)
            .Select(each => _run.Tighten(new Slice(each.Index, Work: 0.02), null, standing, 0, default)));
    }

    [Fact]
    public void New_bounds_are_listed_and_the_instant_ones_have_their_values_at_once()
    {
        var today = _run.Open(0, default);

        var relisted = _run.Relisted(today with { Bounds = [Retired] });

        Assert.Equal(today.Bounds, relisted.Bounds);
        Assert.True(relisted.LowerBound() > Retired.Value);
    }

    [Fact]
    public void A_value_for_some_schedules_never_passes_for_a_bound_on_all()
    {
        var today = _run.Open(0, default);
        BoundStanding[] narrower = [.. today.Bounds.Select(bound => new BoundStanding(bound.Name, "some", 1e9, Finished: true))];

        Assert.Equal(today.Bounds, _run.Relisted(today with { Bounds = narrower }).Bounds);
    }

    [Fact]
    public void A_run_of_a_batch_goes_on_from_its_standing_alone()
    {
        var run = new Run(Coils, Turn.Options(seed: 1));
        var first = Turn.Play(run, null, 0.2, default).State.Standing;

        var state = RunState.Afresh(run, first with { Bounds = [Retired, .. first.Bounds.Reverse()] });

        Assert.Equal(first.Bounds, state.Standing.Bounds);
        Assert.Equal([first.Best], state.Standing.Migrants);
        Assert.False(first.Best.Beats(Turn.Play(run, state, 0.2, default).State.Standing.Best));
    }
}
