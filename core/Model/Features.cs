namespace Lineup.Core.Model;

/// <summary>
/// What a line's instance uses beyond durations and pinned jobs. Every search, exact method and bound says what it makes of
/// each, so a new member fails a test until all of them have decided.
/// </summary>
[Flags]
internal enum Features
{
    None = 0,

    /// <summary><c>line.transitions</c>.</summary>
    Transitions = 1,
    Releases = 2,

    /// <summary>Due times that the objective counts.</summary>
    Lateness = 4,
    Calendar = 8,
    LatestEnd = 16,
    FixedStart = 32,
    Precedence = 64,

    /// <summary>A factor for setup time in the objective.</summary>
    SetupTime = 128,

    /// <summary>Transition costs that the objective counts.</summary>
    TransitionCosts = 256,

    Dates = Releases | Lateness,
    HardRules = LatestEnd | FixedStart | Precedence,
    SetupTerms = SetupTime | TransitionCosts,
}
