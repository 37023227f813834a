using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Reads a coating line and its coils' colours and widths.</summary>
internal static class CoilReader
{
    public const int MostCoaters = 16;
    public static readonly string[] JobFields = ["width", "colors"];
    public static readonly string[] LineFields = ["coaters", "colorChange", "rollerChange", "crews", "stoppageSpeedup"];
    private const double Widest = 1e9;

    public static CoilLine? Read(Field line, IReadOnlyList<Field> jobs, OrderBook orders)
    {
        var crews = line["crews"].Whole(0, 1000) ?? 1;
        var speedup = line["stoppageSpeedup"].Exact(0.01, 1000) ?? 1;
        var faultsBefore = line.Faults.Count;
        var coaters = ReadCoaters(line, jobs.Count);
        var byName = coaters.DistinctBy(coater => coater.Name).ToDictionary(coater => coater.Name);
        if (coaters.Length == 0 && line.Faults.Count > faultsBefore)
            byName = null; // else every colour would be a second fault
        foreach (var (coil, job) in jobs.Index())
            ReadCoil(job.Required("width"), job["colors"], byName, (coater, coating) => coater.Coatings[coil] = coating);
        ReadCoil(line["previous"]["width"], line["previous"]["colors"], byName, (_, _) => { });
        return line.Faults.Count == 0 ? new CoilLine(orders, coaters, crews, speedup, orders.Transitions) : null;
    }

    private static Coater[] ReadCoaters(Field line, int coils)
    {
        var (colorChange, rollerChange) = (line["colorChange"].Duration(), line["rollerChange"].Duration());
        var fields = line.Required("coaters").Items(MostCoaters);
        foreach (var name in (string[])["colorChange", "rollerChange"])
        {
            if (fields.Exists(coater => !coater[name].IsPresent))
                line.Required(name);
        }

        List<Coater> coaters = [];
        foreach (var field in fields.Where(each => each.NotNull()
            .IsObject(["name", "tanks", "initial", "colorChange", "rollerChange"])))
        {
            var name = field.Required("name").Text();
            if (coaters.Exists(other => other.Name == name))
                field["name"].Fault("duplicate", $"Found {field["name"].Found} a second time. Give each coater its own name.");
            coaters.Add(new Coater(
                name ?? field.Path,
                ReadInitial(field["initial"], field.Required("tanks").Whole(1, 2)),
                (int)(field["colorChange"].Duration() ?? colorChange ?? 0),
                (int)(field["rollerChange"].Duration() ?? rollerChange ?? 0),
                new Coating?[coils]));
        }
        return [.. coaters];
    }

    private static Coating?[] ReadInitial(Field initial, int? tanks)
    {
        Coating?[] held = [.. initial.Items().Select(ReadTank)];
        if (held.Length == 0)
            return new Coating?[tanks ?? 1];
        if (tanks is not null && held.Length != tanks)
        {
            initial.Fault("tank-count",
                $"Found {held.Length} entries for {tanks} tanks. Give one for each tank, and null for a fresh one.");
        }

        return held;
    }

    private static Coating? ReadTank(Field tank) => tank.IsObject(["color", "width"])
        ? new Coating(tank.Required("color").Label() ?? "", tank.Required("width").Exact(0, Widest) ?? 0)
        : null;

    private static void ReadCoil(
        Field widthField, Field colors, Dictionary<string, Coater>? coaters, Action<Coater, Coating> coat)
    {
        var width = widthField.Exact(0, Widest) ?? 0;
        foreach (var (name, field) in colors.Entries())
        {
            var color = field.Label();
            if (coaters is null || field.IsNull)
                continue;
            if (!coaters.TryGetValue(name, out var coater))
            {
                field.Fault("unknown-coater",
                    $"Found {Wording.Quote(name)}, which is not in line.coaters. {Wording.Suggest(name, coaters.Keys)}");
            }
            else if (color is not null)
            {
                coat(coater, new Coating(color, width));
            }
        }
    }
}
