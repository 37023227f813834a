using Lineup.Core.Checking;
using Lineup.Core.Model;
using static Lineup.Core.Checking.Violations;

namespace Lineup.Core.Kinds.CoilCoating;

/// <summary>Checks tanks, crew work and stoppages from a result's tasks and the colours and widths as the user gave them.</summary>
internal sealed class CoilCheck(CoilLine line, Result result, Violations violations)
{
    private readonly LineTask[] _runs = [.. result.Tasks.Where(task => task.Type == "job")];
    private readonly Dictionary<(string Coater, string Job), CrewWork> _work = [];
    private readonly Dictionary<(string Coater, int Tank), (Coating Coating, double IdleFrom)> _held = [];
    private readonly List<double> _producedBefore = [0];

    public void Run()
    {
        foreach (var run in _runs)
            _producedBefore.Add(_producedBefore[^1] + run.End - run.Start);
        CheckCrews(result.CrewWork ?? []);
        foreach (var coater in line.Coaters)
        {
            foreach (var (tank, coating) in coater.Initial.Index().Where(each => each.Item is not null))
                _held[(coater.Name, tank + 1)] = (coating!, 0);
        }

        var stopped = 0.0;
        foreach (var task in WholeTask.Join(result.Tasks))
        {
            stopped += task.Type == "stoppage" ? task.Length : 0;
            if (task.Type != "job")
                continue;
            var needed = line.Coaters.Sum(coater => SetupLeft(coater, task)) / line.Speedup;
            if (stopped < needed - (Slack * (1 + (1 / line.Speedup))) - (needed * 1e-8))
                violations.Add("stoppage", $"The setups left before {task.Job} need a stoppage of {needed} minutes, not {stopped}.");
            stopped = 0;
        }
        foreach (var piece in _work.Values)
            violations.Add("crew-work", $"There is crew work for {piece.Job} on {piece.Coater}, but no such setup.");
    }

    private void CheckCrews(IReadOnlyList<CrewWork> pieces)
    {
        foreach (var piece in pieces)
        {
            if (!_work.TryAdd((piece.Coater, piece.Job), piece))
                violations.Add("crew-work", $"The setup for {piece.Job} on {piece.Coater} has more than one stretch of crew work.");
            if (piece.Crew < 1 || piece.Crew > line.Crews)
            {
                violations.Add("crew",
                    $"The work for {piece.Job} on {piece.Coater} names crew {piece.Crew}, but the line has {line.Crews}.");
            }
        }
        foreach (var shared in pieces.GroupBy(piece => $"Crew {piece.Crew}")
            .Concat(pieces.GroupBy(piece => $"Coater {piece.Coater}")))
        {
            CrewWork? latest = null;
            foreach (var piece in shared.OrderBy(piece => piece.Start))
            {
                if (latest is not null && Produced(Math.Min(latest.End, piece.End)) - Produced(piece.Start) > Slack)
                {
                    violations.Add("crew-overlap",
                        $"{shared.Key} has work for {latest.Job} and for {piece.Job} at minute {piece.Start}.");
                }

                latest = latest?.End > piece.End ? latest : piece;
            }
        }
    }

    private double SetupLeft(Coater coater, WholeTask coil)
    {
        if (coater.Coatings[line.Orders.IndexOf[coil.Job!]] is not { } coating)
            return 0;
        var tank = coil.First.Tanks?.GetValueOrDefault(coater.Name) ?? 0;
        if (tank < 1 || tank > coater.Tanks)
        {
            violations.Add("tank", $"{coil.Job} needs a tank from 1 to {coater.Tanks} on {coater.Name}.");
            return 0;
        }
        var used = _held.TryGetValue((coater.Name, tank), out var before);
        _held[(coater.Name, tank)] = (coating, coil.End);
        if (!used)
            return 0;

        var setup = (before.Coating.Color == coating.Color ? 0 : Ticks.ToMinutes(coater.ColorChange))
            + (before.Coating.Width < coating.Width ? Ticks.ToMinutes(coater.RollerChange) : 0);
        if (!_work.Remove((coater.Name, coil.Job!), out var piece))
            return setup;
        var done = Produced(piece.End) - Produced(piece.Start);
        if (piece.Tank != tank)
        {
            violations.Add("crew-work",
                $"The work for {coil.Job} on {coater.Name} is on tank {piece.Tank}, but the coil uses tank {tank}.");
        }

        if (piece.Start < before.IdleFrom - Slack || piece.End > coil.Start + Slack)
        {
            violations.Add("crew-work",
                $"The work for {coil.Job} on {coater.Name} must lie from {before.IdleFrom} to {coil.Start}, when the tank is idle.");
        }

        if (done < -Slack || done > setup + Slack)
        {
            violations.Add("crew-work",
                $"The work for {coil.Job} on {coater.Name} counts {done} minutes, but the setup has {setup}.");
        }

        return setup - Math.Clamp(done, 0, setup);
    }

    /// <summary>Minutes in which a coil ran, up to a moment. A coil that closed time cuts has a run for each piece.</summary>
    private double Produced(double moment)
    {
        var (begun, notBegun) = (0, _runs.Length);
        while (begun < notBegun)
        {
            var middle = (begun + notBegun) / 2;
            (begun, notBegun) = _runs[middle].Start <= moment ? (middle + 1, notBegun) : (begun, middle);
        }
        return begun == 0 ? 0 : _producedBefore[begun] - Math.Max(0, _runs[begun - 1].End - moment);
    }
}
