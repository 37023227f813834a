using Lineup.Core.Files.OrderLists;
using static Lineup.Core.Tests.Files.Json.Given;

namespace Lineup.Core.Tests.Files.OrderLists;

public class MangledFileTests
{
    private static readonly string[] Texts =
    [
        "", "x", "-", "0", "-1", "1,250", "1e30", "99999999999999", "none", "empty", "all", ":", "1:", "25:61",
        "(", "\"", "+", "3",
        "Mon", "2027-03-24", "03/04/27", "from", "to", "Line", "Name", "name: 2", "Tank 9999", "rate", "Setting", "Value", "east",
    ];

    private static readonly string[] Files =
    [
        "o.csv\nOrder,Item,Qty,Colour,Ship "
        + "date,Priority,After,Machine\nA,cap,60,red,2027-03-24,Rush,,east\nB,lid,30,blue,2027-03-25,Low,A + 5,west",
        "rates.csv\nItem,east (pcs/h),west (pcs/h),Setup (min)\ncap,60,30,5\nlid,,10,",
        "wash.csv\nfrom \\ to,red,blue\nred,,7\nblue,3,",
        "parts.csv\nFrom,To,Minutes,Cost\ncap,lid,9,40\nlid,cap,1,50",
        "hours.csv\nType,Days,From,To,Line\nshift,Mon-Fri,6:00,22:00,\ndowntime,,2027-03-23 10:00,2027-03-23 12:00,east",
        "Settings.csv\nSetting,Value\nKind of line,changeover\nStart,2027-03-22 06:00\nImportance: punctuality,2",
        "Lines.csv\nName,Speed,First orders\neast,1,A\nwest,2,",
        "Changeover rules.csv\nColumn,Step 1: above,Step 1: minutes,Line\nQty,5,2,west",
    ];

    [Fact]
    public void Any_cell_may_hold_anything_and_the_files_are_read_or_refused()
    {
        Assert.Equal(2, Dropped.Files(Files).Read().Jobs().Count);
        var (random, read) = (new Random(1), 0);
        for (var round = 0; round < 600; round++)
        {
            var files = Files.Where(_ => random.Next(12) > 0)
                .Select(file => file.Split('\n').Select(row => row.Split(',')).ToArray()).ToArray();
            foreach (var rows in random.GetItems(files, files.Length == 0 ? 0 : 2))
            {
                var row = rows[random.Next(1, rows.Length)];
                row[random.Next(row.Length)] = $"\"{Texts[random.Next(Texts.Length)].Replace("\"", "\"\"")}\"";
            }
            string[] texts = [.. files.Select(rows => string.Join('\n', rows.Select(row => string.Join(',', row))))];
            Import import = null;
            Assert.True(Record.Exception(() => import = new Import(Dropped.Files(texts))) is var failure && failure is null,
                $"{failure}\n{string.Join("\n\n", texts)}");
            Assert.Equal(import.Instance is null, import.Errors.Count > 0);
            read += import.Instance is null ? 0 : 1;
        }
        Assert.InRange(read, 10, 590);
    }

    [Theory]
    [InlineData("[{'path': []}]")]
    [InlineData("[{'path': [0], 'value': 1}]")]
    [InlineData("[{'path': ['kind', 'x', -1], 'value': 1}]")]
    [InlineData("[{'path': ['columns', 'id', 'formula'], 'value': {'a': 1, 'a': 2}}]")]
    [InlineData("[{'path': ['lines', 3, 'name'], 'value': 'x'}]")]
    [InlineData("[{'path': ['orderList', 'rates'], 'value': {'by': 'id', 'table': [[null, {}], 3]}}]")]
    public void An_edit_that_fits_no_line_file_is_refused(string edits) => Assert.NotEmpty(new Import(
        Dropped.Files("o.csv\nid,duration\nA,1") with
        {
            Edits = LineEdit.ReadAll(new(Core.Files.Json.JsonText.Parse(Utf8(Quoted(edits))), new())),
        }).Errors);
}
