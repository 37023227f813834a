using System.Text.Json.Nodes;

namespace Lineup.Packages.Tests;

internal static class NativeSolver
{
    /// <summary>The method qip of min-sum is a CP-SAT model. Without OR-Tools' native library it fails with a warning.</summary>
    public static void AssertUsedIn(JsonNode result)
    {
        Assert.Null(result["warnings"]);
        Assert.Contains(result["bounds"].AsArray(),
            bound => (string)bound["name"] == "qip" && (double)bound["value"] == (double)result["objective"]);
    }
}
