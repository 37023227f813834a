using System.Text.RegularExpressions;

namespace Lineup.Core.Files.OrderLists;

/// <summary>How a from/to table is laid out: as a grid, or as a list with a row for each pair.</summary>
/// <param name="Header">The row of headers. Its number is 0 if a list has none.</param>
/// <param name="From">The column of the job before.</param>
/// <param name="To">A list's column of the job after; null in a grid, whose headers name it.</param>
internal sealed partial record TableShape(Row Header, int From, int? To)
{
    private static readonly string[] FromWords =
        "from von previous prev before preceding predecessor pred old source origin current last vorher vorganger de van da desde"
            .Split(' ');

    private static readonly string[] ToWords =
        "to nach next after following successor succ new target destination dest nachher nachfolger zu auf vers a naar hasta"
            .Split(' ');

    private static readonly string[] CostWords = ["cost", "costs", "kosten", "cout", "coste", "eur", "usd", "gbp"];
    private static readonly string[] TimeWords =
        ["duration", "time", "setup", "changeover", "dauer", "zeit", "rustzeit", "umrustzeit", "cleaning", "temps", "tiempo"];

    /// <summary>A list's column of costs.</summary>
    public int? CostColumn => To is not null && Array.FindIndex(Header.Cells, cell => SaysCost(cell.Text)) is var column and >= 0
        ? column
        : null;

    /// <summary>Whether only the cells tell that it is a list, and not its headers.</summary>
    public bool IsGuessed { get; private init; }

    /// <summary>Null if the sheet has no two columns.</summary>
    public static TableShape? Of(Sheet sheet)
    {
        // A grid's header has a label for each column, so it is at most one cell short of the fullest row.
        var fullest = sheet.Rows.Select(row => row.Filled).DefaultIfEmpty().Max();
        if (fullest < 2)
            return null;
        var top = sheet.Rows.First(row => row.Filled >= Math.Max(2, fullest - 1) || (fullest == 2 && row[0].IsEmpty));
        var below = sheet.Below(top);
        var side = below.Select(row => Array.FindIndex(row.Cells, cell => !cell.IsEmpty)).DefaultIfEmpty().Min();
        var grid = new TableShape(top, side, null);
        return sheet.Rows.Take(50).Select(ByHeaders).FirstOrDefault(list => list is not null && !grid.Mirrors(sheet))
            ?? ByCells(sheet, grid) ?? grid;
    }

    /// <summary>The words of a header, as keys: "FromSKU" and "from_sku" have two.</summary>
    public static string[] WordsOf(string header) =>
        [.. Word().Matches(header.Length > 200 ? "" : header).Select(word => OrderLists.Header.KeyOf(word.Value))];

    /// <summary>What a header says beside "from" or "to", such as "colour".</summary>
    public static string SubjectOf(string header) => string.Concat(WordsOf(header).Except(FromWords).Except(ToWords));

    /// <summary>Whether it is a grid whose headers are, for the most part, the labels down its side.</summary>
    public bool Mirrors(Sheet sheet)
    {
        var (across, down) = (Keys(Header.Cells.Skip(From + 1)), Keys(sheet.Below(Header).Select(row => row[From])));
        return To is null && across.Intersect(down).Count() * 2 > Math.Min(across.Count, down.Count);
    }

    /// <summary>Whether the sheet is a from/to table beyond doubt, and no order list or rate table.</summary>
    public bool IsEvident(Sheet sheet)
    {
        if (To is not { } to)
        {
            var corner = WordsOf(Header[From].Text);
            return Mirrors(sheet) || (corner.Intersect(FromWords[..2]).Any() && corner.Intersect(ToWords[..2]).Any());
        }
        // Two columns of numbers may share values by chance.
        if (IsGuessed)
        {
            return Header.Filled <= 8 && !Header.Cells.Select(cell => OrderLists.Header.Of(cell.Text))
                .Any(header => Paces.IsRate(header) || Paces.IsCycle(header) || ErpHeaders.Quantity.Contains(header.Stem));
        }
        var rows = sheet.Below(Header);
        return Header.Filled <= 4
            || (Header.Filled <= 8 && Keys(rows.Select(row => row[From])).Overlaps(Keys(rows.Select(row => row[to]))));
    }

