using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// What an order list's reader must know of an instance without jobs. Only <c>columns</c> and <c>orderList</c> are
/// checked here; the rest is, with the jobs, as any instance.
/// </summary>
internal sealed class LineFile
{
    public static readonly string[] OwnFields = ["columns", "orderList"];

    public LineFile(JsonElement source, Faults faults)
    {
        Root = new Field(source, new Faults());
        var strict = new Field(source, faults);
        Kind = Instance.KindFormats.FirstOrDefault(kind => kind.Name == Root["kind"].Text());
        Settings = ListSettings.Read(strict["orderList"]);
        Clock = ClockReader.Read(Root);
        Coaters = [.. Root["line"]["coaters"].Items().Select(coater => coater["name"].Text()).OfType<string>().Distinct()];
        Rules = Root["line"]["transitions"]["rules"].Items();
        Targets = Target.AllFor(this, strict["columns"]);
    }

    /// <summary>The file's JSON. Faults found through it go nowhere.</summary>
    public Field Root { get; }

    public IKindFormat? Kind { get; }

    public ListSettings Settings { get; }

    public Clock? Clock { get; }

    public IReadOnlyList<string> Coaters { get; }

    public IReadOnlyList<Field> Rules { get; }

    /// <summary>What the list's columns can fill.</summary>
    public IReadOnlyList<Target> Targets { get; }

    /// <summary>The headers that the line file spells out.</summary>
    public IEnumerable<string> Headers => Targets.Select(target => target.Mapping?.Header ?? target.Name);

    /// <summary>The values that the line file uses for a label, such as the colours in its tanks or the rows of a table.</summary>
    public IEnumerable<string> LabelsFor(string name) =>
    [
        .. Labels(Root["line"], name, isWanted: false),
        .. from rule in Rules
           where rule["attribute"].Text() == name
           from row in rule["table"].Entries()
           from label in row.Field.Entries().Select(cell => cell.Name).Prepend(row.Name)
           select label,
    ];

    private static IEnumerable<string> Labels(Field field, string name, bool isWanted) => field.Value.ValueKind switch
    {
        JsonValueKind.String when isWanted => [field.Value.GetString()!],
        JsonValueKind.Array when field.Path != "line.transitions.matrix" =>
            field.Items().SelectMany(item => Labels(item, name, isWanted)),
        JsonValueKind.Object =>
            field.Entries().SelectMany(each => Labels(each.Field, name, isWanted || each.Name == name || each.Name == name + "s")),
        _ => [],
    };
}
