namespace Lineup.Core.Kinds.Filling;

/// <summary>Writes a paused pass and reads it back. Steps that labels share are written once.</summary>
internal static class PassBytes
{
    public static void Write(BinaryWriter writer, Pass pass)
    {
        writer.Write(pass.Width);
        writer.Write(pass.Place);
        writer.Write(pass.Dropped);
        var numbers = new Dictionary<Step, int>();
        var unwritten = new Stack<Step>();
        foreach (var labels in new[] { pass.Waiting, pass.Made })
        {
            writer.Write(labels.Count);
            foreach (var label in labels)
            {
                var known = label.Last;
                for (; known is not null && !numbers.ContainsKey(known); known = known.Before)
                    unwritten.Push(known);
                writer.Write7BitEncodedInt(known is null ? 0 : numbers[known]);
                writer.Write7BitEncodedInt(unwritten.Count);
                while (unwritten.TryPop(out var step))
                {
                    numbers.Add(step, numbers.Count + 1);
                    writer.Write7BitEncodedInt(step.Lot);
                    writer.Write(step.CleansBefore);
                    writer.Write7BitEncodedInt(step.Stops);
                    writer.Write7BitEncodedInt(step.Opens);
                }
                writer.Write7BitEncodedInt(label.Rows.Length);
                foreach (var entry in label.Rows)
                    writer.Write7BitEncodedInt64(entry == LabelShape.Unmoved ? 0 : ((entry << 1) ^ (entry >> 63)) + 1);
                writer.Write(label.Lateness);
                writer.Write(label.Estimate);
                writer.Write(label.Done);
            }
        }
    }

    public static Pass Read(BinaryReader reader)
    {
        var pass = new Pass(reader.ReadInt32()) { Place = reader.ReadInt32(), Dropped = reader.ReadDouble() };
        List<Step?> steps = [null];
        foreach (var labels in new[] { pass.Waiting, pass.Made })
        {
            for (var count = reader.ReadInt32(); count > 0; count--)
            {
                var last = steps[reader.Read7BitEncodedInt()];
                for (var added = reader.Read7BitEncodedInt(); added > 0; added--)
                {
                    steps.Add(last = new Step(last, reader.Read7BitEncodedInt(), reader.ReadBoolean(),
                        reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt()));
                }
                var rows = new long[reader.Read7BitEncodedInt()];
                for (var cell = 0; cell < rows.Length; cell++)
                {
                    rows[cell] = reader.Read7BitEncodedInt64() - 1 is >= 0 and var folded
                        ? (folded >> 1) ^ -(folded & 1)
                        : LabelShape.Unmoved;
                }
                labels.Add(new Label(rows, reader.ReadDouble(), reader.ReadDouble(), reader.ReadUInt64(), last));
            }
        }
        return pass;
    }
}
