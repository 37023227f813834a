using System.Diagnostics;
using System.IO.Compression;
using System.Xml.Linq;

namespace Lineup.Packages.Tests;

/// <summary>What <c>scripts/pack</c> builds, in a temporary folder outside the checkout, where it is also installed.</summary>
public sealed class Packages : IAsyncLifetime
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("lineup-packages-");

    public static string Repository { get; } = FindRepository();

    public string Feed => Path.Join(_folder.FullName, "feed");

    public async Task InitializeAsync() => await RunAsync(_folder.FullName, Path.Join(Repository, "scripts", "pack"), "feed");

    public Task DisposeAsync()
    {
        _folder.Delete(recursive: true);
        return Task.CompletedTask;
    }

    /// <summary>An empty folder with a copy of the samples.</summary>
    public string NewWorkFolder(string name)
    {
        var folder = _folder.CreateSubdirectory(name).FullName;
        foreach (var sample in Directory.GetFiles(Path.Join(Repository, "samples"), "*.json"))
            File.Copy(sample, Path.Join(folder, Path.GetFileName(sample)));
        return folder;
    }

    public ZipArchive Open(string pattern) => ZipFile.OpenRead(Assert.Single(Directory.GetFiles(Feed, pattern)));

    /// <summary>A field of the library's metadata.</summary>
    public string LibraryField(string name)
    {
        using var package = Open("Lineup.Core.*.nupkg");
        using var metadata = package.GetEntry("Lineup.Core.nuspec").Open();
        return XDocument.Load(metadata).Descendants().Single(field => field.Name.LocalName == name).Value;
    }

    /// <summary>Runs a command that must succeed, and gives its standard output.</summary>
    public static async Task<string> RunAsync(string folder, string command, params string[] arguments)
    {
        var start = new ProcessStartInfo(command, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment =
            {
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["DOTNET_NOLOGO"] = "1",
                // A build node that lived on would hold the pipes open.
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["LC_ALL"] = "C.UTF-8",
            },
        };
        using var process = Process.Start(start);
        var (output, errors) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.True(process.ExitCode == 0, $"{command} {string.Join(' ', arguments)} failed:\n{await output}{await errors}");
        return await output;
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Join(folder.FullName, "Lineup.slnx")))
            folder = folder.Parent;
        return folder.FullName;
    }
}

[CollectionDefinition(nameof(Packages))]
public sealed class PackedOnce : ICollectionFixture<Packages>;
