using Lineup.Core.Solving.Search;

namespace Lineup.Core.Tests.Solving.Search;

public class SubsequenceCrossoverTests
{
    [Fact]
    public void The_child_follows_the_receiver_then_the_donor_then_the_receivers_next_free_job()
    {
        // 2 3 from the donor; 0 from the receiver, whose 2 is taken; 1 from the donor, whose 2 is taken; then 5 and 4.
        var child = new SubsequenceCrossover(6, pinned: 0)
            .Cross(donor: [0, 1, 2, 3, 4, 5], receiver: [5, 4, 3, 0, 2, 1], first: 2, last: 3);

        Assert.Equal([2, 3, 0, 1, 5, 4], child);
    }

    [Fact]
    public void A_child_has_each_job_once_and_the_pinned_ones_first()
    {
        var (rng, crossover) = (Rng.For(1), new SubsequenceCrossover(9, pinned: 2));
        int[] donor = [.. Enumerable.Range(0, 9)], receiver = [.. donor];
        for (var trial = 0; trial < 300; trial++)
        {
            rng.Shuffle(donor.AsSpan(2));
            rng.Shuffle(receiver.AsSpan(2));

            var child = crossover.Cross(donor, receiver, rng);

            Assert.Equal(Enumerable.Range(0, 9), child.Order());
            Assert.Equal([0, 1], child[..2]);
        }
    }
}
