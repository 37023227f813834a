using Lineup.Core.Files.Json;
using Lineup.Core.Kinds.MinSum.Costs;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum.Guarantees;

/// <summary>Picks the result of thesis chapter 2 that fits a cost function, for the command line and the service alike.</summary>
internal static class SmithAnalysis
{
    public const int MostTotal = MinSumKind.JobLimit;
    private const double LargestCost = 1e250;

    /// <summary>Records a fault if only one of the two limits is given.</summary>
    public static void RequireBoth(Faults faults, (string Name, bool IsGiven) longest, (string Name, bool IsGiven) total)
    {
        var (given, missing) = longest.IsGiven ? (longest, total) : (total, longest);
        if (given.IsGiven && !missing.IsGiven)
            faults.Add("missing", missing.Name, $"Found {given.Name} without {missing.Name}. Give both, or neither.");
    }

    /// <param name="costField">A cost as an instance has it.</param>
    /// <param name="longest">The most that a whole duration may be.</param>
    /// <param name="total">The sum of the durations. Both limits or neither are given.</param>
    /// <exception cref="InputException">With all faults, also those that the caller recorded.</exception>
    public static Guarantee Of(Field costField, int? longest, int? total)
    {
        var cost = CostReader.Read(costField, shortest: 1);
        if (cost is RefuellingCost && total is null)
        {
            costField.Fault("needs-durations", "Found refuelling, which needs whole durations. Give their maximum and total too.");
        }
        else if (cost is { Shape: Shape.Irregular } and not RefuellingCost)
        {
            costField.Fault("no-guarantee",
                $"Found {costField.Found}, which is neither convex nor concave. The analysis needs one of the two.");
        }
        else if (total is not null && cost?.At(total.Value) > LargestCost)
        {
            costField.Fault("overflow",
                $"The cost overflows: by minute {total} it passes 1e250. Give a smaller total duration, exponent or base.");
        }
        costField.Faults.ThrowIfAny();

        var shape = cost is RefuellingCost ? Shape.Concave : cost!.Shape;
        var (answer, durations) = (cost, longest, total) switch
        {
            _ when shape == Shape.Linear =>
                (Answer(shape, "Smith's rule is optimal") with { Factor = 1, Degree = cost.Exponents is [1] ? 1 : null }, null),
            (_, { } most, { } sum) => ForWholeDurations(cost, shape, most, sum),
            (ExponentialCost, _, _) => (Answer(shape, "Corollary 2.5"), null),
            (PolynomialCost polynomial, _, _) => ForPolynomial(polynomial),
            _ => ForPiecewise((PiecewiseCost)cost),
        };
        if (durations is null)
            return answer;
        var (instance, ratio) = WorstInstance.Build(costField.Value, shape, durations);
        return answer with { Instance = instance, Attained = double.IsFinite(ratio) ? ratio : null };
    }

    private static Guarantee Answer(Shape shape, string basis) =>
        new(shape switch { Shape.Linear => "linear", Shape.Convex => "convex", _ => "concave" }, basis);

    private static (Guarantee, IEnumerable<long>?) ForWholeDurations(CostFunction cost, Shape shape, int longest, int total)
    {
        var (factor, inLongJobs) = WholeDurations.WorstCase(minutes => cost.At(minutes), shape, longest, total);
        var answer = Answer(shape, "Theorem 2.17") with
        {
            Factor = double.IsFinite(factor) ? factor : null,
            Degree = cost is PolynomialCost { Exponents: [var degree] } && cost.At(0) == 0 ? degree : null,
            P = (double)inLongJobs / total,
        };
        return (answer, WorstInstance.Durations(longest, total, inLongJobs));
    }

    // Over long times the highest power is all that counts, and over short ones the lowest.
    private static (Guarantee, IEnumerable<long>?) ForPolynomial(PolynomialCost cost)
    {
        var (degree, isPower) = (cost.Exponents[^1], cost.Exponents.Length == 1 && cost.At(0) == 0);
        var (factor, p) = PowerFactor.Of(degree);
        if (!isPower && cost.Shape == Shape.Concave)
        {
            var limit = Math.Max(factor, cost.At(0) == 0 ? PowerFactor.Of(cost.Exponents[0]).Factor : 1);
            return Numerically(cost, new WorstRatio(cost, cost.AreaUntil, []), 1e-30, 1e30, limit);
        }
        var answer = Answer(cost.Shape, isPower ? "Corollary 2.11" : "Theorem 2.12") with
        {
            Factor = factor,
            Degree = degree,
            P = p,
            Bounds = PowerFactor.BoundsOf(degree),
        };
        var total = Affordable(cost, isPower ? 1000 : Limits.Minutes);
        return (answer, total > 0 ? WorstInstance.Durations(p * total, (1 - p) * total) : null);
    }

    // If nothing costs anything up to some time, a job of that length and a tiny one give any ratio.
    private static (Guarantee, IEnumerable<long>?) ForPiecewise(PiecewiseCost cost) => cost.At(cost.Times[1]) == 0
        ? (Answer(cost.Shape, "Theorem 2.4"), null)
        : Numerically(
            cost, new WorstRatio(cost, cost.AreaUntil, cost.Times), cost.Times[1] * 1e-12, cost.Times[^1] * 1e6, limit: 1);

    private static (Guarantee, IEnumerable<long>?) Numerically(
        CostFunction cost, WorstRatio search, double shortest, double longest, double limit)
    {
        var worst = search.Between(shortest, longest);
        var answer = Answer(cost.Shape, "Theorem 2.4") with
        {
            Factor = Math.Max(limit, worst.Ratio),
            P = worst.P / (worst.P + worst.Q),
        };
        if (Affordable(cost, Limits.Minutes) is not (> 1 and var total))
            return (answer, null);
        var buildable = search.Between(0.1, total / 2);
        return (answer, WorstInstance.Durations(buildable.P, buildable.Q));
    }

    // The longest total duration, up to the one wanted, whose cost an instance can hold; 0 if there is none.
    private static double Affordable(CostFunction cost, double total)
    {
        while (total > 0.01 && cost.At(total + 0.002) > LargestCost)
            total *= 0.99;
        return total > 0.01 ? total : 0;
    }
}
