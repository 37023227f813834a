namespace Lineup.Core.Model;

/// <summary>The most that an input may hold.</summary>
internal static class Limits
{
    public const int Bytes = 32 * 1024 * 1024;
    public const int UnpackedBytes = 200 * 1024 * 1024;
    public const int JsonDepth = 32;
    public const int LineJobs = 5000;
    public const int MatrixJobs = 2000;

    /// <summary>The longest duration. Its ticks fit an <see cref="int"/>.</summary>
    public const int Minutes = 1_000_000;

    /// <summary>The furthest that a release or due time may lie from the start.</summary>
    public const int HorizonMinutes = 100_000_000;

    public const int Lines = 32;
    public const int Shifts = 500;
    public const int CalendarSpans = 10_000;
    public const int Precedences = 50_000;

    /// <summary>How far shifts repeat: ten years.</summary>
    public const int PlanDays = 3653;

    public const double Weight = 1e9;
}
