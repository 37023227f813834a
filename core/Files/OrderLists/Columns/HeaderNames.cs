namespace Lineup.Core.Files.OrderLists;

/// <summary>
/// What planners call a job's fields, as header keys, in tiers from sure to likely. Words with two meanings are left
/// out: a "priority" of 1 may be the highest or the lowest, and a "start" may be a release or last week's plan.
/// </summary>
internal static class HeaderNames
{
    private static readonly string[] Things =
        ["job", "order", "coil", "lot", "batch", "workorder", "productionorder", "auftrag", "auftrags"];
    private static readonly string[] Endings = ["", "id", "no", "nr", "number", "nummer"];

    public static string[][] OfField(string name) => name switch
    {
        "id" =>
        [
            [.. Things.SelectMany(_ => Endings, string.Concat), "ident", "identifier"],
            ["no", "nr", "number", "nummer", "ref", "reference", "name"],
        ],
        "duration" => Tiers(
            "processingtime processtime runtime runningtime productiontime machinetime "
                + "dauer laufzeit bearbeitungszeit duree duracion durata",
            "time minutes mins min hours hrs seconds"),
        "release" => Tiers(
            "releasedate releasetime released earlieststart notbefore availablefrom readyat readydate freigabe fruhesterstart",
            "ready available earliest"),
        "due" => Tiers(
            "duedate duetime dueat dueby deadline latestend falligkeit fallig liefertermin echeance",
            "deliverydate shipdate needby requiredby termin"),
        "weight" => Tiers("latenessweight priorityweight penalty importance"),
        "width" => Tiers("coilwidth stripwidth breite largeur ancho larghezza"),
        "volume" => Tiers("litres liters volumen", "quantity qty amount menge"),
        "base" => Tiers("baseproduct productbase basis grundmasse"),
        "article" =>
            Tiers("articleno articlenumber articleid sku artikel artikelnr artikelnummer", "item itemno itemnumber product"),
        "flavor" => Tiers("variety geschmack sorte"),
        _ => [],
    };

    public static string[][] OfCoater(string name, bool isOnlyOne)
    {
        var key = Header.KeyOf(name);
        return [[$"{key}color", $"color{key}", $"{key}coater"], isOnlyOne ? ["color", "paint", "farbe"] : []];
    }

    public static string[][] OfLine(string name)
    {
        var key = Header.KeyOf(name);
        return [[.. "duration runtime processingtime time minutes dauer".Split(' ')
            .SelectMany(time => new[] { key + time, time + key, $"{time}on{key}" })]];
    }

    public static string[][] OfAttribute(string name) => Header.KeyOf(name) switch
    {
        "thickness" => Tiers("gauge dicke epaisseur espesor spessore"),
        "color" => Tiers("paintcolor paint farbe couleur"),
        "family" => Tiers("productfamily familie"),
        var key => OfField(key),
    };

    private static string[][] Tiers(params string[] tiers) => [.. tiers.Select(tier => tier.Split(' '))];
}
