using System.Text.Json;
using Lineup.Core.Files.Json;

namespace Lineup.Core.Files.OrderLists;

/// <summary>An entry of <c>orderList.where</c>: the values of a column whose rows are planned, or left out.</summary>
internal sealed class RowFilter(string header, string[] values, bool excludes)
{
    private readonly HashSet<string> _folded = [.. values.Select(Labels.Fold)];

    public string Header => header;

    public string[] Values => values;

    public bool Excludes => excludes;

    public static RowFilter Read(string header, Field field)
    {
        var excludes = field.Value.ValueKind == JsonValueKind.Object && field.IsObject(["not"]);
        var list = excludes ? field.Required("not") : field.NotNull();
        var items = list.Value.ValueKind == JsonValueKind.Array ? list.Items() : [list];
        return new(header, [.. items.Select(Text)], excludes);

        // Empty text stands for an empty cell.
        static string Text(Field item) => item.Value.ValueKind == JsonValueKind.String ? item.Value.GetString()! : item.Label() ?? "";
    }

    public bool Keeps(string cell) => _folded.Contains(Labels.Fold(cell)) != excludes;
}
