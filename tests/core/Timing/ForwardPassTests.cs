using Lineup.Core.Model;
using Lineup.Core.Tests.RandomLines;

namespace Lineup.Core.Tests.Timing;

public class ForwardPassTests
{
    [Fact]
    public void Every_order_is_priced_and_laid_out_as_a_count_of_the_minutes_has_it()
    {
        var (priced, refused) = (0, 0);
        foreach (var plant in Enumerable.Range(0, 200).Select(seed => new RandomPlant(seed, seed % 5)))
        {
            var (instance, enumeration) = (plant.Read(), new Enumeration(plant));
            foreach (var orders in instance is null ? [] : enumeration.AllOrders())
            {
                string[] ids = [.. orders[0].Select(RandomPlant.IdOf)];
                if (enumeration.Price(orders) is var (objective, setupTime))
                {
                    var result = Solver.Evaluate(instance, ids);
                    Assert.Equal((objective, setupTime), (result.Objective, (int)result.SetupTime));
                    priced++;
                }
                else
                {
                    Assert.NotEmpty(Assert.Throws<NoFeasibleSequenceException>(() => Solver.Evaluate(instance, ids)).Conflicts);
                    refused++;
                }
            }
        }
        Assert.True(priced > 400 && refused > 100, $"{priced} priced, {refused} refused");
    }

    [Fact]
    public void A_calendar_answers_as_a_count_of_its_open_ticks_does()
    {
        const int Step = 300_000;
        for (var seed = 0; seed < 50; seed++)
        {
            var random = new Random(seed);
            bool[] open = [.. Enumerable.Range(0, 60).Select(_ => random.Next(3) > 0), .. Enumerable.Repeat(true, 60)];
            Downtime[] closed = [.. open.Index().Where(each => !each.Item)
                .Select(each => new Downtime(each.Index * Step, (each.Index + 1) * Step, null))];
            var calendar = new LineCalendar(Openings.Combine([new(0, LineCalendar.Never)], closed), closed, jobsPause: true);
            for (var from = 0; from < 60; from++)
            {
                var length = random.Next(1, 6);
                var end = Enumerable.Range(from, 60).Where(step => open[step]).ElementAt(length - 1) + 1;
                var fits = Enumerable.Range(0, 110).Where(start => !open.AsSpan(start, length).Contains(false)).ToArray();
                Assert.Equal(open.Take(from).Count(step => step) * Step, calendar.OpenTimeAt(from * Step));
                Assert.Equal(end * Step, calendar.EndOf(from * Step, length * Step));
                Assert.Equal(Array.IndexOf(open, true, from) * Step, calendar.StartOf(end * Step, length * Step));
                Assert.Equal(fits.First(start => start >= from) * Step,
                    calendar.EarliestStart(from * Step, length * Step, pauses: false));
                Assert.Equal(fits.Select(start => (start + length) * Step).LastOrDefault(until => until <= from * Step, -1),
                    calendar.LatestEnd(from * Step, length * Step, pauses: false));
            }
        }
    }
}
