using MemoryPack;

namespace Lineup.Core.Kinds.Filling;

/// <summary>A pass between two slices. Steps that labels share are held once, and known by their numbers from 1.</summary>
[MemoryPackable]
internal sealed partial record PausedPass(
    double Ceiling, int Width, int Place, double Dropped, bool MayGainFromWidth, List<PausedStep> Steps,
    List<long[]?> Traces, PausedLabel[] Waiting, PausedLabel[] Made)
{
    public static PausedPass Of(Pass pass, double ceiling)
    {
        var (steps, numbers, unnumbered) = (new List<PausedStep>(), new Dictionary<Step, int>(), new Stack<Step>());
        List<long[]?> traces = [];
        return new(ceiling, pass.Width, pass.Place, pass.Dropped, pass.MayGainFromWidth, steps, traces,
            [.. pass.Waiting.Select(Pause)], [.. pass.Made.Select(Pause)]);

        PausedLabel Pause(Label label)
        {
            var known = label.Last;
            for (; known is not null && !numbers.ContainsKey(known); known = known.Before)
                unnumbered.Push(known);
            var number = known is null ? 0 : numbers[known];
            while (unnumbered.TryPop(out var step))
            {
                steps.Add(new PausedStep(number, step.Choice));
                traces.Add(step.Trace);
                numbers.Add(step, number = steps.Count);
            }
            return new PausedLabel(label.Rows, label.Accrued, label.Estimate, label.Done, number);
        }
    }

    public Pass Resume()
    {
        List<Step?> steps = [null];
        foreach (var (step, trace) in Steps.Zip(Traces))
            steps.Add(new Step(steps[step.Before], step.Choice, trace));
        return new Pass(Width)
        {
            Place = Place,
            Dropped = Dropped,
            MayGainFromWidth = MayGainFromWidth,
            Waiting = Labels(Waiting),
            Made = Labels(Made),
        };

        List<Label> Labels(PausedLabel[] labels) =>
            [.. labels.Select(label => new Label(label.Rows, label.Accrued, label.Estimate, label.Done, steps[label.Last]))];
    }
}

/// <summary>A <see cref="Step"/> that knows the one before it by number.</summary>
internal readonly record struct PausedStep(int Before, LotChoice Choice);

/// <summary>A <see cref="Label"/> that knows its last step by number.</summary>
[MemoryPackable]
internal sealed partial record PausedLabel(
    [property: CompactRows] long[] Rows, Accrued Accrued, double Estimate, ulong Done, int Last);

/// <summary>Rows are most of a pass, and many cells are <see cref="LabelShape.Unmoved"/>, which gets one byte.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class CompactRowsAttribute : MemoryPackCustomFormatterAttribute<long[]>
{
    public override IMemoryPackFormatter<long[]> GetFormatter() => new Formatter();

    private sealed class Formatter : MemoryPackFormatter<long[]>
    {
        public override void Serialize<TBufferWriter>(ref MemoryPackWriter<TBufferWriter> writer, scoped ref long[]? value)
        {
            writer.WriteVarInt(value!.Length);
            foreach (var cell in value)
                writer.WriteVarInt(cell == LabelShape.Unmoved ? 0 : cell < 0 ? cell : cell + 1);
        }

        public override void Deserialize(ref MemoryPackReader reader, scoped ref long[]? value)
        {
            value = new long[reader.ReadVarIntInt32()];
            foreach (ref var cell in value.AsSpan())
                cell = reader.ReadVarIntInt64() switch { 0 => LabelShape.Unmoved, < 0 and var same => same, var up => up - 1 };
        }
    }
}
