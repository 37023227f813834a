using System.Diagnostics;

namespace Lineup.Core.Solving.Search;

/// <summary>
/// How long a step may go on: by the clock, by counted work, or both. A repeatable run has only a work limit, so every
/// loop that could run long calls <see cref="Spend"/>. One unit of work is about a second on one core.
/// </summary>
internal sealed class Budget
{
    private const double Brief = 0.05;
    private readonly long _began = Stopwatch.GetTimestamp();
    private readonly double _seconds;
    private readonly Budget? _whole;

    public Budget(double seconds = double.PositiveInfinity, double work = double.PositiveInfinity,
        CancellationToken token = default) =>
        (_seconds, WorkLeft, Token) = (seconds, work, token);

    private Budget(Budget whole, double seconds, double work) : this(seconds, work, whole.Token) => _whole = whole;

    public static Budget Unlimited => new();

    public CancellationToken Token { get; }

    public double SecondsUsed => Stopwatch.GetElapsedTime(_began).TotalSeconds;

    /// <summary>Infinite when the clock must not decide.</summary>
    public double SecondsLeft => Math.Max(0, _seconds - SecondsUsed);

    /// <summary>Infinite when only the clock decides. CP-SAT's deterministic time is on the same scale.</summary>
    public double WorkLeft { get; private set; }

    /// <summary>Reads the clock, so ask every few microseconds at most.</summary>
    public bool IsOver => WorkLeft <= 0 || Token.IsCancellationRequested || SecondsUsed >= _seconds;

    /// <summary>Whether loading OR-Tools would take most of what is left.</summary>
    public bool IsBrief => Math.Min(SecondsLeft, WorkLeft) < Brief;

    public void Spend(double work)
    {
        WorkLeft = Math.Max(0, WorkLeft - work);
        _whole?.Spend(work);
    }

    /// <summary>A share, above 0, of what is left. Work spent there is spent here too.</summary>
    public Budget Part(double share) => new(this, SecondsLeft * share, WorkLeft * share);

    /// <summary>What is left, but at most this much work. Work spent there is spent here too.</summary>
    public Budget Capped(double work) => new(this, SecondsLeft, Math.Min(WorkLeft, work));
}
