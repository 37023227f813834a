using Google.OrTools.Sat;
using Google.OrTools.Util;
using Lineup.Benchmarks.Peers.Sequencing;
using Lineup.Core.Kinds.CoilCoating;

namespace Lineup.Benchmarks.Peers.Coils;

/// <summary>One coater's tanks, handed on along the arcs: first the tank that was used last, then the spare one.</summary>
internal sealed class CoaterModel
{
    private const int Fresh = -1;
    private readonly SetupModel _whole;
    private readonly HintedModel _model;
    private readonly int _coater;
    private readonly Tank _least;
    private readonly Tank _most;

    public CoaterModel(SetupModel whole, int coater)
    {
        (_whole, _model, _coater) = (whole, whole.Model, coater);
        var (line, nodes) = (whole.Line, whole.Line.Count);
        (Switches, Setups) = (new BoolVar?[nodes], new (LinearExpr, long, Hinted)?[nodes]);
        var contents = Enumerable.Range(0, line.Count + 2).Select(row => line.Content(row, coater)).ToArray();
        var widest = contents.Max(content => content == CoilLine.Nothing ? 0 : CoilLine.WidthOf(content));
        (_least, _most) = (Tank.Of(Fresh, 0, 0), Tank.Of(contents.Max(CoilLine.ColorOf), widest, whole.Production));

        var (before, after) = (new Tank[nodes][], new Tank[nodes + 1][]);
        after[nodes] = [.. line.Coaters[coater].Initial.Select((_, tank) => Holding(line.Initial(coater, tank)))];
        for (int node = 0, tank = 0; node < nodes; node++)
        {
            before[node] = [.. after[whole.Circuit.Before(node)].Select(Like)];
            var needed = line.Content(whole.Hint.Order[node], coater);
            var switches = needed != CoilLine.Nothing && whole.Hint.TankOf(node, coater) != tank;
            tank ^= switches ? 1 : 0;
            after[node] = needed == CoilLine.Nothing
                ? [.. before[node].Select(each => Idling(each, node))]
                : Use(node, needed, before[node], switches);
        }
        for (var node = 0; node < nodes; node++)
        {
            foreach (var (slot, tank) in before[node].Index())
            {
                HandOn(node, tank.Color, from => after[from][slot].Color);
                HandOn(node, tank.Width, from => after[from][slot].Width);
                HandOn(node, tank.Idle, from => after[from][slot].Idle);
            }
        }
    }

    /// <summary>By node: whether it takes the spare tank. Null where there is no choice.</summary>
    public BoolVar?[] Switches { get; }

    /// <summary>By node: the setup's length, its hint, and how long its tank has been idle; null if it skips.</summary>
    public (LinearExpr Length, long Hint, Hinted Idle)?[] Setups { get; }

    private Tank Holding(int content) => content == CoilLine.Nothing
        ? Tank.Of(Fresh, _most.Width.Hint, 0)
        : Tank.Of(CoilLine.ColorOf(content), CoilLine.WidthOf(content), 0);

    private Tank Like(Tank hint) => new(
        _model.Whole(_least.Color.Hint, _most.Color.Hint, hint.Color.Hint),
        _model.Whole(_least.Width.Hint, _most.Width.Hint, hint.Width.Hint),
        _model.Whole(_least.Idle.Hint, _most.Idle.Hint, hint.Idle.Hint));

    private Tank Idling(Tank tank, int node)
    {
        var duration = _whole.Duration(node);
        var idle = _model.Whole(0, _whole.Production, tank.Idle.Hint + duration);
        _model.Add(idle.Value == tank.Idle.Value + duration);
        return tank with { Idle = idle };
    }

    private Tank[] Use(int node, int needed, Tank[] tanks, bool switches)
    {
        if (tanks.Length == 1)
        {
            SetUp(node, tanks[0], needed);
            return [Holding(needed)];
        }
        var flag = Switches[node] = _model.Flag(switches);
        SetUp(node, Either(flag, switches, tanks[1], tanks[0]), needed);
        return [Holding(needed), Idling(Either(flag, switches, tanks[0], tanks[1]), node)];
    }

    private Tank Either(BoolVar flag, bool hint, Tank ifSet, Tank otherwise)
    {
        var chosen = Like(hint ? ifSet : otherwise);
        foreach (var (condition, tank) in new[] { (flag, ifSet), (flag.Not(), otherwise) })
        {
            _model.Add(chosen.Color.Value == tank.Color.Value).OnlyEnforceIf(condition);
            _model.Add(chosen.Width.Value == tank.Width.Value).OnlyEnforceIf(condition);
            _model.Add(chosen.Idle.Value == tank.Idle.Value).OnlyEnforceIf(condition);
        }
        return chosen;
    }

    private void SetUp(int node, Tank tank, int needed)
    {
        var (color, width) = (CoilLine.ColorOf(needed), CoilLine.WidthOf(needed));
        var (recolors, widens) = (tank.Color.Hint != Fresh && tank.Color.Hint != color, tank.Width.Hint < width);
        var (colorChange, rollerChange) = (_model.Flag(recolors), _model.Flag(widens));
        var fitting = Domain.FromValues([Fresh, color]);
        _model.AddLinearExpressionInDomain(tank.Color.Value, fitting).OnlyEnforceIf(colorChange.Not());
        _model.AddLinearExpressionInDomain(tank.Color.Value, fitting.Complement()).OnlyEnforceIf(colorChange);
        _model.Add(tank.Width.Value >= width).OnlyEnforceIf(rollerChange.Not());
        _model.Add(tank.Width.Value < width).OnlyEnforceIf(rollerChange);

        var coater = _whole.Line.Coaters[_coater];
        var (paint, roller) = (coater.ColorChange / _whole.Unit, coater.RollerChange / _whole.Unit);
        var hint = (recolors ? paint : 0) + (widens ? roller : 0);
        Setups[node] = ((paint * colorChange) + (roller * rollerChange), hint, tank.Idle);
    }

    private void HandOn(int node, Hinted received, Func<int, Hinted> left)
    {
        var arcs = _whole.Circuit.Into(node);
        if (arcs.All(arc => left(arc.From).Variable is null))
        {
            _model.Add(received.Value == _whole.Circuit.ByPredecessor(node, from => left(from).Hint));
            return;
        }
        foreach (var arc in arcs)
            _model.Add(received.Value == left(arc.From).Value).OnlyEnforceIf(arc.Taken);
    }

    private readonly record struct Tank(Hinted Color, Hinted Width, Hinted Idle)
    {
        public static Tank Of(long color, long width, long idle) =>
            new(Hinted.Constant(color), Hinted.Constant(width), Hinted.Constant(idle));
    }
}
