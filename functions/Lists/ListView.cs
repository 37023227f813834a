using Lineup.Core.Files.OrderLists;

namespace Lineup.Functions.Lists;

/// <summary>A column of the list, the fields that it fills, and its values if they are few enough to filter by.</summary>
internal sealed record ColumnView(int Index, string Letters, string Header, IReadOnlyList<string> ReadAs,
    IReadOnlyList<string>? Values);

/// <summary>A field of an order, where it comes from, and where it could.</summary>
internal sealed record FieldView(
    string Key, string Label, bool Required, int? Column, string? Formula, IReadOnlyList<ChoiceView> Choices,
    IReadOnlyList<ChoiceView>? Units);

/// <summary>How the sheet with the orders was read.</summary>
internal sealed record ListView(
    string Sheet, int HeaderRow, int OrderCount, IReadOnlyList<ExcerptRow> Rows, IReadOnlyList<ColumnView> Columns,
    IReadOnlyList<FieldView> Fields)
{
    private const int MostColumns = 100;
    private const int MostValues = 50;
    private static readonly TimeUnit[] Units = [TimeUnit.Minutes, TimeUnit.Hours, TimeUnit.InSeconds];

    public static ListView? Of(Import import)
    {
        if (import.Orders is not { } orders)
            return null;
        var layout = orders.Layout;
        List<ColumnView> columns =
        [
            .. layout.Headers.Take(MostColumns).Select((header, index) => new ColumnView(
                index, Core.Files.OrderLists.Sheet.Letters(index), header.Text,
                [.. layout.Columns.Where(column => column.Index == index).Select(column => column.Target.Label)],
                orders.Values(index) is { Count: <= MostValues } values ? values : null)),
        ];
        // An export says itself which column is which.
        var fields = layout.Targets.Where(target => target.Reads != Reads.Anything && !layout.IsExport);
        return new(import.Sheets!.NameOf(orders.Sheet), layout.Row.Number, orders.Rows.Count,
            SheetExcerpt.RowsOf(orders.Sheet, orders.Rows, import), columns,
            [.. fields.Select(target => FieldOf(target, orders, columns))]);
    }

    private static FieldView FieldOf(Target target, OrderSheet orders, List<ColumnView> columns)
    {
        var (layout, column) = (orders.Layout, orders.Layout.ColumnOf(target.Path));
        var key = target.Section == Target.Durations ? target.Path : target.Name;
        var isRequired = target.HasRule || target.Path is "id" or "duration" or "width";
        List<ChoiceView> choices =
        [
            target.Mapping?.Formula is { } formula
                ? ChoiceView.Of($"Computed: {formula.Text}", true)
                : ChoiceView.Of(target.Mapping?.Fixed is { } value ? $"Always {value}" : "None", column is null,
                    LineEdit.Set(null, "columns", key)),
            .. columns.Where(each => each.Header.Length > 0)
                .Select(each => ChoiceView.Of(each.Header, column?.Index == each.Index,
                column?.Index == each.Index
                    ? []
                    : [LineEdit.Set(ColumnOffers.MappingFor(target, orders, each.Index), "columns", key)])),
        ];
        var unit = target.Mapping?.Unit ?? column?.Unit ?? TimeUnit.Minutes;
        return new(key, target.Label, isRequired, column?.Index, target.Mapping?.Formula?.Text, choices,
            target.Reads == Reads.Duration && layout.IsFilled(target)
                ? [.. Units.Union([unit])
                    .Select(each => ChoiceView.Of(each.Name, each == unit, LineEdit.Set(each.Name, "columns", key, "unit")))]
                : null);
    }
}
