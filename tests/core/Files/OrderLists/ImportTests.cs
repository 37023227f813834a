using Lineup.Core.Files.OrderLists;
using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Dropped;

namespace Lineup.Core.Tests.Files.OrderLists;

public class ImportTests
{
    private const string Orders = "orders.csv\nOrder,Product,Colour,Minutes\nA,cap,red,10\nB,lid,blue,10";
    private const string Grid = "wash.csv\n,red,blue\nred,,7\nblue,3,";
    private const string Plain = "'start': '2027-03-15T06:00Z', 'line': {}";
    private const string Plant = "'lines': [{'name': 'east'}, {'name': 'west'}]";

    [Fact]
    public void A_planners_two_files_need_no_line_file_in_either_order()
    {
        string[] files = [.. Directory.GetFiles(InRepository("tests/cases/planner")).Select(Dropped.Of)];
        var list = Dropped.Files(files).Read();
        Assert.Equal(list.Instance.ToJson(), Dropped.Files([.. files.Reverse()]).Read().Instance.ToJson());
        Assert.Equal((40, 135, "2027-03-22T06:00:00Z"), (list.Jobs().Count, list.Minutes()[0], Text(list.Json()["start"])));
        Assert.Equal([1, 1, 1, 5], list.Jobs().Take(4).Select(job => job.Weight));
        Assert.Equal(18 * 60, list.Dues()[2]);
        Assert.Equal("Colour", Text(list.Json()["line"]["transitions"]["rules"][0]["attribute"]));
        Assert.Empty(list.Instance.Warnings);
    }

    [Fact]
    public void Tables_of_times_and_costs_find_their_columns()
    {
        var line = Dropped.Files(Grid, "parts.csv\nFrom,To,Minutes,Cost (EUR)\ncap,lid,9,40\nlid,cap,1,50", Orders).Read()
            .Json()["line"];
        Assert.Equal("[{attribute:Colour,table:{red:{blue:7},blue:{red:3}}},{attribute:Product,table:{cap:{lid:9},lid:{cap:1}}}]",
            Text(line["transitions"]["rules"]));
        Assert.Equal("[{attribute:Product,table:{cap:{lid:40},lid:{cap:50}}}]", Text(line["transitionCosts"]["rules"]));
        Assert.Null(Dropped.Files(Orders, Grid.Replace("wash", "Scrap costs")).Read().Json()["line"]["transitions"]);
    }

    [Fact]
    public void A_table_that_is_named_after_a_line_holds_there()
    {
        var files = Dropped.Files(Orders, "wash west.csv\n,red,blue\nred,,1\nblue,2,", Grid).On(Plant);
        var json = (files with { New = files.Files }).Read().Json();
        Assert.Equal("{red:{blue:7},blue:{red:3}}", Text(json["line"]["transitions"]["rules"][0]["table"]));
        Assert.Equal("[{attribute:Colour,table:{red:{blue:1},blue:{red:2}}}]", Text(json["lines"][1]["transitions"]["rules"]));
    }

    [Theory]
    [InlineData("t.csv\n,rot,blau\nrot,,7\nblau,3,")]
    [InlineData("t.csv\nsome,thing\nelse,here")]
    [InlineData("t.csv\nDays,From,To")]
    [InlineData("t.csv\n")]
    public void A_file_that_fits_nothing_is_refused(string file) =>
        Assert.Equal(("unlinked", "t.csv"), Fault(() => Dropped.Files(Orders, file).Read()) is var fault
            ? (fault.Code, fault.Path)
            : default);

    [Theory]
    [InlineData("Priority", "Rush", "priority", "weight", "5")]
    [InlineData("Basic finish date", "2027-03-18 10:00", "due", "due", "2027-03-18T10:00:00")]
    [InlineData("Planned Start Date", "2027-03-18", "release", "release", "2027-03-18T00:00:00")]
    [InlineData("Fixed start", "2027-03-18 10:00", "fixedStart", "fixedStart", "2027-03-18T10:00:00")]
    [InlineData("Latest end", "2027-03-18 10:00", "latestEnd", "latestEnd", "2027-03-18T10:00:00")]
    [InlineData("May pause", "no", "pauses", "pauses", "false")]
    public void A_new_reading_of_a_list_with_its_line_file_is_only_offered(
        string header, string cell, string offer, string field, string value)
    {
        var files = Dropped.Files($"o.csv\nid,duration,{header}\nA,1,{cell}").On(Plain);
        Assert.Equal("-", files.Read().Each(field));
        files.Read().Notes($"accept \"{offer}\"");
        Assert.Equal(value, files.Accepting(offer).Read().Each(field));
    }

