namespace Lineup.LocalHost.Setup;

/// <summary>Where one host at a time keeps its storage, its addresses and its children's process ids.</summary>
internal sealed class DataFolder(string root, FileStream claim) : IDisposable
{
    private const string LockFile = "host.lock";

    public static bool IsClaimed(string root)
    {
        if (!File.Exists(Path.Combine(root, LockFile)))
            return false;
        using var free = FileLock.TryTake(Path.Combine(root, LockFile));
        return free is null;
    }

    public static DataFolder Claim(string root)
    {
        try
        {
            Directory.CreateDirectory(root);
            return new DataFolder(root, FileLock.TryTake(Path.Combine(root, LockFile))
                ?? throw new HostException($"Another local host uses {root}. End it, or give another folder with --data."));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new HostException($"{root} cannot hold the data: {failure.Message} Give another folder with --data.");
        }
    }

    public string PathOf(string name) => Path.Combine(root, name);

    public string? Read(string name) => File.Exists(PathOf(name)) ? File.ReadAllText(PathOf(name)) : null;

    /// <summary>A reader sees the old text or the new, never a part.</summary>
    public void Write(string name, string text)
    {
        File.WriteAllText(PathOf(name + ".new"), text);
        File.Move(PathOf(name + ".new"), PathOf(name), overwrite: true);
    }

    public void Dispose() => claim.Dispose();
}
