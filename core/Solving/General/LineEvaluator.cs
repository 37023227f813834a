using System.Runtime.CompilerServices;
using Lineup.Core.Timing;

namespace Lineup.Core.Solving.General;

/// <summary>
/// Prices moves on one line incrementally, with the other lines as they are. Costs are changes, without the makespan.
/// </summary>
internal sealed class LineEvaluator
{
    private readonly SearchLine _line;
    private readonly int _index;
    private readonly Sequences _plan;
    private readonly Couplings _couplings;
    private readonly int[] _jobs;
    private readonly int _stateSize;
    private readonly long[] _states;
    private readonly long[] _state;

    /// <summary>By piece of the move last estimated: the cost that the later pieces add.</summary>
    private readonly double[] _costAfter = new double[Move.MostPieces];

    public LineEvaluator(SearchLine line, int index, Sequences plan, Couplings couplings)
    {
        (_line, _index, _plan, _couplings, _jobs) = (line, index, plan, couplings, plan.Jobs[index]);
        (Sums, Allocator) = (new(line.Clock), line.Problem.GreedyAllocator());
        _stateSize = Allocator?.StateSize ?? 0;
        (_states, _state) = (new long[(_jobs.Length + 1) * _stateSize], new long[_stateSize]);
        Allocator?.Start(StateBefore(0));
    }

    public TimedSequence Sums { get; }

    public IGreedyAllocator? Allocator { get; }

    public ref readonly TimedSequence.Sums End => ref Sums[_plan.Counts[_index]];

    /// <summary>Jobs run exactly so far, as a measure of work.</summary>
    public long Steps { get; private set; }

    public void Retime(int from)
    {
        var (count, previous) = (_plan.Counts[_index], _plan.Before(_index, from));
        Steps += 2 * (count - from);
        for (var place = from; place < count; previous = _jobs[place++])
        {
            var job = _jobs[place];
            if (Allocator is null)
            {
                Sums.Set(place, _line.Jobs[job], ArcOf(previous, job), _couplings.NotBefore(job));
                continue;
            }
            StateBefore(place).CopyTo(StateBefore(place + 1));
            var step = Allocate(StateBefore(place + 1), previous, job, Sums[place].At.Now);
            Sums.Record(place, _line.Jobs[job], new(step.SetupTime, _line.CostOf(previous, job)), _line.Clock.At(step.End),
                step.Violation);
        }
    }

    /// <summary>
    /// In constant time for the line's own pieces; see <see cref="TimedSequence.Estimate"/> for how near it is.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Estimate(Move move, out long end)
    {
        unchecked
        {
            var (sums, timings) = (Sums, _line.Jobs);
            var (trial, previous) = (sums.Begin(move.First), _plan.Before(_index, move.First));
            for (var index = 0; index < move.Count; index++)
            {
                ref readonly var piece = ref move[index];
                var source = _plan.Jobs[piece.Line];
                var alone = piece.Line == _index && !piece.Reversed ? 1 : piece.Length;
                for (var step = 0; step < alone; step++)
                {
                    var job = source[piece.PlaceAt(step)];
                    sums.Run(ref trial, timings[job], ArcOf(previous, job));
                    previous = job;
                }
                if (alone < piece.Length)
                {
                    sums.Estimate(ref trial, piece.From + 1, piece.To);
                    previous = source[piece.To - 1];
                }
                _costAfter[index] = trial.Cost;
            }
            end = trial.At.Now;
            return trial.Cost - End.Cost;
        }
    }

    /// <summary>
    /// Runs the move last estimated job by job. It gives up, with infinity, once the change must exceed the limit.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Change(Move move, double limit, out long end)
    {
        unchecked
        {
            var (sums, timings) = (Sums, _line.Jobs);
            var (trial, previous) = (sums.Begin(move.First), _plan.Before(_index, move.First));
            if (Allocator is not null)
                StateBefore(move.First).CopyTo(_state);
            end = 0;
            for (var index = 0; index < move.Count; index++)
            {
                ref readonly var piece = ref move[index];
                var (source, isIntact) = (_plan.Jobs[piece.Line], piece.Line == _index && !piece.Reversed);
                var most = End.Cost + limit - (_costAfter[move.Count - 1] - _costAfter[index]);
                for (var step = 0; step < piece.Length; step++)
                {
                    var job = source[piece.PlaceAt(step)];
                    if (Allocator is null)
                        sums.Run(ref trial, timings[job], ArcOf(previous, job), _couplings.NotBefore(job));
                    else
                        RunAllocated(ref trial, previous, job);
                    _couplings.Ran(job, trial.At.Now);
                    previous = job;
                    Steps++;
                    if (!isIntact)
                        continue;

                    ref readonly var here = ref sums[piece.From + step + 1];
                    ref readonly var last = ref sums[piece.To];
                    if (trial.At.Now == here.At.Now && (Allocator is null || TakesUp(piece.From + step + 1, piece.To)))
                    {
                        (trial.At, trial.Cost, previous) = (last.At, trial.Cost + last.Cost - here.Cost, source[piece.To - 1]);
                        break;
                    }
                    if (trial.Cost + (trial.At.Now >= here.At.Now ? last.Cost - here.Cost : last.ArcCost - here.ArcCost) > most)
                        return double.PositiveInfinity;
                }
            }
            end = trial.At.Now;
            return trial.Cost - End.Cost;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Arc ArcOf(int previous, int job)
    {
        var arc = _line.ArcOf(previous, job, Allocator);
        return _couplings.CrewWaits is { } waits && arc.Setup > 0 ? arc with { Delay = waits[job] } : arc;
    }

    private Span<long> StateBefore(int place) => _states.AsSpan(place * _stateSize, _stateSize);

    private JobStep Allocate(Span<long> state, int previous, int job, long now) =>
        Allocator!.Run(state, _line.LocalOf[previous], _line.LocalOf[job], now, _couplings.NotBefore(job));

    private void RunAllocated(ref Trial trial, int previous, int job)
    {
        var step = Allocate(_state, previous, job, trial.At.Now);
        trial.At.Now = step.End;
        trial.Cost += Sums.CostOf(new Arc(step.SetupTime, _line.CostOf(previous, job)))
            + Sums.CostOf(_line.Jobs[job], step.End, step.Violation);
    }

    // From a state that the plan has too, the rest of a piece runs as it does now.
    private bool TakesUp(int place, int to)
    {
        if (!StateBefore(place).SequenceEqual(_state))
            return false;
        StateBefore(to).CopyTo(_state);
        return true;
    }
}
