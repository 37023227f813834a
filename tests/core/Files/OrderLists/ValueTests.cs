using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Lists;

namespace Lineup.Core.Tests.Files.OrderLists;

public class ValueTests
{
    [Theory]
    [InlineData("duration", "90|1:30|01:30:00|1.5 h|1,5 Std|1h30|1 h 30 min|PT1H30M|5400 s|９０|٩٠|9E+01|+90", 90)]
    [InlineData("duration", "1,250.5|1.250,5|1 250,5|20:50:30", 1250.5)]
    [InlineData("duration", "0,125|.125|0:00:07.5", 0.125)]
    [InlineData("duration", "26:00|1d 2h|1 day, 2:00:00", 1560)]
    [InlineData("Duration (h)", "1,5|1:30|90 min", 90)]
    [InlineData("duration_s", "5400", 90)]
    [InlineData("DurationHours", "1.5", 90)]
    [InlineData("Hours", "1.5", 90)]
    [InlineData("Time [mm:ss]", "1:30", 1.5)]
    public void Durations_are_read_in_every_usual_spelling(string header, string cells, double minutes) =>
        Assert.All(cells.Split('|'), cell => Assert.Equal([minutes], Load(Column(header, cell)).Minutes()));

    [Theory]
    [InlineData("about 5")]
    [InlineData("NaN")]
    [InlineData("1,25,0")]
    [InlineData("1:75")]
    [InlineData("5 kg")]
    [InlineData("P1M")]
    [InlineData("1e30")]
    [InlineData("-5")]
    [InlineData("#DIV/0!")]
    [InlineData("")]
    public void What_is_no_duration_is_one_fault_at_its_cell(string cell) =>
        Assert.Equal("orders, row 3, column B (duration)", Fault(() => Load(Column("duration", "1", cell))).Path);

    [Fact]
    public void Three_digits_after_a_mark_are_decided_by_the_setting_the_column_or_the_file()
    {
        Asks("orderList.decimal", () => Load(Column("duration", "1,250", "2,500")));
        Asks("orderList.decimal", () => Load(Column("duration", "1.250")));
        Asks("orderList.decimal", () => Load(Column("duration", "1,250", "0.5", "0,5")));
        Asks("orderList.decimal", () => Load("id,duration\nA,\"1,250\""));
        Assert.Equal([1.25], Load("id,duration\nA,1.250").Minutes());
        Assert.Equal([1250], Load(Column("duration", "1,250"), "'orderList': {'decimal': 'point'},").Minutes());
        Assert.Equal([1.25, 0.5], Load(Column("duration", "1,250", "0,5")).Minutes());

        var byFile = Load("id;duration;weight\nA;1.250;0,5");
        Assert.Equal([1250], byFile.Minutes());
        byFile.Notes("orderList.decimal");
    }

    [Fact]
    public void A_number_against_the_set_mark_is_refused() =>
        Assert.Equal("conflict", Fault(() => Load(Column("duration", "24.5"), "'orderList': {'decimal': 'comma'},")).Code);

    [Fact]
    public void A_colon_in_a_column_of_minutes_is_not_guessed() =>
        Asks("columns.duration.unit", () => Load(Column("duration (min)", "1:30")));

    [Theory]
    [InlineData("2027-03-16 14:30|2027-03-16T13:30:00Z|2027/3/16 14:30|16.03.2027 14:30|16.3.27 14:30 Uhr|16/03/2027 14:30:00")]
    [InlineData("3/16/2027 2:30 PM|03/16/27 2:30pm|16-Mar-27 14:30|Tue, 16 Mar 2027 14:30:00 +0100|March 16th, 2027 at 2:30 p.m.")]
    [InlineData("16. März 2027, 14:30|16 mars 2027 14h30|2027年3月16日 14:30|16.03. 14:30|2027-03-16 13:30 UTC|1950|32.5 h")]
    public void Due_times_are_read_in_every_usual_spelling(string cells) =>
        Assert.All(cells.Split('|'), cell => Assert.Equal([1950], Load(Column("duration;due", cell), Start).Dues()));

