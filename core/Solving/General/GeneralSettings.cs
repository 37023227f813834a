using Lineup.Core.Model;

namespace Lineup.Core.Solving.General;

/// <summary>How the general search spends its moves.</summary>
/// <param name="MovesPerJob">In one of the first coolings.</param>
/// <param name="Growth">By what share of those a cooling grows with each generation.</param>
/// <param name="Coolest">The least heat that a cooling starts with.</param>
/// <param name="Hottest">The most.</param>
/// <param name="Cold">The last temperature, as a share of the first.</param>
/// <param name="SetupGuide">What a tick of setup costs beyond the objective, as a share of what a tick of delay costs.</param>
/// <param name="Crossing">The share of the children that have two parents.</param>
/// <param name="PopulationJobs">The jobs of all plans in a population, so that long lists get few plans.</param>
internal sealed record GeneralSettings(
    double MovesPerJob, double Growth, double Coolest, double Hottest, double Cold, double SetupGuide, double Crossing,
        int PopulationJobs)
{
    // Parents agree on when a job runs, so crossing them pays. Early jobs weigh far more than late ones, so a plan freezes
    // over a wide range of temperatures. Waits make plateaus, on which fewer setups are the only sign of progress.
    private static readonly GeneralSettings WithTimes =
        new(MovesPerJob: 500, Growth: 0.05, Coolest: 0.13, Hottest: 1, Cold: 0.07, SetupGuide: 0.1, Crossing: 0.6,
            PopulationJobs: 900);

    // Only the transitions count, and a few long coolings do best.
    private static readonly GeneralSettings WithoutTimes =
        new(MovesPerJob: 1000, Growth: 0.3, Coolest: 0.3, Hottest: 1.5, Cold: 0.15, SetupGuide: 0, Crossing: 0.3,
            PopulationJobs: 400);

    public static GeneralSettings For(SearchSpace space)
    {
        var settings = space.HasTimes ? WithTimes : WithoutTimes;
        return settings with
        {
            // A short list has few orders to try.
            MovesPerJob = Math.Min(settings.MovesPerJob, 40 * space.Free.Length),
            // One line with due times has few plateaus, and there the guide only tips close trades the wrong way.
            SetupGuide = space.Lines.Length == 1 && space.Features.HasFlag(Features.Lateness) ? 0 : settings.SetupGuide,
        };
    }
}