    public bool HoldsCostsOnly(Sheet sheet) =>
        CostColumn is { } costs ? AmountColumns(sheet, areCosts: false) is [var best] && best == costs
        : To is null ? SaysCost($"{sheet.Title} {Header[From].Text}")
        : SaysCost(sheet.Title) && OrderLists.Header.Of(Header[AmountColumns(sheet, areCosts: false)[0]].Text).TimeUnit is null;

    /// <summary>The columns of a list that most likely hold its times or costs.</summary>
    public int[] AmountColumns(Sheet sheet, bool areCosts)
    {
        var rows = sheet.Below(Header);
        int Rank(int column) => SaysCost(Header[column].Text) ? (areCosts ? -1 : 3)
            : OrderLists.Header.Of(Header[column].Text).TimeUnit is not null ? 0
            : WordsOf(Header[column].Text).Intersect(TimeWords).Any() ? 1
            : rows.Exists(row => Numeral.Of(row[column]).IsNumber) ? 2
            : 4;
        return
        [
            .. Enumerable.Range(0, Math.Max(Header.Cells.Length, To!.Value + 2))
                .Where(column => column != From && column != To && (!Header[column].IsEmpty || Header.Filled == 0))
                .GroupBy(Rank).MinBy(same => same.Key)!,
        ];
    }

    public IEnumerable<Cell> Labels(Sheet sheet) => sheet.Below(Header)
        .SelectMany(row => To is { } to ? [row[From], row[to]] : new[] { row[From] })
        .Concat(To is null ? Header.Cells.Skip(From + 1) : [])
        .Where(cell => !cell.IsEmpty);

    private static bool SaysCost(string text) => text.AsSpan().ContainsAny("€$£") || WordsOf(text).Intersect(CostWords).Any();

    private static HashSet<string> Keys(IEnumerable<Cell> cells) =>
        [.. cells.Where(cell => !cell.IsEmpty).Select(cell => Json.Labels.Fold(cell.Text))];

    // Two headers that say the same but for "from" and "to". Of several such pairs, the one with the plainest words wins.
    private static TableShape? ByHeaders(Row row)
    {
        if (row.Filled is < 3 or > 100)
            return null;
        var words = Array.ConvertAll(row.Cells, cell => WordsOf(cell.Text));
        var pairs =
            from first in Enumerable.Range(0, words.Length)
            where words[first].Intersect(FromWords).Any() && !words[first].Intersect(ToWords[..4]).Any()
            from second in Enumerable.Range(0, words.Length)
            where second != first && words[second].Intersect(ToWords).Any() && !words[second].Intersect(FromWords[..4]).Any()
            let subject = SubjectOf(row[first].Text)
            let other = SubjectOf(row[second].Text)
            where (subject == other || subject.Length == 0 || other.Length == 0) && subject is not ("valid" or "date" or "gultig")
            orderby subject != other, first
            select new TableShape(row, first, second);
        return pairs.FirstOrDefault();
    }

    // In a list, the first two columns hold the same labels, and no header is one of them.
    private static TableShape? ByCells(Sheet sheet, TableShape grid)
    {
        var (rows, side) = (sheet.Below(grid.Header), grid.From);
        var (first, second) = (Keys(rows.Select(row => row[side])), Keys(rows.Select(row => row[side + 1])));
        var isHeadless = grid.Header.Filled == 3 && Numeral.Of(grid.Header[side + 2]).IsNumber
            && Keys([grid.Header[side], grid.Header[side + 1]]).IsSubsetOf(first.Union(second));
        if (grid.Header[side].IsEmpty || grid.Header.Filled < 3 || !first.Overlaps(second)
            || (grid.Mirrors(sheet) && !isHeadless))
        {
            return null;
        }
        return new(isHeadless ? new Row(grid.Header.Number - 1, []) : grid.Header, side, side + 1) { IsGuessed = true };
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})|\p{Lo}+|\d+")]
    private static partial Regex Word();
}
