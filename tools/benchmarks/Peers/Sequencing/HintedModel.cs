using Google.OrTools.Sat;

namespace Lineup.Benchmarks.Peers.Sequencing;

/// <summary>A term of a model, with its value in the schedule that is the hint.</summary>
/// <param name="Variable">Null for a constant.</param>
/// <param name="Hint">For a constant, its value.</param>
internal readonly record struct Hinted(IntVar? Variable, long Hint)
{
    public LinearExpr Value => Variable ?? LinearExpr.Constant(Hint);

    public static Hinted Constant(long value) => new(null, value);
}

/// <summary>A model in which each variable is made with its hint, since CP-SAT starts at once only from a complete one.</summary>
internal sealed class HintedModel : CpModel
{
    public Hinted Whole(long least, long most, long hint)
    {
        var variable = NewIntVar(least, most, "");
        AddHint(variable, hint);
        return new Hinted(variable, hint);
    }

    /// <summary>A flag that keeps its hint unless it is free.</summary>
    public BoolVar Choice(bool hint, bool free)
    {
        var flag = Flag(hint);
        if (!free)
            Add(flag == (hint ? 1 : 0));
        return flag;
    }

    public BoolVar Flag(bool hint)
    {
        var flag = NewBoolVar("");
        AddHint((IntVar)flag, hint ? 1 : 0);
        return flag;
    }
}
