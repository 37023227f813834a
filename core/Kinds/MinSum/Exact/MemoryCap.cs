namespace Lineup.Core.Kinds.MinSum.Exact;

/// <summary>
/// How much an exact search may hold. Growing its lists and passing it on takes up to three times that for a moment.
/// </summary>
internal readonly record struct MemoryCap(int Megabytes, int SharedBy = 1)
{
    public const int DefaultMegabytes = 200;

    public long Bytes => ((long)Megabytes << 20) / SharedBy;

    public string Warning => $"stopped at the memory cap of {Megabytes} MB";
}
