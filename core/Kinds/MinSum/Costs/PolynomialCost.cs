namespace Lineup.Core.Kinds.MinSum.Costs;

/// <summary>A sum of powers of time with coefficients above 0. A plain power has one term.</summary>
internal sealed class PolynomialCost : CostFunction
{
    private readonly (double Coefficient, double Exponent)[] _terms;

    public PolynomialCost(params (double Coefficient, double Exponent)[] terms)
    {
        _terms = [.. terms.Where(term => term.Coefficient > 0)];
        Exponents = [.. _terms.Select(term => term.Exponent).Where(exponent => exponent > 0).Distinct().Order()];
        Shape = (Exponents.All(exponent => exponent >= 1) ? Shape.Convex : 0)
            | (Exponents.All(exponent => exponent <= 1) ? Shape.Concave : 0);
    }

    public override Shape Shape { get; }

    public override double[] Exponents { get; }

    public override double At(double minutes)
    {
        var sum = 0.0;
        foreach (var (coefficient, exponent) in _terms)
            sum += coefficient * Power(minutes, exponent);
        return sum;
    }

    public double CoefficientOf(double exponent) => _terms.Where(term => term.Exponent == exponent).Sum(term => term.Coefficient);

    /// <summary>The area under the cost from minute 0.</summary>
    public double AreaUntil(double minutes) =>
        _terms.Sum(term => term.Coefficient * Math.Pow(minutes, term.Exponent + 1) / (term.Exponent + 1));

    /// <summary>The usual exponents are several times faster this way.</summary>
    public static double Power(double value, double exponent) => exponent switch
    {
        -1 => 1 / value,
        0.5 => Math.Sqrt(value),
        1 => value,
        2 => value * value,
        3 => value * value * value,
        4 => value * value * (value * value),
        5 => value * value * (value * value) * value,
        _ => Math.Pow(value, exponent),
    };
}
