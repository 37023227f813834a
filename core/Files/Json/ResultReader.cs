using System.Text.Json;

namespace Lineup.Core.Files.Json;

/// <summary>Reads a result, which another program may have written. Fields that it does not know are passed over.</summary>
internal static class ResultReader
{
    private const double Largest = double.MaxValue;

    public static Result Read(JsonElement source, string? path = null)
    {
        var root = new Field(source, new Faults(), path);
        if (source.ValueKind != JsonValueKind.Object)
        {
            throw new InputException("wrong-type", root.Path,
                $"Found {root.Found}. Give a result: an object with objective, sequence and tasks.");
        }

        Validate(root);
        root.Faults.ThrowIfAny();
        try
        {
            return source.Deserialize(ResultJson.Readable.Result)!;
        }
        catch (JsonException wrong)
        {
            var place = $"{path}{wrong.Path?.TrimStart('$')}".TrimStart('.');
            throw new InputException("wrong-type", place,
                "The value does not have the form that a result gives it. Mend or remove it.");
        }
    }

    private static void Validate(Field root)
    {
        if (root["format"].Whole(0, int.MaxValue) is { } format and not Result.FormatVersion)
        {
            root["format"].Fault("unknown-format",
                $"Found {format}, but this version reads format {Result.FormatVersion}. Upgrade Lineup.");
        }

        root.Required("objective").Number(-Largest, Largest);
        foreach (var name in new[] { "makespan", "setupTime", "transitionCost", "unavoidableLateness", "lowerBound", "gap" })
            root[name].Number(-Largest, Largest);
        SequenceReader.Read(root.Required("sequence"));
        foreach (var line in Objects(root["lines"]))
        {
            line.Required("name").Text();
            SequenceReader.Read(line.Required("sequence"));
        }
        foreach (var task in Objects(root.Required("tasks")))
        {
            task.Required("type").Text();
            task["job"].Text();
            Span(task);
            task["tanks"].Entries().ForEach(tank => tank.Field.NotNull().Whole(int.MinValue, int.MaxValue));
        }
        foreach (var work in Objects(root["crewWork"]))
        {
            work.Required("coater").Text();
            work.Required("job").Text();
            work.Required("tank").Whole(int.MinValue, int.MaxValue);
            work.Required("crew").Whole(int.MinValue, int.MaxValue);
            Span(work);
        }
        foreach (var group in Objects(root["groups"]))
        {
            group.Required("capacity").Text();
            SequenceReader.Read(group.Required("jobs"));
        }
        foreach (var bound in Objects(root["bounds"]))
        {
            bound.Required("name").Text();
            bound.Required("holdsFor").Text();
            bound.Required("value").Number(-Largest, Largest);
        }
    }

    private static IEnumerable<Field> Objects(Field list)
    {
        foreach (var item in list.Items())
        {
            if (item.Value.ValueKind == JsonValueKind.Object)
                yield return item;
            else
                item.Fault("wrong-type", $"Found {item.Found}. Give an object, in braces.");
        }
    }

    private static void Span(Field field)
    {
        field.Required("start").Number(-1e15, 1e15);
        field.Required("end").Number(-1e15, 1e15);
    }
}