    [Theory]
    [InlineData("Reference,Product,Deadline,Quantity To Produce,Expected Duration,Real Duration,State\nMO/1,cap,2027-03-18 "
        + "10:00,5,90,0,Confirmed")]
    [InlineData("ID,Item To Manufacture,Expected Delivery Date,Operation Time,Status\nWO-1,cap,2027-03-18 10:00,90,Not Started")]
    [InlineData("AUFNR;MATNR;GLTRP;Run hrs\n100;cap;18.03.2027 10:00;1,5")]
    [InlineData("Prod. Order No.,Source No.,Due Date,Expected Capacity Need\n101,cap,3/18/2027 10:00 AM,90")]
    public void Exports_of_ERP_systems_load(string text)
    {
        var list = Dropped.Files($"o.csv\n{text}").Read();
        Assert.Equal(("90", "2027-03-18T10:00:00"), (list.Each("duration"), list.Each("due")));
    }

    [Fact]
    public void Priorities_that_may_rise_or_fall_are_never_taken_unasked()
    {
        var files = Dropped.Files("o.csv\nid,duration,Prio\nA,1,1\nB,1,10\nC,1,2");
        Assert.Equal(["- - -", "3 1 2"], [files.Read().Each("weight"), files.Accepting("priority:first").Read().Each("weight")]);
        Assert.Contains("Did you mean", Fault(() => files.Accepting("priority:frist").Read()).Message);
    }

    [Theory]
    [InlineData("'l 1'", "A")]
    [InlineData("['L1', '']", "A C")]
    [InlineData("{'not': ['L1']}", "B C")]
    public void Rows_are_filtered_by_a_columns_value(string filter, string ids) => Assert.Equal(ids,
        Dropped.Files("o.csv\nid,duration,Where\nA,1,L1\nB,1,L2\nC,1,")
            .On($"'line': {{}}, 'orderList': {{'where': {{'Where': {filter}}}}}").Read().Each("id"));

    [Fact]
    public void An_order_does_not_wait_for_one_that_is_closed() => Assert.Equal("[] [B]",
        Dropped.Files("o.csv\nid,duration,Status,After\nA,1,Done,\nB,1,Open,A\nC,1,Open,A + 5; B").Accepting("open-orders").Read()
            .Each("after"));

    [Fact]
    public void The_sample_of_four_files_is_a_plant_with_shifts_and_costs()
    {
        var list = Dropped.Files([.. Directory.GetFiles(InRepository("samples/order-lists"), "cap*").Select(Dropped.Of)]).Read();
        Assert.StartsWith("{Press 1:450,Press 2:266.666667}", list.Each("durations"));
        Assert.True(list.Instance.Problem.Orders.Plant.Lines.All(
            line => line.Orders is { Calendar.Closes: true, TransitionCosts: not null }));
        Assert.Empty(list.Instance.Warnings);
    }

    [Fact]
    public void A_filter_that_keeps_nothing_is_refused() => Assert.Equal("empty",
        Fault(() => Dropped.Files(Orders).On("'line': {}, 'orderList': {'where': {'Colour': 'rde'}}").Read()).Code);

    [Fact]
    public void Hard_rules_have_columns_and_a_deadline_stays_soft()
    {
        var list = Dropped.Files("o.csv\nid;duration;Deadline;latestEnd (h);fixedStart;after;afterGap;pauses\n"
            + "A;1;5;2;0;;;yes\nB+1;1;;;;A;15;\nC;1;;;;\"A + 1,5 h; B+1\";;no\nD;1;;;;A (+5), C;;").On("'line': {}").Read();
        Assert.Equal(["5 - - -", "120 - - -", "0 - - -", "true - false -"],
            [list.Each("due"), list.Each("latestEnd"), list.Each("fixedStart"), list.Each("pauses")]);
        Assert.Equal("- [{job:A,minutes:15}] [{job:A,minutes:90},B+1] [{job:A,minutes:5},C]", list.Each("after"));
        Assert.Equal(
            "o.csv, row 3, column C (after)", Fault(() => Dropped.Files("o.csv\nid,duration,after\nA,1,\nB,1,A; Z").Read()).Path);
        Assert.Equal("-", Dropped.Files("o.csv\nid,duration,after,pauses\nX,1,lunch,3").On("'line': {}").Read().Each("after"));
    }

