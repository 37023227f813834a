using Lineup.Core.Files.Reports;
using Lineup.Core.Solving.Runs;

namespace Lineup.Cli;

/// <summary>Shows a run on standard error: one live line on a terminal, or on request a line for each gain.</summary>
internal sealed class ProgressDisplay : IDisposable
{
    private const int Width = 79;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(200);
    private readonly Lock _gate = new();
    private readonly Shell _shell;
    private readonly bool _logs;
    private readonly Timer? _timer;
    private string _state = "building a first schedule";
    private int _generations;
    private bool _drawn;
    private bool _ended;

    public ProgressDisplay(Shell shell, bool logs)
    {
        (_shell, _logs) = (shell, logs);
        _timer = shell.ErrorIsTerminal && !logs ? new Timer(_ => Draw(), null, Tick, Tick) : null;
    }

    public void Show(Standing standing, double elapsed)
    {
        var (best, bound) = (standing.Best, standing.LowerBound());
        var state = best.Violation > 0 ? $"{best.Violation} forbidden pairs left" : $"objective {Figures.Exact(best.Cost)}";
        if (bound is not null)
            state += $"  bound {Figures.Exact(bound.Value)}";
        if (best.Violation == 0 && Certificate.Gap(best.Cost, bound) is { } gap)
            state += $"  gap {Figures.Percent(gap)}";
        lock (_gate)
        {
            var changed = state != _state;
            (_state, _generations) = (state, standing.Generations);
            if (_logs && changed)
                _shell.Error.WriteLine(Line(elapsed));
        }
    }

    public void Dispose()
    {
        _timer?.Dispose();
        lock (_gate)
        {
            _ended = true;
            if (_drawn)
                _shell.Error.Write($"\r{"",Width}\r");
        }
    }

    private void Draw()
    {
        lock (_gate)
        {
            if (_ended)
                return;
            _drawn = true;
            _shell.Error.Write($"\r{Line(_shell.Elapsed).PadRight(Width)[..Width]}");
        }
    }

    private string Line(double elapsed) =>
        FormattableString.Invariant($"{elapsed,6:0.0} s  {_state}{(_generations > 0 ? $"  generation {_generations}" : "")}");
}
