namespace Lineup.Core.Solving.Lagrangian;

/// <summary>A problem with some constraints moved into its objective, each weighted by a Lagrange multiplier.</summary>
internal interface ILagrangianRelaxation
{
    /// <summary>Whether those constraints are inequalities, whose multipliers must not be negative.</summary>
    bool RelaxesInequalities { get; }

    /// <summary>A factor on the steps of one multiplier.</summary>
    double ScaleOf(int constraint) => 1;

    /// <summary>Returns a lower bound. <paramref name="subgradient"/> gets how far its solution breaks each constraint.</summary>
    double Solve(double[] multipliers, double[] subgradient);
}
