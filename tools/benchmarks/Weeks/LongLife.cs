using System.Text.Json;
using System.Text.Json.Nodes;
using Lineup.Core;
using Lineup.Core.Files.Documents;
using Lineup.Core.Replanning;

namespace Lineup.Benchmarks.Weeks;

/// <summary>A film line in a steady state: for each job that it reports as started and finished, a new order comes.</summary>
internal sealed class LongLife
{
    private const int OpenJobs = 40;
    private const int FirstDay = 20;
    private readonly JsonNode[] _products;
    private LineState _state;

    /// <summary>The line has a day's work behind it, as it will have from then on.</summary>
    public LongLife()
    {
        var line = JsonNode.Parse(Synthetic.Generate("changeover", OpenJobs + FirstDay, seed: 1).ToJson())!;
        (line["start"], _products) = ($"{WeekScript.Start:O}", [.. line["jobs"]!.AsArray().Select(job => job!.DeepClone())]);
        _state = Replanner.Register(Instance.Parse(line.ToJsonString()), new LineSettings(new() { Generations = 1 }),
            keepsOrder: true);
        Send([Event(LineEvent.Started, _state.Lines[0].Slots[FirstDay].Start,
            new JsonObject { ["id"] = _state.Lines[0].Slots[FirstDay].Job })]);
    }

    public int Events { get; private set; }

    public int StateBytes => _state.ToUtf8().Length;

    /// <summary>Works off some jobs, and sends their events as one burst.</summary>
    public void Work(int jobs) => Send(
    [
        .. _state.Lines[0].Jobs.Where(slot => slot.Start > _state.CutAt).Take(jobs).SelectMany(slot => (LineEvent[])
        [
            Event(LineEvent.Started, slot.Start, new JsonObject { ["id"] = slot.Job }),
            Event(LineEvent.Added, slot.Start, NewOrder()),
            Event(LineEvent.Finished, slot.End - 1, new JsonObject { ["id"] = slot.Job }),
        ]),
    ]);

    /// <summary>
    /// The least processor time, in milliseconds, of one replan as the service makes it: read, apply an order, write.
    /// </summary>
    public double TimeAReplan()
    {
        const int Replans = 20;
        var (stored, order) = (_state.ToUtf8(), Event(LineEvent.Added, _state.CutAt, NewOrder()));
        return Enumerable.Range(0, 8).Min(_ =>
        {
            var before = Environment.CpuUsage.TotalTime;
            for (var replan = 0; replan < Replans; replan++)
                Replanner.Apply(LineState.Format.Read<LineState>(stored, "the state"), [order], order.Time).State.ToUtf8();
            return (Environment.CpuUsage.TotalTime - before).TotalMilliseconds / Replans;
        });
    }

    private JsonNode NewOrder()
    {
        var order = _products[Events % _products.Length].DeepClone();
        order["id"] = $"N{Events}";
        return order;
    }

    private LineEvent Event(string type, long ticks, JsonNode data) => new(
        "floor", $"{++Events:D6}", type, _state.Book.Origin().At((ticks + _state.Book.Offset) / 1000.0)!.Value,
            JsonSerializer.SerializeToElement(data));

    // The service moves the history out of the state likewise.
    private void Send(LineEvent[] events)
    {
        var applied = Replanner.Apply(_state, events, events[^1].Time);
        if (applied.SetAside is [var refused, ..])
        {
            throw new InvalidOperationException($"Event {refused.Id} was set aside: {refused.Reason}",
                applied.Defects.FirstOrDefault().Defect);
        }
        _state = applied.State.History.Length < LineState.MostHistory ? applied.State : applied.State with { History = [] };
    }
}
