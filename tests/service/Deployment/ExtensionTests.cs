using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Lineup.LocalHost.Extensions;

namespace Lineup.Service.Tests.Deployment;

/// <summary>Holds <c>.azurefunctions</c> against the oldest supported Functions host. The shared host publishes it.</summary>
[Collection(SharedHost.Name)]
public sealed class ExtensionTests : IDisposable
{
    private const string WebJobs = "Microsoft.Azure.WebJobs.Host";
    private static readonly string Published = Path.Combine(HostProcess.Repository, "artifacts", "app");
    private readonly DirectoryInfo _copy = Directory.CreateTempSubdirectory("lineup-extensions-");

    private static string[] Shipped => Directory.GetFiles(Path.Combine(Published, ExtensionCheck.Folder), "*.dll");

    [Fact]
    public void Every_assembly_that_the_extensions_need_is_shipped_or_in_the_oldest_host() =>
        Assert.Empty(ExtensionCheck.Missing(Published));

    [Fact]
    public async Task The_local_host_refuses_an_app_that_lacks_one()
    {
        File.Copy(Path.Combine(Published, "extensions.json"), Path.Combine(_copy.FullName, "extensions.json"));
        var folder = _copy.CreateSubdirectory(ExtensionCheck.Folder).FullName;
        foreach (var file in Shipped.Where(file => Path.GetFileName(file) != "System.Memory.Data.dll"))
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));

        await using var host = new HostProcess();
        var refusal = await Assert.ThrowsAsync<InvalidOperationException>(() => host.StartAsync("--app", _copy.FullName));
        Assert.Contains("Azure.Core needs System.Memory.Data 8.", refusal.Message);
    }

    [Theory]
    [InlineData("Microsoft.Extensions.Options", "8.0.0.2", true)]
    [InlineData("Microsoft.Extensions.Options", "10.0.0.0", false)]
    [InlineData("System.Memory.Data", "8.0.0.1", false)]
    [InlineData("Microsoft.Extensions.DependencyInjection.Abstractions", "9.0.0.0", true)]
    public void The_host_has_no_later_version_than_its_own(string assembly, string version, bool provided) =>
        Assert.Equal(provided, OldestHost.Provides(assembly, Version.Parse(version)));

    // The host takes any 3.0 of the WebJobs SDK for its own, so a type that it lacks shows only when an orchestration runs.
    // Hosts up to 4.1042 have 3.0.41. The oldest supported one has the next, which added this one type.
    [Fact]
    public void The_extensions_use_nothing_of_the_WebJobs_SDK_that_the_oldest_host_lacks()
    {
        var older = typeof(ExtensionTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(each => each.Key == "OlderWebJobs").Value!;
        Assert.Equal(
            ["FunctionTimeoutAbortException"], Shipped.SelectMany(file => Read(file, Used)).Except(Read(older, Defined)));
    }

    public void Dispose() => _copy.Delete(recursive: true);

    private static string[] Read(string path, Func<MetadataReader, IEnumerable<string>> names)
    {
        using var file = new PEReader(File.OpenRead(path));
        return [.. names(file.GetMetadataReader())];
    }

    private static IEnumerable<string> Defined(MetadataReader metadata) =>
        from type in metadata.TypeDefinitions.Select(metadata.GetTypeDefinition)
        let members = type.GetMethods().Select(method => metadata.GetMethodDefinition(method).Name)
            .Concat(type.GetFields().Select(field => metadata.GetFieldDefinition(field).Name))
        from name in NamesOf(metadata, type.Name, members)
        select name;

    private static IEnumerable<string> Used(MetadataReader metadata) =>
        from handle in metadata.TypeReferences
        let type = metadata.GetTypeReference(handle)
        where type.ResolutionScope.Kind == HandleKind.AssemblyReference
            && metadata.GetString(metadata.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope).Name) == WebJobs
        let members = metadata.MemberReferences.Select(metadata.GetMemberReference).Where(member => member.Parent == handle)
        from name in NamesOf(metadata, type.Name, members.Select(member => member.Name))
        select name;

    private static IEnumerable<string> NamesOf(MetadataReader metadata, StringHandle type, IEnumerable<StringHandle> members) =>
        members.Select(member => $"{metadata.GetString(type)}.{metadata.GetString(member)}").Prepend(metadata.GetString(type));
}