    [Fact]
    public void A_plants_list_gives_eligible_lines_durations_and_the_planners_own_plan()
    {
        var list = Dropped.Files("o.csv\nid,duration,Lines,Machine,east (h),Duration "
            + "west\nA,5,East,east,,\nB,,,west,1,30\nC,5,east/west,east,,").On(Plant).Read();
        Assert.Equal(["[east] - [east,west]", "- {east:60,west:30} -"], [list.Each("lines"), list.Each("durations")]);
        Assert.Equal(["A", "C"], list.OwnOrder["east"]);
        Assert.Equal(
            "[west] [east,west]", Dropped.Files("o.csv\nid,duration,east,west\nA,5,,x\nB,5,x,x").On(Plant).Read().Each("lines"));
        Assert.Equal("o.csv, row 2, column C (Lines)",
            Fault(() => Dropped.Files("o.csv\nid,duration,Lines\nA,5,north").On(Plant).Read()).Path);
    }

    [Fact]
    public void A_column_of_lines_makes_a_plant_unless_it_may_number_the_rows()
    {
        Assert.Equal("[L1] [L2]", Dropped.Files("o.csv\nid,duration,Work Center\nA,5,L1\nB,5,L2").Read().Each("lines"));
        Assert.Equal("- -", Dropped.Files("o.csv\nid,duration,Line\nA,5,10\nB,5,20").Read().Each("lines"));
    }

    [Theory]
    [InlineData("Days,From,To\nMon-Fri,6:00,22:00", "{shifts:[{days:[mon,tue,wed,thu,fri],from:06:00,to:22:00}]}")]
    [InlineData(
        "Shift,Start,End,Mon,Tue,Sun\nNight,10 pm,6 am,x,,x", "{shifts:[{days:[mon,sun],from:22:00,to:06:00,name:Night}]}")]
    [InlineData("Tag;Von;Bis\nSa - Mo;6;14.30\nDi;;", "{shifts:[{days:[sat,sun,mon],from:06:00,to:14:30}]}")]
    [InlineData("Date,Holiday\n26/03/2027,Good Friday",
        "{downtime:[{from:2027-03-26T00:00:00,to:2027-03-27T00:00:00,name:Good Friday}]}")]
    [InlineData(
        "Type,Date,From,To\nOvertime,2027-03-27,22:00,02:00", "{overtime:[{from:2027-03-27T22:00:00,to:2027-03-28T02:00:00}]}")]
    [InlineData("From,To,Reason\n2027-03-25 10:00,2027-03-26,Repair",
        "{downtime:[{from:2027-03-25T10:00:00,to:2027-03-27T00:00:00,name:Repair}]}")]
    public void A_calendar_is_known_by_its_headers(string text, string calendar)
    {
        var files = Dropped.Files($"c.csv\n{text}", Orders) with { Start = "2027-03-22 06:00" };
        Assert.Equal(calendar, Text(files.Read().Json()["line"]["calendar"]));
        Assert.Null(files.On("'line': {}").Read().Json()["line"]["calendar"]);
    }

    [Theory]
    [InlineData("Days,From,To\nMon-Fri,6:00,25:00", "c.csv, row 2, column C (To)")]
    [InlineData("Days,From,To\nMon-Fry,6:00,14:00", "c.csv, row 2, column A (Days)")]
    [InlineData("Shift,Date,From,To\nEarly,2027-03-22,6:00,14:00", "c.csv, row 2")]
    [InlineData("Type,From,To\ndowntime,2027-03-25 10:00,2027-03-24 10:00", "c.csv, row 2")]
    [InlineData("Days,From,To,Line\nMon,6:00,14:00,L9", "c.csv, row 2, column D (Line)")]
    [InlineData("Type,From,To\ndowntime,46462.25,2027-03-24", "c.csv, row 2, column B (From)")]
    public void A_faulty_calendar_is_refused_at_its_row(string text, string place) =>
        Assert.Equal(place, Fault(() => Dropped.Files($"c.csv\n{text}", Orders).Read()).Path);

    [Theory]
    [InlineData("o.csv\nid,duration,due\nA,1,03/04/2027", null, "due", "2027-04-04T00:00:00")]
    [InlineData("o.csv\nOrder,Batch,duration\nA,B,1", null, "id", "A")]
    [InlineData("o.csv\nid;duration\nA;1,250", null, "duration", "1250")]
    [InlineData("o.csv\nid,duration\nA,1", "p.csv\nid,duration\nB,1", "id", "A")]
    [InlineData("o.csv\nid,duration,x,y\nA,1,p,q\nB,2,q,p", "t.csv\n,p,q\np,,1\nq,2,", "id", "A B")]
    public void An_ambiguous_reading_is_a_question_whose_choice_settles_it(string list, string? other, string field, string value)
    {
        var files = Dropped.Files([.. new[] { list, other }.OfType<string>()]);
        var import = new Import(files);
        Assert.NotEmpty(import.Errors);
        Assert.Equal(value, (files with { Edits = Assert.Single(import.Reading.Questions).Choices[0].Edits }).Read().Each(field));
    }
}
