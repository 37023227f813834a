namespace Lineup.Core.Solving.Graphs;

/// <summary>The points from <paramref name="Start"/> up to, but without, <paramref name="End"/>.</summary>
internal readonly record struct Interval(long Start, long End)
{
    public bool Meets(Interval other) => Math.Max(Start, other.Start) < Math.Min(End, other.End);
}

/// <summary>A vertex of an m-composite 2-union graph (thesis, Definition 8.4).</summary>
/// <param name="Section">Which of the m sections of the first axis it lies in, from 0.</param>
/// <param name="First">Its extent on the first axis, measured from the start of its section. Never empty.</param>
/// <param name="Second">Its extent on the second axis; may be empty.</param>
/// <param name="Weight">What choosing it gains.</param>
internal readonly record struct Rectangle(int Section, Interval First, Interval Second, long Weight)
{
    public bool ConflictsWith(Rectangle other) =>
        (Section == other.Section && First.Meets(other.First)) || Second.Meets(other.Second);
}
