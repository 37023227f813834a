using Lineup.Core.Kinds.MinSum.Exact;

namespace Lineup.Core.Kinds.MinSum.Bounds;

/// <summary>
/// Raises the time-indexed bound by the volume algorithm: steps from the best prices along averaged subgradients. It steps
/// in prices per unit of length, or the short jobs, which a filling can repeat most often, would set the pace.
/// </summary>
internal sealed class PriceAscent
{
    private const int MostSteps = 4000;
    private const int Patience = 12;
    private const double SmallestPace = 1e-3;
    private const double Memory = 0.93;
    private readonly double[] _direction;
    private double _pace = 0.05;
    private int _steps;
    private int _failures;

    public PriceAscent(TimePrices relaxation, StateReader? state)
    {
        Prices = state is null ? relaxation.FirstPrices() : [.. state.NextList<double>()];
        _direction = state is null ? new double[Prices.Length] : [.. state.NextList<double>()];
        if (state is null)
            Value = relaxation.Solve(Prices, _direction);
        else
            (Value, _pace, _steps, _failures) = (state.Next<double>(), state.Next<double>(), state.Next<int>(), state.Next<int>());
    }

    public double[] Prices { get; private set; }

    public double Value { get; private set; }

    public bool IsDone => _steps >= MostSteps || _pace < SmallestPace;

    public StateWriter Write(StateWriter state) =>
        state.AddList<double>([.. Prices]).AddList<double>([.. _direction]).Add(Value).Add(_pace).Add(_steps).Add(_failures);

    /// <summary><paramref name="target"/> is the cost of a schedule, which no bound can pass.</summary>
    public void Step(TimePrices relaxation, double target)
    {
        var norm = _direction.Sum(part => part * part);
        if (norm < 1e-9 || target - Value <= 1e-9 * Math.Abs(target))
        {
            _steps = MostSteps;
            return;
        }
        var length = _pace * (target - Value) / norm;
        double[] trial = [.. Prices.Select((price, job) => price + (length * _direction[job] * relaxation.LengthOf(job)))];
        var missing = new double[trial.Length];
        var value = relaxation.Solve(trial, missing);
        var agreement = 0.0;
        for (var job = 0; job < trial.Length; job++)
        {
            agreement += missing[job] * _direction[job];
            _direction[job] = (Memory * _direction[job]) + ((1 - Memory) * missing[job]);
        }
        _steps++;
        if (value > Value)
            (Prices, Value, _failures, _pace) = (trial, value, 0, agreement >= 0 ? Math.Min(2, _pace * 1.3) : _pace);
        else if (++_failures % Patience == 0)
            _pace *= 0.66;
    }
}
