namespace Lineup.Core.Checking;

/// <summary>A task of one line, with the pieces joined into which closed time cut it.</summary>
/// <param name="First">Its first piece.</param>
/// <param name="End">The end of its last piece.</param>
/// <param name="Length">The minutes of all its pieces.</param>
internal sealed record WholeTask(LineTask First, double End, double Length)
{
    public string Type => First.Type;

    public string? Job => First.Job;

    public double Start => First.Start;

    /// <summary>The tasks without the downtime. A cleaning never pauses, so two of them stay two.</summary>
    public static List<WholeTask> Join(IEnumerable<LineTask> pieces)
    {
        List<WholeTask> tasks = [];
        var resumes = false;
        foreach (var piece in pieces)
        {
            if (piece.Type == "downtime")
            {
                resumes = piece.End > piece.Start;
                continue;
            }
            if (resumes && tasks is [.., var last] && last.Type == piece.Type && piece.Type != "cleaning"
                && (piece.Type != "job" || last.Job == piece.Job))
            {
                tasks[^1] = last with { End = piece.End, Length = last.Length + piece.End - piece.Start };
            }
            else
            {
                tasks.Add(new(piece, piece.End, piece.End - piece.Start));
            }
            resumes = false;
        }
        return tasks;
    }
}
