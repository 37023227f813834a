using System.Text.Json;
using System.Text.RegularExpressions;
using Lineup.Core.Files.Json;
using Lineup.Core.Model;

namespace Lineup.Core.Replanning;

/// <summary>Checks incoming orders against a line's rules, before they meet its other orders.</summary>
internal static partial class OrderCheck
{
    /// <summary>Checks one order, and returns its id.</summary>
    /// <exception cref="InputException">With the faults placed under <paramref name="path"/>.</exception>
    public static string One(LineBook book, JsonElement order, string path)
    {
        All(book, [new Field(order, new Faults(), path)]);
        return LineBook.IdOf(order);
    }

    /// <exception cref="InputException">With the faults placed under the orders' own paths.</exception>
    public static void All(LineBook book, List<Field> orders)
    {
        MatrixRows[] matrices = [.. book.Lines.SelectMany(line => line.Matrices.Values)];
        foreach (var order in orders)
        {
            if (order.Value.ValueKind != JsonValueKind.Object)
            {
                order.Fault("wrong-type", $"Found {order.Found}. Give a whole job: an object with id and duration.");
            }
            else if (matrices.Length > 0 && order.Required("id").Text() is { } id
                && !matrices.All(matrix => matrix.IndexOf.ContainsKey(id)))
            {
                order["id"].Fault("no-transitions",
                    $"Found {Wording.Quote(id)}, which has no row in the line's matrix. Register the line again with it, or "
                        + "with rules.");
            }
        }
        orders.FirstOrDefault()?.Faults.ThrowIfAny();
        try
        {
            LineBook.Read((AsRegistered(book) with { Orders = [.. orders.Select(order => order.Value)] }).Write());
        }
        catch (InputException refused)
        {
            throw new InputException(
                [.. refused.Errors.Select(error => error with { Path = JobPath().Replace(error.Path, PathOf) })]);
        }

        string PathOf(Match job) => orders[int.Parse(job.Groups[1].ValueSpan, provider: null)].Path;
    }

    /// <summary>
    /// The rules from the registered start on, without orders. A breakdown makes no order faulty, so downtime is left out.
    /// </summary>
    public static LineBook AsRegistered(LineBook book) => book with
    {
        Offset = 0,
        Orders = [],
        Ended = [],
        Lines = [.. book.Lines
            .Select(line => line.Changed(fields => fields["calendar"]?.AsObject().Remove(CalendarSpans.Downtime)))],
    };

    [GeneratedRegex(@"^jobs\[([0-9]+)\]")]
    private static partial Regex JobPath();
}
