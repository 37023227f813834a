using Lineup.Core.Model;

namespace Lineup.Core.Files.Reports;

/// <summary>Where the minutes of some tasks go. Closed time is nobody's loss, so it stands apart from lost time.</summary>
internal readonly record struct TimeUse(double Running, double Setup, double Waiting, double Closed)
{
    public double Lost => Setup + Waiting;

    public double Open => Running + Lost;

    public static TimeUse Of(IEnumerable<LineTask> tasks)
    {
        var (running, setup, waiting, closed) = (0.0, 0.0, 0.0, 0.0);
        foreach (var task in tasks)
        {
            (task.Type == TaskTypes.Job ? ref running
                : ref task.Type == TaskTypes.Downtime ? ref closed
                : ref TaskTypes.IsSetup(task.Type) ? ref setup
                : ref waiting) += task.End - task.Start;
        }
        return new(running, setup, waiting, closed);
    }

    /// <summary>The lost time as a share, in words.</summary>
    public string LostShare(bool ofSeveralLines) => $"{Figures.Percent(Math.Round(Lost / Open, 3))} of the "
        + (ofSeveralLines ? "lines' open time" : Closed > 0 ? "open time" : "makespan");
}
