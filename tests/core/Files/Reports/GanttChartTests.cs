using System.Xml.Linq;
using Lineup.Core.Files.Reports;
using Lineup.Core.Tests.Files.Json;
using Lineup.Core.Tests.Files.OrderLists;
using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.Reports.Drawn;

namespace Lineup.Core.Tests.Files.Reports;

public class GanttChartTests
{
    [Theory]
    [MemberData(nameof(SchemaTests.KindNames), MemberType = typeof(SchemaTests))]
    public void Every_job_is_drawn_and_every_bar_is_on_the_page(string kind)
    {
        var instance = Synthetic.Generate(kind, 60, seed: 1);
        var allocator = instance.Definition.Allocators.FirstOrDefault(name => name != "exact");
        var chart = Draw(instance, Solver.Evaluate(instance, options: new() { Allocator = allocator }));
        Assert.Equal(instance.JobIds.Order(), chart.Descendants().Attributes("data-job").Select(id => id.Value).Distinct().Order());
        Assert.All(chart.Descendants(Drawn.Svg + "rect"), bar =>
        {
            Assert.InRange(Number(bar, "x") + Number(bar, "width"), 0, Number(chart, "width"));
            Assert.InRange(Number(bar, "y") + Number(bar, "height"), 0, Number(chart, "height"));
        });
    }

    [Fact]
    public void Bars_are_to_scale_and_the_axis_shows_the_clock()
    {
        var instance = Lists.Load("id,duration,due,color\nA,20,,red\nB,60,80,blue", Lists.Start, Lists.ColorRule).Instance;
        var chart = Draw(instance, Solver.Evaluate(instance));
        var (first, change, second) = (Bar(chart, "data-job", "A"), Bar(chart, "class", "transition"), Bar(chart, "data-job", "B"));
        Assert.Equal(Number(first, "width") / 2, Number(change, "width"), 0.02);
        Assert.Equal(Number(first, "width") * 3, Number(second, "width"), 0.02);
        Assert.Equal(Number(change, "x") + Number(change, "width"), Number(second, "x"), 0.02);
        Assert.Superset(new HashSet<string> { "Mon 15 Mar", "07:00", "Ends late", "red" }, Texts(chart).ToHashSet());
    }

    [Fact]
    public void A_coil_stands_in_its_tanks_row_in_its_colour_and_width()
    {
        const string Line = "'colorChange': 9, 'rollerChange': 0, 'coaters': [{'name': 'top', 'tanks': 2}]";
        var instance = Lists.Load("id,duration,width,top\nA,10,1000,#102030\nB,10,500,red\nC,10,500,blue", "'kind': 'coil-coating',",
            Line).Instance;
        var result = Solver.Evaluate(instance, options: new() { Allocator = "fifo" });
        var lanes = Assert.Single(Section.Of(new(instance, result))).Lanes;
        Assert.Equal(["Coils", "top, tank 1", "", "top, tank 2", ""], lanes.Select(lane => lane.Label));
        Assert.Equal([("A", 1), ("C", 0.5)], lanes[1].Bars.Select(bar => (bar.Job.Id, bar.Share)));
        Assert.Equal("#102030", lanes[1].Bars[0].Fill);
        Assert.Equal("Crew 1 sets up blue for C", Assert.Single(lanes[2].Bars).Details);
    }

    [Fact]
    public void A_filling_chart_has_cleanings_waits_and_groups()
    {
        const string Line = "'productChange': 0, 'sortChange': 0, 'packagingChange': 0, 'cleaning': {'minutes': 5, 'interval': 100},"
            + "'capacities': [{'name': 'tank', 'bases': ['cream'], 'measure': 'volume', 'limit': 10, 'gap': 50}]";
        var instance =
            Lists.Load("id,duration,base,article,volume\nA,90,cream,a,8\nB,90,cream,a,7", "'kind': 'filling',", Line).Instance;
        var chart = Draw(instance, Solver.Evaluate(instance));
        Assert.Equal(["cleaning", "wait"], chart.Descendants().Attributes("class").Select(type => type.Value).Distinct().Order());
        Assert.Superset(new HashSet<string> { "tank", "8 of 10", "7 of 10" }, Texts(chart).ToHashSet());
    }

    [Fact]
    public void A_users_text_is_never_markup()
    {
        const string Text = "</text><b x=\\u0022>&\\u0001";
        var instance = Machine($"{{'id': '{Text}', 'duration': 1, 'attributes': {{'color': '{Text}'}}}}", Lists.ColorRule,
            $"'name': '{Text}',");
        var chart = Draw(instance, Solver.Evaluate(instance));
        Assert.Empty(chart.Descendants(Drawn.Svg + "b"));
        Assert.Contains("</text><b x=\">&\uFFFD", Texts(chart));
    }
}
