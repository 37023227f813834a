using Google.OrTools.Sat;

namespace Lineup.Benchmarks.Peers.Changeover;

/// <summary>The part of a CP-SAT model that counts time: starts that do not overlap, lateness and the makespan.</summary>
internal sealed class JobTimes
{
    private readonly CpModel _model;
    private readonly WholeLine _line;
    private readonly Dictionary<int, IntVar> _lateness = [];

    public JobTimes(CpModel model, WholeLine line)
    {
        (_model, _line) = (model, line);
        Starts = [.. line.Jobs.Select(job => model.NewIntVar(line.Releases[job], line.Horizon - line.Durations[job], ""))];
        Makespan = model.NewIntVar(line.Durations.Sum(), line.Horizon, "");
        model.AddNoOverlap(line.Jobs.Select(job => model.NewFixedSizeIntervalVar(Starts[job], line.Durations[job], "")));
        foreach (var job in line.Jobs)
        {
            model.Add(Makespan >= End(job));
            if (line.Weights[job] == 0)
                continue;
            _lateness[job] = model.NewIntVar(0, Math.Max(0, line.Horizon - line.Dues[job]), "");
            model.Add(_lateness[job] >= End(job) - line.Dues[job]);
        }
        CpSat.Minimize(model,
            [(Makespan, line.MakespanWeight), .. _lateness.Select(late => (late.Value, line.Weights[late.Key]))]);
    }

    public IntVar[] Starts { get; }

    public IntVar Makespan { get; }

    public LinearExpr End(int job) => Starts[job] + _line.Durations[job];

    public void Hint(int[] order)
    {
        var starts = _line.Starts(order);
        foreach (var job in order)
            _model.AddHint(Starts[job], starts[job]);
        foreach (var (job, lateness) in _lateness)
            _model.AddHint(lateness, Math.Max(0, starts[job] + _line.Durations[job] - _line.Dues[job]));
        var back = _line.Line.Closed ? _line.Gap(order[^1], order[0]) ?? 0 : 0;
        _model.AddHint(Makespan, starts[order[^1]] + _line.Durations[order[^1]] + back);
    }
}
