using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace Lineup.Packages.Tests;

[Collection(nameof(Packages))]
public class ToolTests(Packages packages)
{
    [Fact]
    public async Task The_installed_tool_is_compiled_ahead_and_solves_with_OrTools()
    {
        var folder = packages.NewWorkFolder("tool");
        // With its own path and no other source, the tool comes from these packages and from no cache.
        await Packages.RunAsync(folder, "dotnet",
            "tool", "install", "Lineup.Cli", "--tool-path", "bin", "--source", packages.Feed);
        foreach (var name in new[] { "lineup.dll", "Lineup.Core.dll", "System.CommandLine.dll" })
        {
            var file = Assert.Single(Directory.GetFiles(Path.Join(folder, "bin"), name, SearchOption.AllDirectories));
            using var assembly = new PEReader(File.OpenRead(file));
            Assert.True(assembly.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0, $"{name} is not ReadyToRun.");
        }

        var lineup = Path.Join(folder, "bin", "lineup");
        await Packages.RunAsync(folder, lineup,
            "solve", "coil-coating.json", "--generations", "1", "--out", "plan.json", "--out", "plan.xlsx");
        await Packages.RunAsync(folder, lineup, "check", "coil-coating.json", "plan.json");
        Assert.True(new FileInfo(Path.Join(folder, "plan.xlsx")).Length > 0);
        await Packages.RunAsync(folder, lineup, "solve", "min-sum.json", "--method", "qip", "--generations", "5", "--out", "qip.json");
        NativeSolver.AssertUsedIn(JsonNode.Parse(await File.ReadAllTextAsync(Path.Join(folder, "qip.json"))));
    }
}
