using System.Text.Json.Nodes;
using Lineup.Core.Kinds.CoilCoating;
using Lineup.Core.Model;
using Lineup.Core.Solving;

namespace Lineup.Core.Replanning;

/// <summary>
/// A coating line remembers what its tanks hold, and what crews have done or can still do while the frozen coils run.
/// </summary>
internal sealed class CoilReplanning : IReplanning
{
    /// <summary>The bounds that count no setup.</summary>
    private static readonly string[] BlindToCrews = ["duration", "transitions"];

    public void CarryOver(Problem whole, Past past, JsonObject line)
    {
        var coils = LineOf(whole);
        var history = new CoilHistory(coils, past.Slots);
        foreach (var (tank, use) in history.Last)
            Fill(coils, line, tank, coils.Coaters[tank.Coater].Coatings[use.Coil]!);
        foreach (var (tank, coating) in Prepared(coils, history, past))
            Fill(coils, line, tank, coating);
    }

    // Swapping a coater's tanks for all that follows changes only their first setups, and those are what the past can help with.
    public Slot[] Join(Problem whole, Past past, Slot[] following)
    {
        if (past.Slots.Length == 0 || following.Length == 0)
            return following;
        var line = LineOf(whole);
        var best = new CrewHandover(line, past, following).Run();
        foreach (var coater in line.Coaters.Where(coater => coater.IsShuttle))
        {
            var swapped = Array.ConvertAll(following, slot => slot with
            {
                Tanks = slot.Tanks?.ToDictionary(tank => tank.Key, tank => tank.Key == coater.Name ? 3 - tank.Value : tank.Value),
            });
            if (new CrewHandover(line, past, swapped).Run() is var joined && Cost(joined) < Cost(best))
                (following, best) = (swapped, joined);
        }
        return best;

        double Cost(Slot[] slots) => line.Orders.Objective.Of(slots[^1].End, Restatement.Lateness(line.Orders, slots));
    }

    // Take a schedule that keeps the past, and drop the crew work that it has there. That lengthens only the first setup
    // on each tank: by no more than the tank's idle production time, or by the whole setup if the tank counts as prepared.
    public long HeadStart(Problem whole, Past past, string bound)
    {
        var line = LineOf(whole);
        if (BlindToCrews.Contains(bound) || line.Crews == 0)
            return 0;
        var history = new CoilHistory(line, past.Slots);
        var (prepared, end) = (Prepared(line, history, past).ToDictionary(), history.ProducedBefore[^1]);
        var begun = CrewHandover.Begun(history, past).ToDictionary(each => each.Tank, each => history.Span(each.Piece).From);
        var (whollyLost, partlyLost, longest, tanks) = (0L, 0L, 0L, 0);
        foreach (var (index, coater) in line.Coaters.Index())
        {
            foreach (var tank in Enumerable.Range(0, coater.Tanks).Select(tank => new TankId(index, tank))
                .Where(tank => history.ContentOf(tank) != CoilLine.Nothing))
            {
                var idle = end - Math.Max(history.IdleFrom(tank),
                    Math.Min(history.Produced(past.Now), begun.GetValueOrDefault(tank, end)));
                var setup = (long)coater.ColorChange + coater.RollerChange;
                if (prepared.ContainsKey(tank))
                    (whollyLost, tanks) = (whollyLost + setup, tanks + 1);
                else if (idle > 0)
                    (partlyLost, longest, tanks) = (partlyLost + Math.Min(idle, setup), Math.Max(longest, idle), tanks + 1);
            }
        }
        // Each stoppage is rounded up by itself.
        return line.Stoppage(whollyLost + Math.Min(partlyLost, line.Crews * longest)) + tanks;
    }

    // No field shortens one stoppage. So a tank whose setup did not fit is said to have held that coating from the start.
    public Slot[] Restate(Problem whole, Slot[] slots, JsonObject instance, List<string> notes)
    {
        var line = LineOf(whole);
        TransitionRestating.Restate(line.Orders, line.Transitions, slots, instance, notes);
        var history = new CoilHistory(line, slots);
        Dictionary<TankId, TankUse> excused = [];
        foreach (var uses in history.Uses.GroupBy(use => use.Place).Reverse())
        {
            var left = new Queue<TankUse>(uses.Where(use => !excused.ContainsKey(use.Tank)).OrderByDescending(Left));
            while (line.Stoppage(left.Sum(Left)) > slots[uses.Key].TimeIn(TaskTypes.Stoppage) && left.Dequeue() is var use)
                excused[use.Tank] = use;
        }

        Slot[] restated = [.. slots];
        foreach (var use in history.Uses.Where(use => use.Place <= excused.GetValueOrDefault(use.Tank)?.Place))
        {
            var coater = line.Coaters[use.Tank.Coater];
            restated[use.Place] =
                restated[use.Place] with { Work = [.. restated[use.Place].Work.Where(piece => piece.Coater != coater.Name)] };
            if (use != excused[use.Tank])
            {
                instance["jobs"]![use.Coil]!["colors"]!.AsObject().Remove(coater.Name);
                continue;
            }
            Fill(line, instance["line"]!, use.Tank, coater.Coatings[use.Coil]!);
            notes.Add($"{slots[use.Place].Job} started before its setup on tank {use.Tank.Tank + 1} of {coater.Name} can have been over. "
                + "That tank is restated as ready for it from the start, and earlier coils on it as having no colour there.");
        }
        return restated;

        long Left(TankUse use) =>
            use.Setup - (history.WorkFor(use) is { } piece && history.Span(piece) is var (from, to) ? to - from : 0);
    }

    public IOrderPricer PricerFor(Problem rest, Approach approach, Slot[] upcoming) =>
        new CoilPricer((CoilProblem)rest, approach, upcoming);

    private static CoilLine LineOf(Problem problem) => ((CoilProblem)problem).Line;

    /// <summary>The tanks that crews refill within the past, and what they then hold.</summary>
    private static IEnumerable<(TankId Tank, Coating Coating)> Prepared(CoilLine line, CoilHistory history, Past past)
    {
        foreach (var (tank, piece, place) in CrewHandover.Begun(history, past))
        {
            var (coater, coil) = (line.Coaters[tank.Coater], line.Orders.IndexOf[piece.Job]);
            var held = history.Last.TryGetValue(tank, out var use) ? coater.Coatings[use.Coil] : coater.Initial[tank.Tank];
            var ((from, to), wanted) = (history.Span(piece), coater.Coatings[coil]!);
            var setup = line.Setup(tank.Coater, history.ContentOf(tank), line.Content(coil, tank.Coater));
            if (place < past.Certain)
                yield return (tank, wanted);
            else if (held is not null && to - from >= setup)
                yield return (tank, wanted with { Width = Math.Max(wanted.Width, held.Width) });
            else if (held is not null && held.Color != wanted.Color && to - from >= coater.ColorChange)
                yield return (tank, wanted with { Width = held.Width });
        }
    }

    private static void Fill(CoilLine coils, JsonNode line, TankId tank, Coating coating)
    {
        var coater = line["coaters"]![tank.Coater]!;
        if (coater["initial"] is not JsonArray { Count: > 0 })
            coater["initial"] = new JsonArray(new JsonNode?[coils.Coaters[tank.Coater].Tanks]);
        coater["initial"]![tank.Tank] = new JsonObject { ["color"] = coating.Color, ["width"] = coating.Width };
    }
}