    [Fact]
    public void Day_and_month_are_decided_by_the_setting_or_another_date()
    {
        const int April3 = (19 * 1440) - 360, March4 = (-11 * 1440) - 360;
        Asks("orderList.dateOrder", () => Load(Column("duration;due", "03/04/2027", "05/04/2027"), Start));
        Asks("orderList.dateOrder", () => Load(Column("duration;due", "03/04"), Start));
        Asks("orderList.dateOrder", () => Load(Column("duration;due", "03/04/2027", "13/04/2027", "04/13/2027"), Start));
        Assert.Equal(April3, Load(Column("duration;due", "03/04/2027", "13/04/2027"), Start).Dues()[0]);
        Assert.Equal(March4, Load(Column("duration;due", "03/04/2027", "04/13/2027"), Start).Dues()[0]);
        Assert.Equal(April3, Load(Column("duration;due", "03/04"), Start + "'orderList': {'dateOrder': 'dmy'},").Dues()[0]);
        Assert.Equal(March4, Load(Column("duration;due", "27/03/04"), Start + "'orderList': {'dateOrder': 'ymd'},").Dues()[0]);
    }

    [Theory]
    [InlineData("2027-03-16")]
    [InlineData("20270316")]
    public void A_due_day_without_a_time_is_its_beginning_unless_set(string day)
    {
        var plain = Load(Column("duration;due", day), Start);
        Assert.Equal([18 * 60], plain.Dues());
        plain.Notes("orderList.dueTime");
        Assert.Equal([42 * 60], Load(Column("duration;due", day), Start + "'orderList': {'dueTime': '24:00'},").Dues());
    }

    [Fact]
    public void A_day_number_or_a_bare_time_of_day_is_not_taken_for_minutes()
    {
        Asks("columns.due.unit", () => Load(Column("duration;due", "46462.25"), Start));
        Asks("columns.due.unit", () => Load(Column("duration;due", "14:30"), Start));
        Assert.Equal([1440], Load(Column("duration;due", "46462.25"), Start + "'columns': {'due': {'unit': 'excel-date'}},").Dues());
        Assert.Equal([60, 46462], Load(Column("duration;due", "60", "46462"), Start).Dues());
    }

    [Theory]
    [InlineData("31.02.2027", Start, "invalid-date")]
    [InlineData("next week", Start, "invalid-date")]
    [InlineData("2027-03-16 25:00", Start, "invalid-date")]
    [InlineData("2027-03-16 14:00 PST", Start, "invalid-date")]
    [InlineData("2027-03-16", "", "needs-start")]
    public void What_is_no_moment_is_refused(string cell, string start, string code) =>
        Assert.Equal(code, Fault(() => Load(Column("duration;due", cell), start)).Code);

    [Theory]
    [InlineData("ignore", 2)]
    [InlineData("match", 12)]
    public void Labels_that_differ_in_letter_case_need_the_setting(string choice, double makespan)
    {
        var list = Column("duration;color", "White", "white ");
        Asks("orderList.letterCase", () => Load(list, line: ColorRule));
        Assert.Equal(
            makespan, Solver.Evaluate(Load(list, $"'orderList': {{'letterCase': '{choice}'}},", ColorRule).Instance).Makespan);
    }

    [Fact]
    public void The_line_files_labels_count_too() =>
        Asks("the line file", () =>
            Load(Column("duration;color", "WHITE"), line: ColorRule + ", 'previous': {'attributes': {'color': 'white'}}"));

    [Fact]
    public void Codes_stay_text_and_numbers_become_numbers()
    {
        var attributes = Load("id;duration;code;size;lot\nA;1;007;0,50;12E3").Jobs()[0].Attributes;
        Assert.Equal([("007", null), ("0.5", 0.5m), ("12E3", null)], attributes.Values.Select(value => (value.Key, value.Number)));
    }

    [Fact]
    public void An_id_that_a_spreadsheet_has_rounded_is_refused() =>
        Assert.Contains("rounded", Fault(() => Load("id,duration\n2.40337E+10,1")).Message);
}
