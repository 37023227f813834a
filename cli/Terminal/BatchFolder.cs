using Lineup.Core;
using Lineup.Core.Batches;
using NamedFile = Lineup.Core.Files.OrderLists.NamedFile;

namespace Lineup.Cli;

/// <summary>The instances and order lists that stand directly in a folder.</summary>
internal sealed class BatchFolder
{
    private readonly BatchFiles _files;
    private readonly string[] _names;

    /// <exception cref="InputException">
    /// The folder or the line cannot be read, or the folder holds no instance or too many.
    /// </exception>
    public BatchFolder(string folder, string? line, Shell shell)
    {
        if (!Directory.Exists(folder))
            throw new InputException("unreadable", folder, "There is no such folder. Give a folder of instances.");
        // Names are relative to the folder, so that a line file inside it is known as the same file.
        var shared = line is null
            ? null
            : new NamedFile(Path.GetRelativePath(folder, Path.GetFullPath(line)), InputFile.Read(line, shell));
        _files = new BatchFiles(name => Task.FromResult(ReadIfThere(Path.Combine(folder, name))), shared);
        var listed = Directory.GetFiles(folder, "*", new EnumerationOptions()).Select(path => Path.GetFileName(path)).ToArray();
        _names = _files.InstancesAmongAsync(listed).GetAwaiter().GetResult();
        if (_names.Length == 0)
        {
            throw new InputException(
                "missing", folder, "Found no instance (.json) or order list (.csv, .tsv, .xlsx) in this folder.");
        }
        if (_names.Length > BatchFiles.MostInstances)
            throw BatchFiles.TooMany(folder);

        byte[]? ReadIfThere(string path) => File.Exists(path) ? InputFile.Read(path, shell) : null;
    }

    /// <summary>An entry's id names its schedule's file. An instance that cannot be read has no run.</summary>
    public (Entry[] Entries, LocalRun?[] Runs) Read(int? seed)
    {
        var (entries, runs) = (new Entry[_names.Length], new LocalRun?[_names.Length]);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase) { BatchOutput.Summary };
        foreach (var (index, name) in _names.Index())
        {
            var (entry, instance) = _files.ReadAsync(name).GetAwaiter().GetResult();
            var stem = Path.GetFileNameWithoutExtension(name);
            var id = Enumerable.Range(1, _names.Length + 1).Select(count => count == 1 ? stem : $"{stem}-{count}").First(taken.Add);
            (entries[index], runs[index]) = (entry with { Id = id }, instance is null ? null : new LocalRun(instance, seed));
        }
        return (entries, runs);
    }
}
