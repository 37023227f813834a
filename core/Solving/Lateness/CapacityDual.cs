using Lineup.Core.Solving.Lagrangian;
using Lineup.Core.Solving.Search;
using MemoryPack;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// Solves the Lagrangian dual of the <see cref="CapacityRelaxation"/>. It starts with a few long periods, and halves them
/// whenever the volume algorithm has settled. It is kept between slices.
/// </summary>
[MemoryPackable]
internal sealed partial class CapacityDual
{
    private const int MostPeriods = 1024;
    private const double FirstStepFactor = 0.2;
    private const double LastStepFactor = 2e-4;
    private static readonly VolumeSettings Settings = new(Smoothing: 0.05, Patience: 15, Growth: 1.1, LeastGain: 1e-6);

    public VolumeAlgorithm Volume { get; set; } = new() { Multipliers = new double[4], StepFactor = FirstStepFactor };

    /// <summary>The best bound so far on the free jobs' weighted lateness, in ticks.</summary>
    public double Best { get; set; }

    public bool Finished { get; set; }

    public void Climb(RelaxedLine line, Budget budget)
    {
        var reachable = Math.Min(line.LatenessOf(line.Claims), line.LatenessOf(line.Claims.OrderBy(claim => claim.Due)));
        Best = Math.Max(Best, RelaxedLine.QuickLateness(line.Claims, line.Origin));
        var relaxation = new CapacityRelaxation(line, Volume.Multipliers.Length);
        while (!(Finished |= Best >= reachable) && !budget.IsOver)
        {
            var steps = relaxation.Steps;
            Volume.Step(relaxation, reachable, Settings);
            budget.Spend((relaxation.Steps - steps + 100) * 1e-8);
            Best = Math.Max(Best, line.RoundUp(Volume.Value));
            if (Volume.StepFactor >= LastStepFactor)
                continue;
            Finished = Volume.Multipliers.Length >= Math.Min(MostPeriods, 8 * line.Claims.Length);
            double[] halves = [.. Volume.Multipliers.SelectMany(multiplier => new[] { multiplier / 2, multiplier / 2 })];
            Volume = new VolumeAlgorithm { Multipliers = halves, StepFactor = FirstStepFactor / 10 };
            relaxation = new CapacityRelaxation(line, halves.Length);
        }
    }
}
