using System.Globalization;
using Lineup.Core.Files.Reports;
using Lineup.Core.Tests.Files.OrderLists;

namespace Lineup.Core.Tests.Files.Reports;

public class SummaryTests
{
    [Theory]
    [InlineData("en-US")]
    [InlineData("de-DE")]
    [InlineData("ar-SA")]
    public void A_list_and_its_summary_read_the_same_in_every_culture(string culture)
    {
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        try
        {
            var list = Lists.Load("id,duration,due,color\nA,1200,,red\nB,30.5,2027-03-16 02:00,blue", Lists.Start, Lists.ColorRule);
            Assert.Equal(
                """
                orders: changeover, 2 jobs

                Objective       1,281
                Lower bound     1,240.5
                Gap             3.16%
                Makespan        1,240.5 min (20.7 h), Mon 2027-03-15 06:00 to Tue 2027-03-16 02:40
                Non-productive  10 min, 0.8% of the makespan
                  transition    10 min
                Setup time      10 min
                Late jobs       1, weighted lateness 40.5 min
                  B             40.5 min late, due Tue 2027-03-16 02:00
                Run             evaluate
                Sequence        A, B

                """,
                Summary.Of(Solver.Evaluate(list.Instance) with { LowerBound = 1240.5, Gap = 40.5 / 1281, Effort = null }));
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Fact]
    public void A_tiny_gap_never_looks_like_a_proof() => Assert.Equal(("<0.01%", "0%"), (Figures.Percent(1e-7), Figures.Percent(0)));
}
