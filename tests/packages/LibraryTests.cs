using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Lineup.Packages.Tests;

[Collection(nameof(Packages))]
public partial class LibraryTests(Packages packages)
{
    private static readonly string Docs = File.ReadAllText(Path.Join(Packages.Repository, "docs", "library.md"));

    [Fact]
    public void The_package_is_for_any_platform_and_documented()
    {
        using var package = packages.Open("Lineup.Core.*.nupkg");
        Assert.NotNull(package.GetEntry(packages.LibraryField("readme")));
        using var documentation = new StreamReader(package.GetEntry("lib/net10.0/Lineup.Core.xml").Open());
        Assert.Contains("T:Lineup.Core.LineKind", documentation.ReadToEnd());

        using var bytes = new MemoryStream();
        using (var entry = package.GetEntry("lib/net10.0/Lineup.Core.dll").Open())
            entry.CopyTo(bytes);
        using var assembly = new PEReader([.. bytes.ToArray()]);
        var headers = assembly.PEHeaders;
        Assert.Equal((Machine.I386, CorFlags.ILOnly), (headers.CoffHeader.Machine, headers.CorHeader.Flags)); // AnyCPU
    }

    [Fact]
    public async Task The_first_solve_of_the_docs_runs_with_OrTools()
    {
        var folder = packages.NewWorkFolder("first");
        var program = Blocks("csharp")[0] + """
            var minSum = Instance.Parse(File.ReadAllBytes("min-sum.json"));
            File.WriteAllText("qip.json", Solver.Solve(minSum, new SolveOptions { Method = "qip", Generations = 5 }).ToJson());
            """;
        Assert.Matches(@"^[\d.]+ minutes, within [\d.]+ ?% of optimal", await RunAsync(folder, program));
        NativeSolver.AssertUsedIn(JsonNode.Parse(await File.ReadAllTextAsync(Path.Join(folder, "qip.json"))));
    }

    [Fact]
    public async Task The_own_kind_of_the_docs_prints_what_the_docs_say()
    {
        var folder = packages.NewWorkFolder("magazine");
        await File.WriteAllTextAsync(Path.Join(folder, "magazine.json"), Assert.Single(Blocks("json")));
        Assert.Equal(Assert.Single(Blocks("text")), await RunAsync(folder, Blocks("csharp")[1]));
    }

    private static string[] Blocks(string language) =>
        [.. Fenced().Matches(Docs).Where(block => block.Groups[1].Value == language).Select(block => block.Groups[2].Value)];

    [GeneratedRegex(@"```(\w+)\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex Fenced();

    /// <summary>Builds and runs a program that has the package as its one reference.</summary>
    private async Task<string> RunAsync(string folder, string program)
    {
        var (version, dependencies) = (packages.LibraryField("version"), await DependenciesAsync(folder));
        await File.WriteAllTextAsync(Path.Join(folder, "Program.cs"), program);
        await File.WriteAllTextAsync(Path.Join(folder, "planner.csproj"), $"""
            <Project Sdk="Microsoft.NET.Sdk">
              <PropertyGroup>
                <OutputType>Exe</OutputType>
                <TargetFramework>net10.0</TargetFramework>
                <ImplicitUsings>enable</ImplicitUsings>
                <Nullable>enable</Nullable>
                <WarningsAsErrors>nullable</WarningsAsErrors>
                <NuGetAudit>false</NuGetAudit>
                <RestorePackagesPath>../cache</RestorePackagesPath>
                <RestoreSources>{packages.Feed};{dependencies}</RestoreSources>
                <RestoreFallbackFolders>{dependencies}</RestoreFallbackFolders>
              </PropertyGroup>
              <ItemGroup>
                <PackageReference Include="Lineup.Core" Version="{version}" />
              </ItemGroup>
            </Project>
            """);
        await Packages.RunAsync(folder, "dotnet", "build", "-c", "Release", "-o", "out");
        return await Packages.RunAsync(folder, "dotnet", Path.Join("out", "planner.dll"));
    }

    /// <summary>
    /// The machine's package cache, which packing has filled, but without Lineup: an older package of the same version
    /// there would be preferred to the new one.
    /// </summary>
    private static async Task<string> DependenciesAsync(string folder)
    {
        var view = Path.GetFullPath(Path.Join(folder, "..", "dependencies"));
        if (Directory.Exists(view))
            return view;
        var listed = await Packages.RunAsync(Packages.Repository, "dotnet", "nuget", "locals", "global-packages", "--list");
        Directory.CreateDirectory(view);
        foreach (var package in new DirectoryInfo(listed.Split(": ", 2)[1].Trim()).GetDirectories())
        {
            if (!package.Name.StartsWith("lineup.", StringComparison.Ordinal))
                Directory.CreateSymbolicLink(Path.Join(view, package.Name), package.FullName);
        }
        return view;
    }
}
