using Lineup.Core.Kinds.Changeover;

namespace Lineup.Core.Tests.Kinds.Changeover;

public class SubsetProgramTests
{
    [Fact]
    public void It_ends_at_the_enumerated_optimum_and_holds_on_the_way()
    {
        for (var seed = 0; seed < 250; seed++)
        {
            var line = SmallLines.Draw(seed, 3 + (seed % 5), dates: true).LineOf();
            var (best, given) = (SmallLines.Best(line), SmallLines.AsGiven(line));

            var steps = SmallLines.Slices(() => new SubsetProgram(line), given, work: 1e-9);

            steps.ForEach(step => SmallLines.AssertValid(step, best));
            Assert.Equal(best.Violation > 0, steps[^1].Infeasible);
            if (best.Violation > 0)
                continue;
            Assert.Equal(best.Cost, steps[^1].Value.Value, best.Cost * 1e-12);
            Assert.Equal(steps[^1].Value, (steps[^1].Found?.Beats(given) == true ? steps[^1].Found : given).Cost);
        }
    }

    [Fact]
    public void Without_room_it_gives_up_the_proof_but_not_the_truth()
    {
        var unproven = 0;
        for (var seed = 0; seed < 80; seed++)
        {
            var line = SmallLines.Draw(seed, 6, dates: true).LineOf();
            var best = SmallLines.Best(line);

            var steps = SmallLines.Slices(() => new SubsetProgram(line) { MostKept = 3 }, SmallLines.AsGiven(line), work: 1e-9);

            steps.ForEach(step => SmallLines.AssertValid(step, best));
            unproven += steps[^1].Value < best.Cost * 0.999 ? 1 : 0;
        }
        Assert.NotEqual(0, unproven);
    }

    [Fact]
    public void Slices_that_end_within_a_layer_lose_nothing()
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var line = SmallLines.Draw(seed, 9, dates: true).LineOf();
            var given = SmallLines.AsGiven(line);

            var (whole, sliced) = (SmallLines.Slices(() => new SubsetProgram(line), given, 1e9),
                SmallLines.Slices(() => new SubsetProgram(line), given, 1e-9));

            Assert.Equal(whole[^1].Value, sliced[^1].Value);
        }
    }
}
