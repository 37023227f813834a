using System.Text;
using static Lineup.Core.Tests.Files.Json.Given;
using static Lineup.Core.Tests.Files.OrderLists.Lists;

namespace Lineup.Core.Tests.Files.OrderLists;

public class DelimitedTextTests
{
    private const string Clean = "id,duration,color\n007,24.5,Weiß\nÉ-2,1250,blau\n";

    static DelimitedTextTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Theory]
    [InlineData("id;duration;color\r\n007;24,5;Weiß\r\nÉ-2;1.250;blau")]
    [InlineData("id\tduration\tcolor\r007\t24.5\tWeiß\rÉ-2\t1,250\tblau\r\u001A")]
    [InlineData("sep=|\nid|duration|color\n007|24.5|Weiß\nÉ-2|1 250|blau")]
    [InlineData(" ID , DURATION ,Colour \n =\"007\" , \"24,5\",Weiß\u00A0\nE\u0301-2,1’250, blau\u200B")]
    [InlineData("Orders, week 12\n\n;;\n;Job No.;Run time (min);Color;\n;007;24,5;Weiß;\n;;;;\n;É-2;1250;blau;\n")]
    [InlineData("color,duration,id\nWeiß,24.5,007\ncolor,duration,id\nblau,1250,É-2\n,1274.5,Total\n")]
    public void A_list_as_people_save_it_gives_the_jobs_of_the_clean_one(string text)
    {
        var list = Load(text, line: ColorRule);
        Assert.Equal(["007", "É-2"], list.Instance.JobIds);
        Assert.Equal([24.5, 1250], list.Minutes());
        Assert.Equal(["Weiß", "blau"], list.Jobs().Select(job => job.Attributes["color"].Key));
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF")]
    [InlineData("utf-16", "\uFEFF")]
    [InlineData("utf-16", "")]
    [InlineData("utf-16BE", "")]
    [InlineData("windows-1252", "")]
    public void Encodings_give_the_same_instance_and_a_code_page_is_noted(string encoding, string mark)
    {
        var list = Load(Encoding.GetEncoding(encoding).GetBytes(mark + Clean), line: ColorRule);
        Assert.Equal(Load(Clean, line: ColorRule).Instance.ToJson(), list.Instance.ToJson());
        Assert.Equal(encoding == "windows-1252", list.Notes.Any(note => note.Contains("orderList.encoding")));
    }

    [Theory]
    [InlineData("windows-1251", "Заказ")]
    [InlineData("gb18030", "订单编号")]
    public void Another_script_needs_its_code_page_named_or_shown_by_a_mapped_header(string encoding, string word)
    {
        var bytes = Encoding.GetEncoding(encoding).GetBytes($"id,duration,{word}\n{word},1,x");
        Assert.Contains("orderList.encoding", Fault(() => Load(bytes)).Message);
        Assert.Equal([word], Load(bytes, $"'orderList': {{'encoding': '{encoding}'}},").Instance.JobIds);
        Assert.Equal([word], Load(bytes, $"'columns': {{'note': '{word}'}},").Instance.JobIds);
    }

    [Fact]
    public void A_stray_byte_in_UTF_8_is_not_taken_for_a_code_page() =>
        Assert.Equal("orders, row 4", Fault(() => Load([.. Utf8(Clean + "C"), 0xE9, .. ",1,rot"u8])).Path);

    [Fact]
    public void Quotes_hold_delimiters_quotes_and_line_breaks_and_rows_count_as_in_a_spreadsheet()
    {
        const string List = "id,duration,note\n\"A,\"\"1\"\"\",1,\"two\nlines\"\n\n";
        Assert.Equal(["A,\"1\"", "12\" pipe"], Load(List + "12\" pipe,2,").Instance.JobIds);
        Assert.Equal("orders, row 4, column B (duration)", Fault(() => Load(List + "B,soon,")).Path);
    }

    [Theory]
    [InlineData("id,duration,note\nA,1,\"open\nB,2,x\n", "damaged", "orders, row 2, column C")]
    [InlineData("id,duration,note\nA,1,\"open\nB,2,\"x\"\n", "damaged", "orders, row 2, column C")]
    [InlineData("id,duration\nA,24,5\n", "ragged", "orders, row 2, column C")]
    [InlineData("id,duration\nA\0,1\n", "damaged", "orders, row 2")]
    [InlineData("<html><table>", "damaged", "orders")]
    [InlineData("\n,,\n", "empty", "orders")]
    public void Text_that_would_lose_or_shift_data_is_refused(string text, string code, string place)
    {
        var fault = Fault(() => Load(text));
        Assert.Equal((code, place), (fault.Code, fault.Path));
    }

    [Fact]
    public void An_order_named_total_stays() => Assert.Equal(["A", "Total"], Load("id,duration\nA,5\nTotal,7").Instance.JobIds);

    [Fact]
    public void A_row_cut_short_is_noted() => Load("id,duration,due\nA,5,60\nB,7").Notes("row 3: This row has 2 of 3 cells");

    [Fact]
    public void A_list_past_the_kinds_limit_is_refused_with_one_fault() =>
        Assert.Contains("limit of 5000", Fault(() => Load(Column("duration", [.. Enumerable.Repeat("x", 5001)]))).Message);
}
