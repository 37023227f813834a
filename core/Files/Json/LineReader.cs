using Lineup.Core.Model;

namespace Lineup.Core.Files.Json;

/// <summary>Reads the fields that the lines of every kind have: transitions, their costs, and the calendar.</summary>
/// <param name="kind">The instance's kind.</param>
/// <param name="root">The instance.</param>
/// <param name="jobs">All of its jobs.</param>
internal sealed class LineReader(IKindFormat kind, Field root, IReadOnlyList<Field> jobs)
{
    public static readonly string[] Fields = ["transitions", "transitionCosts", "previous", "calendar"];

    // The lines of a plant mostly share these, and they can be large.
    private readonly Dictionary<string, LineCalendar> _calendars = [];
    private readonly Dictionary<(string Spec, string Previous), TransitionModel> _models = [];

    /// <summary>The orders under a line's rules. <paramref name="alsoKnown"/> are fields that the caller reads.</summary>
    public OrderBook Read(Field line, OrderBook orders, params string[] alsoKnown)
    {
        line.IsObject([.. Fields.Union(kind.LineFields!), .. alsoKnown]);
        var (previous, costs, calendar) = (line["previous"], Common(line, "transitionCosts"), Common(line, "calendar"));
        previous.IsObject(OrderBookReader.FieldsOfAJob(kind), " Your own data goes in \"attributes\".");
        OrderBookReader.ReadAttributes(previous["attributes"]);
        var transitions = line["transitions"];
        if (previous.IsPresent && transitions["matrix"].IsPresent && !transitions["fromStart"].IsPresent
            && !kind.ReadsPrevious && costs?["rules"].IsPresent != true)
        {
            previous.Fault("conflict",
                "A matrix has no row for the previous job. Give its transitions in \"fromStart\", or remove it.");
        }

        return orders with
        {
            Transitions = transitions.IsPresent ? Model(transitions, previous, TransitionReader.Minutes) : orders.Transitions,
            TransitionCosts = costs is { IsPresent: true } ? Model(costs, previous, TransitionReader.Cost) : null,
            Calendar = calendar is not { IsPresent: true } ? LineCalendar.AlwaysOpen
                : _calendars.GetValueOrDefault(calendar.Path)
                    ?? (_calendars[calendar.Path] = CalendarReader.Read(calendar, root, orders.Clock)),
        };
    }

    // A user's kind may have had a field of this name before Lineup did.
    private Field? Common(Field line, string name) => kind.LineFields!.Contains(name) ? null : line[name];

    private TransitionModel Model(Field spec, Field previous, string unit)
    {
        var key = (spec.Path, spec["matrix"].IsPresent || !previous.IsPresent ? "" : previous.Path);
        return _models.GetValueOrDefault(key) ?? (_models[key] = new TransitionReader(unit).Read(spec, jobs, previous));
    }
}
