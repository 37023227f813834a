using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Generating;

/// <summary>The options of <c>generate</c> that every line kind has. Without any, an instance is as its kind wrote it.</summary>
internal sealed class PlantOptions(Settings settings)
{
    private const string SetupCrewsName = "setup-crews";

    private static readonly Setting[] OfEveryLine =
    [
        new("shifts", "1, 2 or 3 shifts of eight hours, Monday to Friday. Default: the line never closes."),
        new("maintenance", "Stops of two to four hours on each line. Default: 0."),
        new("no-pause-share", "Share of the jobs of up to one shift that may not pause in closed time."),
        new("latest-end-share", "Share of the jobs that have a latest end."),
        new("fixed-start-share", "Share of the jobs that have a fixed start."),
        new("after-share", "Share of the jobs that wait for another one."),
        new("transition-costs", "true gives the transitions a cost for scrap."),
        new("setup-time", "The objective's factor for setup time. Default: 0."),
        new("lines", "Lines that share the jobs. They differ in speed and in what they can run."),
    ];

    public int? Shifts { get; } = settings.Whole("shifts", 1, 3);

    public int Maintenance { get; } = settings.Whole("maintenance", 0, 100) ?? 0;

    public double NoPauseShare { get; } = settings.Number("no-pause-share", 0, 1) ?? 0;

    public double LatestEndShare { get; } = settings.Number("latest-end-share", 0, 1) ?? 0;

    public double FixedStartShare { get; } = settings.Number("fixed-start-share", 0, 1) ?? 0;

    public double AfterShare { get; } = settings.Number("after-share", 0, 1) ?? 0;

    public bool TransitionCosts { get; } = settings.Flag("transition-costs") ?? false;

    public double? SetupTime { get; } = settings.Number("setup-time", 0, Limits.Weight);

    public int? Lines { get; } = settings.Whole("lines", 1, Limits.Lines);

    public int? SetupCrews { get; } = ReadSetupCrews(settings);

    public bool HasCalendar => Shifts is not null || Maintenance > 0;

    public bool HasHardRules => LatestEndShare > 0 || FixedStartShare > 0 || AfterShare > 0;

    public static IReadOnlyList<Setting> For(IKindFormat kind) => kind.LineFields is null ? []
        : kind.Name == "changeover" ? [.. OfEveryLine, new(SetupCrewsName, "With lines: the most transitions that run at once.")]
        : OfEveryLine;

    private static int? ReadSetupCrews(Settings settings)
    {
        var crews = settings.Whole(SetupCrewsName, 1, Limits.Lines);
        if (crews is not null && settings.Text("lines") is null)
        {
            settings.Faults.Add("needs-lines", SetupCrewsName,
                $"Found {crews}, but only several lines share crews. Give lines too.");
        }
        return crews;
    }
}
