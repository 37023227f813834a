using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.Json.Nodes;

namespace Lineup.LocalHost.Extensions;

/// <summary>
/// The Functions host loads an app's extensions from <c>.azurefunctions</c>, beside its own libraries. The local host has
/// its own copies, so it follows the references instead, to refuse an app on which the real one would fail.
/// </summary>
internal static class ExtensionCheck
{
    public const string Folder = ".azurefunctions";

    /// <summary>A sentence for each assembly that is needed, but neither shipped nor in <see cref="OldestHost"/>.</summary>
    /// <param name="app">A published app.</param>
    public static List<string> Missing(string app)
    {
        var extensions = JsonNode.Parse(File.ReadAllText(Path.Combine(app, "extensions.json")))!["extensions"]!.AsArray();
        var waiting = new Queue<(string User, AssemblyName Wanted)>(extensions.Select(
            extension => ("extensions.json", new AssemblyName(((string)extension!["typeName"]!).Split(',', 2)[1]))));
        var (missing, read) = (new List<string>(), new HashSet<string>());
        while (waiting.TryDequeue(out var next))
        {
            var (name, version) = (next.Wanted.Name!, next.Wanted.Version!);
            var path = Path.Combine(app, Folder, $"{name}.dll");
            if (File.Exists(path) && AssemblyName.GetAssemblyName(path).Version >= version)
            {
                foreach (var reference in read.Add(name) ? ReferencesOf(path) : [])
                    waiting.Enqueue((name, reference));
            }
            else if (!OldestHost.Provides(name, version))
            {
                missing.Add($"{next.User} needs {name} {version}, which is neither in {Folder} nor in {OldestHost.Name}.");
            }
        }
        return missing;
    }

    private static AssemblyName[] ReferencesOf(string path)
    {
        using var file = new PEReader(File.OpenRead(path));
        var metadata = file.GetMetadataReader();
        return [.. metadata.AssemblyReferences.Select(handle => metadata.GetAssemblyReference(handle).GetAssemblyName())];
    }
}
