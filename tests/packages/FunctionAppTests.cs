using System.IO.Compression;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;
using Lineup.LocalHost.Extensions;

namespace Lineup.Packages.Tests;

[Collection(nameof(Packages))]
public sealed class FunctionAppTests(Packages packages) : IDisposable
{
    private readonly ZipArchive _zip = packages.Open("lineup-functions.zip");

    [Fact]
    public void The_host_finds_the_worker_the_functions_and_the_extensions()
    {
        var host = JsonNode.Parse(File.ReadAllText(Path.Join(Packages.Repository, "host.json")));
        Assert.True(JsonNode.DeepEquals(host, Read("host.json")));
        AssertHas((string)Read("worker.config.json")["description"]["defaultWorkerPath"]);
        var extensions = Read("extensions.json")["extensions"].AsArray();
        Assert.Contains(extensions, extension => (string)extension["name"] == "DurableTask");
        Assert.All(extensions, extension => AssertHas(((string)extension["hintPath"])["./".Length..]));

        var triggers = Read("functions.metadata").AsArray()
            .SelectMany(function => function["bindings"].AsArray()).Select(binding => (string)binding["type"]);
        Assert.Empty(new[] { "httpTrigger", "orchestrationTrigger", "activityTrigger", "queueTrigger" }.Except(triggers));
    }

    [Fact]
    public void Every_library_that_the_worker_loads_is_there_for_linux_x64()
    {
        var dependencies = Read("Lineup.Functions.deps.json");
        var target = (string)dependencies["runtimeTarget"]["name"];
        Assert.EndsWith("/linux-x64", target);
        string[] files = [.. dependencies["targets"][target].AsObject()
            .SelectMany(library => new[] { library.Value["runtime"], library.Value["native"] }.OfType<JsonObject>())
            .SelectMany(assets => assets.Select(asset => Path.GetFileName(asset.Key)))];
        Assert.Contains("google-ortools-native.so", files);
        Assert.All(files, AssertHas);
    }

    [Fact]
    public void The_extensions_load_on_the_oldest_host_and_the_worker_is_ready_to_run()
    {
        var app = packages.NewWorkFolder("function-app");
        _zip.ExtractToDirectory(app);
        Assert.Empty(ExtensionCheck.Missing(app));
        foreach (var name in new[] { "Lineup.Functions", "Lineup.Core", "Microsoft.Azure.Functions.Worker.Core" })
        {
            using var file = new PEReader(File.OpenRead(Path.Join(app, $"{name}.dll")));
            Assert.True(file.PEHeaders.CorHeader.ManagedNativeHeaderDirectory.Size > 0, name);
        }
    }

    [Fact]
    public void No_local_settings_are_shipped() =>
        Assert.DoesNotContain(_zip.Entries, entry => entry.Name.StartsWith("local.settings", StringComparison.Ordinal));

    public void Dispose() => _zip.Dispose();

    private void AssertHas(string path) => Assert.True(_zip.GetEntry(path) is not null, $"The zip lacks {path}.");

    private JsonNode Read(string path)
    {
        AssertHas(path);
        using var json = _zip.GetEntry(path).Open();
        return JsonNode.Parse(json);
    }
}
