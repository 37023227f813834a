using System.Text.Json.Nodes;

namespace Lineup.Packages.Tests;

internal static class NativeSolver
{
    /// <summary>The FIFO bound is a linear program. Without OR-Tools' native library it fails with a warning.</summary>
    public static void AssertUsedIn(JsonNode coilResult)
    {
        Assert.Null(coilResult["warnings"]);
        Assert.Contains(coilResult["bounds"].AsArray(), bound => (string)bound["holdsFor"] == "fifo");
    }
}
