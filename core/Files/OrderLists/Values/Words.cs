namespace Lineup.Core.Files.OrderLists;

/// <summary>What people write for nothing.</summary>
internal static class Blanks
{
    private static readonly string[] Texts = ["", "-", "–", "—", "n/a", "null"];

    public static bool Include(string text) => text.Length <= 4 && Texts.Contains(text, StringComparer.OrdinalIgnoreCase);
}

/// <summary>What people write for yes and no.</summary>
internal static class Flags
{
    public static bool? Of(string text) => text.ToUpperInvariant() switch
    {
        "YES" or "Y" or "TRUE" or "X" or "1" or "JA" or "J" or "WAHR" or "OUI" or "SI" or "SÍ" or "✓" or "✔" => true,
        "NO" or "N" or "FALSE" or "0" or "NEIN" or "FALSCH" or "NON" => false,
        _ => null,
    };

    public static bool? Read(Entry entry)
    {
        if (Of(entry.Text) is null)
            entry.Fault("wrong-type", ". Give yes or no.");
        return Of(entry.Text);
    }
}

/// <summary>The weights that are offered for the usual words of priority.</summary>
internal static class Priorities
{
    public static decimal? WeightOf(string word) => string.Concat(Header.KeyOf(word).Where(char.IsLetter)) switch
    {
        "low" or "lowest" or "verylow" or "niedrig" or "basse" or "baja" => 0.5m,
        "normal" or "medium" or "standard" or "regular" or "noturgent" or "mittel" or "normale" or "media" => 1,
        "high" or "important" or "hoch" or "haute" or "alta" => 3,
        "rush" or "urgent" or "express" or "expedite" or "hot" or "veryhigh" or "highest" or "eilig" or "dringend" or "urgente" => 5,
        "critical" or "emergency" or "veryurgent" or "kritisch" => 10,
        _ => null,
    };
}
