using MemoryPack;

namespace Lineup.Core.Solving.Lagrangian;

/// <summary>How a <see cref="VolumeAlgorithm"/> adapts its steps.</summary>
/// <param name="Smoothing">The weight of the latest subgradient in the direction.</param>
/// <param name="Patience">So many steps in a row without a gain shorten the steps.</param>
/// <param name="Growth">The factor on the steps after a gain.</param>
/// <param name="LeastGain">The share of the bound below which a rise is no gain.</param>
/// <param name="GrowsOnlyAlongDirection">A gain lengthens the steps only if the direction still points uphill there.</param>
internal sealed record VolumeSettings(
    double Smoothing, int Patience, double Growth, double LeastGain = 0, bool GrowsOnlyAlongDirection = false);

/// <summary>
/// Barahona and Anbil's volume algorithm, which looks for the Lagrange multipliers with the highest bound. It steps from the
/// best multipliers so far along a running mean of the subgradients. It can be kept between slices.
/// </summary>
[MemoryPackable]
internal sealed partial class VolumeAlgorithm
{
    private const double LeastSquaredNorm = 1e-3;
    private const double LargestStepFactor = 2;
    private const double Shrinking = 0.66;

    /// <summary>The best so far.</summary>
    public required double[] Multipliers { get; set; }

    /// <summary>The share of Polyak's step length that a step takes. It falls towards 0 as the bound settles.</summary>
    public required double StepFactor { get; set; }

    /// <summary>Null before the first step.</summary>
    public double[]? Direction { get; set; }

    /// <summary>The bound that <see cref="Multipliers"/> give; 0 before the first step.</summary>
    public double Value { get; set; }

    public int Steps { get; set; }

    public int Failures { get; set; }

    /// <summary>Solves the relaxation once. The first step only evaluates the first multipliers.</summary>
    /// <param name="relaxation">The same in every step.</param>
    /// <param name="target">The cost of a solution, which no bound can pass.</param>
    /// <param name="settings">The same in every step.</param>
    public void Step(ILagrangianRelaxation relaxation, double target, VolumeSettings settings)
    {
        var subgradient = new double[Multipliers.Length];
        if (Direction is not { } direction)
        {
            (Value, Direction) = (relaxation.Solve(Multipliers, subgradient), subgradient);
            return;
        }
        var lowest = relaxation.RelaxesInequalities ? 0 : double.NegativeInfinity;
        var squaredNorm = Multipliers.Zip(direction, (each, slope) => each > lowest || slope > 0 ? slope * slope : 0).Sum();
        var length = StepFactor * Math.Max(0, target - Value) / Math.Max(squaredNorm, LeastSquaredNorm);
        double[] trial = [.. Multipliers.Select(
            (each, index) => Math.Max(lowest, each + (length * direction[index] * relaxation.ScaleOf(index))))];
        var value = relaxation.Solve(trial, subgradient);
        var uphill = 0.0;
        for (var index = 0; index < direction.Length; index++)
        {
            uphill += subgradient[index] * direction[index];
            direction[index] += settings.Smoothing * (subgradient[index] - direction[index]);
        }

        Steps++;
        if (value > Value + (settings.LeastGain * Math.Abs(Value)))
        {
            var growth = uphill >= 0 || !settings.GrowsOnlyAlongDirection ? settings.Growth : 1;
            (Failures, StepFactor) = (0, Math.Min(StepFactor * growth, LargestStepFactor));
        }
        else if (++Failures >= settings.Patience)
        {
            (Failures, StepFactor) = (0, StepFactor * Shrinking);
        }
        if (value > Value)
            (Multipliers, Value) = (trial, value);
    }
}
