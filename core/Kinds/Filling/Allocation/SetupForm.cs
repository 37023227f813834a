namespace Lineup.Core.Kinds.Filling;

/// <summary>
/// The tasks between two lots. A cleaning that stands for a longer changeover must fit one opening, while the changeover alone
/// may pause. So under a calendar it can pay to do the two apart.
/// </summary>
internal enum SetupForm : byte
{
    /// <summary>The changeover, or one cleaning that stands for it.</summary>
    Usual,
    ChangeoverThenCleaning,
    CleaningThenChangeover,

    /// <summary>One that stands for the changeover, and a short one in a later opening.</summary>
    TwoCleanings,
    ChangeoverBetweenCleanings,

    /// <summary>The lot needs a cleaning that fits no opening near it. It runs without one, which is a violation.</summary>
    CleaningMissed,
}

/// <summary>
/// The tasks between two lots, in this order: a cleaning, the changeover, and another cleaning. Each is its length in ticks.
/// </summary>
internal readonly record struct SetupTasks(long? FirstCleaning, long Changeover, long? SecondCleaning)
{
    public long Ticks => (FirstCleaning ?? 0) + Changeover + (SecondCleaning ?? 0);

    public static SetupTasks Of(SetupForm form, bool cleans, long changeover, long cleaning) => form switch
    {
        _ when !cleans => new(null, changeover, null),
        SetupForm.ChangeoverThenCleaning => new(null, changeover, cleaning),
        SetupForm.CleaningThenChangeover => new(cleaning, changeover, null),
        SetupForm.TwoCleanings => new(changeover, 0, cleaning),
        SetupForm.ChangeoverBetweenCleanings => new(cleaning, changeover, cleaning),
        _ => new(Math.Max(changeover, cleaning), 0, null),
    };
}
