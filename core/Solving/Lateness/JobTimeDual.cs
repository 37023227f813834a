using Lineup.Core.Solving.Bounds;
using Lineup.Core.Solving.Lagrangian;
using MemoryPack;

namespace Lineup.Core.Solving.Lateness;

/// <summary>
/// Solves the Lagrangian dual of the <see cref="JobTimeRelaxation"/>, on a coarse grid first and then on finer ones. It is
/// kept between slices.
/// </summary>
[MemoryPackable]
internal sealed partial class JobTimeDual
{
    private const double MostNanoseconds = 6e7;
    private const int MostCells = 12_000, MostStates = 2_000_000, LeastCellsForAJob = 6, Refinement = 4;
    private const int StepsBetweenChecks = 40, MostEstimates = 200, MostSteps = 1200;
    private const double FirstStepFactor = 0.3, NextStepFactor = 0.1, SettledStepFactor = 0.02;
    private static readonly VolumeSettings Settings = new(Smoothing: 0.1, Patience: 8, Growth: 1.1, LeastGain: 1e-6);

    /// <summary>The open time that the grids cover.</summary>
    public long Horizon { get; set; }

    /// <summary>The ticks of a cell, in the grid in use and those still to come.</summary>
    public long[] Cells { get; set; } = [];

    public required VolumeAlgorithm Volume { get; set; }

    /// <summary>The best bound so far, as a scaled cost.</summary>
    public double Best { get; set; }

    /// <summary>The value at the last check of the progress.</summary>
    public double Checked { get; set; }

    public bool HasSettled { get; set; }

    /// <summary>Whether the grid in use only prepares the multipliers for a finer one.</summary>
    [MemoryPackIgnore]
    public bool Estimates => Cells.Length > 1;

    /// <summary>Starts from what each job adds to a plan: its own cost, and the delay of all that follows it.</summary>
    public static JobTimeDual Start(SharedBounds shared, Products products, int[] order)
    {
        var (objective, jobs) = (shared.Scaled, shared.Clock.Jobs);
        var (ends, setups, at) = (new long[order.Length], new long[order.Length], shared.Clock.Start);
        foreach (var (previous, job) in order.Prepend(order.Length).Zip(order))
        {
            var (from, to) = (products.Of[previous], products.Of[job]);
            setups[job] = products.Allows(from, to) ? products.Setup(from, to) : 0;
            shared.Clock.Run(ref at, setups[job], jobs[job]);
            ends[job] = at.Now;
        }
        var (multipliers, delayCost, meanSetup) = (new double[order.Length], objective.PerMakespan, setups.Average());
        foreach (var job in Enumerable.Reverse(order))
        {
            multipliers[job] = objective.Lateness(job, ends[job]) + ((jobs[job].Duration + meanSetup) * delayCost);
            delayCost += ends[job] > jobs[job].Due ? objective.Weights[job] : 0;
        }

        var horizon = at.OpenTime + (setups.Sum() / 4) + setups.Max();
        var most = (long)Math.Min(MostNanoseconds / JobTimeRelaxation.WorkOfACell(products),
            Math.Min(MostCells, MostStates / order.Length));
        List<long> cells = [((Math.Max(0, horizon - 1) / objective.Grain / most) + 1) * objective.Grain];
        while (horizon / (cells[0] * Refinement) >= 2 * LeastCellsForAJob * order.Length)
            cells.Insert(0, cells[0] * Refinement);
        var volume = new VolumeAlgorithm { Multipliers = multipliers, StepFactor = FirstStepFactor };
        return new() { Horizon = horizon, Cells = [.. cells], Volume = volume };
    }

    /// <summary>Whether a grid that is quick enough has a few cells for each job.</summary>
    public static bool Fits(Products products, int jobs) =>
        JobTimeRelaxation.WorkOfACell(products) * LeastCellsForAJob * jobs <= MostNanoseconds;

    /// <summary>Takes one step on the grid in use.</summary>
    /// <param name="relaxation">On that grid.</param>
    /// <param name="upper">The scaled cost of the best plan; infinite without one.</param>
    public void Step(JobTimeRelaxation relaxation, double upper)
    {
        var beyond = Volume.Value + ((double.IsFinite(upper) ? 0.02 : 0.2) * Math.Abs(Volume.Value)) + 1;
        Volume.Step(relaxation, !double.IsFinite(upper) ? beyond : Estimates ? Math.Max(upper, beyond) : upper, Settings);
        Best = Estimates ? Best : Math.Max(Best, Volume.Value);
        if (Volume.Steps % StepsBetweenChecks != 0)
            return;
        // The gain that matters is a share of the gap. On a coarse grid the value, and so the gap, is itself rough.
        var enough = Estimates || !double.IsFinite(upper) ? 3e-3 * Math.Abs(Volume.Value) : 0.03 * (upper - Volume.Value);
        var gains = Volume.Steps == 0 || Volume.Value - Checked > enough || Volume.StepFactor > SettledStepFactor;
        Checked = Volume.Value;
        if (gains && Volume.Steps < (Estimates ? MostEstimates : MostSteps))
            return;
        HasSettled = Cells.Length == 1;
        if (!HasSettled)
            (Cells, Volume) = (Cells[1..], new() { Multipliers = Volume.Multipliers, StepFactor = NextStepFactor });
    }
}
