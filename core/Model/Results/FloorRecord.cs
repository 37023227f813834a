namespace Lineup.Core.Model;

/// <summary>
/// What a running line knows of a job that has begun. Its tasks have the actual times, and these the planned ones.
/// </summary>
internal sealed record JobProgress(double PlannedStart, double PlannedEnd, bool StartReported, bool EndReported);

/// <summary>What a report shows of a running line beside its schedule. Times are minutes from the instance's start.</summary>
internal sealed record FloorRecord(double? Now, IReadOnlyDictionary<string, JobProgress> Jobs);
