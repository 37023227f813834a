using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;

namespace Lineup.LocalHost.Setup;

/// <summary>Installs Azurite and publishes the app, each only when its sources have changed.</summary>
internal static class Installer
{
    private static readonly string[] AppFolders = ["core", "functions", "samples", "docs/schemas"];
    private static readonly string[] AppFiles = ["host.json", "Directory.Build.props", "Directory.Packages.props"];

    public static async Task PrepareAsync(Repository repository, bool publish, CancellationToken stop)
    {
        using var turn = await TakeTurnAsync(repository.PathOf("artifacts"), stop);
        var npm = OperatingSystem.IsWindows()
            ? new ProcessStartInfo("cmd", ["/c", "npm", "ci"])
            : new ProcessStartInfo("npm", ["ci"]);
        npm.WorkingDirectory = repository.AzuriteFolder;
        // No build server may outlive the host. The analyzers change no output.
        var dotnet = new ProcessStartInfo("dotnet", [
            "publish", "functions", "-c", "Release", "-o", repository.PublishedApp, "--disable-build-servers",
            "-p:RunAnalyzers=false"])
        {
            WorkingDirectory = repository.PathOf(),
            Environment =
            {
                ["DOTNET_CLI_TELEMETRY_OPTOUT"] = "1",
                ["MSBUILDDISABLENODEREUSE"] = "1",
                ["UseSharedCompilation"] = "false",
            },
        };
        var lockFile = await File.ReadAllTextAsync(Path.Combine(repository.AzuriteFolder, "package-lock.json"), stop);
        await Task.WhenAll(
            RefreshAsync("Installing Azurite", npm, Path.Combine(repository.AzuriteFolder, "node_modules"), lockFile, stop),
            publish
                ? RefreshAsync("Publishing the app", dotnet, repository.PublishedApp, DescribeSources(repository), stop)
                : Task.CompletedTask);
    }

    private static async Task RefreshAsync(
        string step, ProcessStartInfo command, string output, string sources, CancellationToken stop)
    {
        var stamp = Path.Combine(output, ".made-from");
        var fingerprint = Convert.ToHexString(SHA256.HashData(Encoding.UTF8.GetBytes(sources)));
        if (File.Exists(stamp) && await File.ReadAllTextAsync(stamp, stop) == fingerprint)
            return;
        await Console.Error.WriteLineAsync($"{step}…");
        // Publishing keeps a file that is newer than its source, as it is after a package has gone back a version.
        if (Directory.Exists(output))
            Directory.Delete(output, recursive: true);
        await using var process = ChildProcess.Start(command);
        if (await process.Exited.WaitAsync(stop) != 0)
            throw new HostException($"{step} failed:{Environment.NewLine}{process.LastOutput}");
        await File.WriteAllTextAsync(stamp, fingerprint, stop);
    }

    private static string DescribeSources(Repository repository) => string.Join('\n', AppFolders
        .Select(folder => new DirectoryInfo(repository.PathOf(folder)))
        .Where(folder => folder.Exists)
        .SelectMany(SourcesIn)
        .Concat(AppFiles.Select(name => new FileInfo(repository.PathOf(name))))
        .Select(file => $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks}")
        .Order(StringComparer.Ordinal));

    private static IEnumerable<FileInfo> SourcesIn(DirectoryInfo folder) =>
        folder.EnumerateFiles()
            .Concat(folder.EnumerateDirectories().Where(inner => inner.Name is not ("bin" or "obj")).SelectMany(SourcesIn));

    // Hosts that start together, as in the tests, must not install over each other.
    private static async Task<FileStream> TakeTurnAsync(string folder, CancellationToken stop)
    {
        Directory.CreateDirectory(folder);
        FileStream? turn;
        while ((turn = FileLock.TryTake(Path.Combine(folder, "setup.lock"))) is null)
            await Task.Delay(TimeSpan.FromSeconds(0.2), stop);
        return turn;
    }
}
