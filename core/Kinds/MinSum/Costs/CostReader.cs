using System.Text.Json;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Kinds.MinSum.Costs;

/// <summary>Reads the <c>cost</c> object.</summary>
internal static class CostReader
{
    public const double SmallestExponent = 0.001;
    public const double LargestExponent = 10_000;
    public const double Largest = 1e280;
    private const int MostTerms = 100;
    private const int MostPoints = 10_000;

    private static readonly Dictionary<string, string[]> FieldsByType = new()
    {
        ["power"] = ["exponent"],
        ["polynomial"] = ["terms"],
        ["exponential"] = ["base"],
        ["piecewise"] = ["points"],
        ["refuelling"] = [],
    };

    /// <summary>Null after a fault. <paramref name="shortest"/> is the shortest duration, which refuelling needs.</summary>
    public static CostFunction? Read(Field cost, double shortest)
    {
        var faults = cost.Faults.Count;
        var type = cost.Required("type").Choice(FieldsByType.Keys);
        cost.IsObject(["type", .. type is null ? FieldsByType.Values.SelectMany(names => names) : FieldsByType[type]]);
        CostFunction? read = type switch
        {
            "power" => new PolynomialCost((1, cost.Required("exponent").Number(SmallestExponent, LargestExponent) ?? 1)),
            "polynomial" => new PolynomialCost([.. AtLeast(1, cost.Required("terms"), MostTerms).Select(ReadTerm)]),
            "exponential" => ReadExponential(cost.Required("base")),
            "piecewise" => ReadPiecewise(cost.Required("points")),
            "refuelling" => new RefuellingCost(shortest),
            _ => null,
        };
        return cost.Faults.Count == faults ? read : null;
    }

    private static (double, double) ReadTerm(Field term)
    {
        term.NotNull().IsObject(["coefficient", "exponent"]);
        var coefficient = term.Required("coefficient").Number(-Largest, Largest);
        if (coefficient < 0)
            term["coefficient"].Fault("decreasing-cost", $"Found {term["coefficient"].Found}, a decreasing term. Give 0 or more.");
        var exponent = term.Required("exponent");
        var isConstant =
            exponent.Value.ValueKind == JsonValueKind.Number && exponent.Value.TryGetDouble(out var value) && value == 0;
        return (coefficient ?? 0, isConstant ? 0 : exponent.Number(SmallestExponent, LargestExponent) ?? 1);
    }

    private static ExponentialCost ReadExponential(Field field)
    {
        var growth = field.Number(-Largest, Largest);
        if (growth <= 1)
            field.Fault("out-of-range", $"Found {field.Found}, with which the cost would not increase. Give a base above 1.");
        return new ExponentialCost(growth ?? 2);
    }

    private static PiecewiseCost ReadPiecewise(Field list)
    {
        List<double> times = [], costs = [];
        foreach (var (index, point) in AtLeast(2, list, MostPoints).Index())
        {
            if (point.Value.ValueKind != JsonValueKind.Array || point.Items() is not [var first, var second])
            {
                point.Fault("wrong-type", $"Found {point.Found}. Give a time and a cost, as in [60, 2.5].");
                continue;
            }
            if ((first.NotNull().Number(0, 1e15), second.NotNull().Number(0, Largest)) is not ({ } time, { } cost))
                continue;
            if (index == 0 && time != 0)
                first.Fault("out-of-range", $"Found {first.Found}. The first point must be at time 0.");
            if (times.Count > 0 && time <= times[^1])
            {
                first.Fault(
                    "out-of-order", $"Found {first.Found} after {Wording.Number(times[^1])}. List the points by rising time.");
            }
            if (costs.Count > 0 && cost < costs[^1])
            {
                second.Fault("decreasing-cost",
                    $"Found {second.Found} after {Wording.Number(costs[^1])}: a decreasing cost. Give at least that.");
            }
            times.Add(time);
            costs.Add(cost);
        }
        return new PiecewiseCost([.. times], [.. costs]);
    }

    private static List<Field> AtLeast(int least, Field list, int most)
    {
        if (list.Value.ValueKind == JsonValueKind.Array && list.Value.GetArrayLength() < least)
            list.Fault("too-few", $"Found {list.Found}. Give {least} or more entries.");
        return list.Items(most);
    }
}
