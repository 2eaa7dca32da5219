using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Moves;

/// <summary>Scores each move by solving the whole farm. It is slow, but serves any model.</summary>
internal sealed class ExactMoveScorer(EnergyModel model, int capacity) : MoveScorer
{
    // One place to spare, for the turbine on trial.
    private readonly FarmSolver _solver = model.NewSolver(capacity + 1);
    private readonly Turbine[] _turbines = new Turbine[capacity + 1];
    private int _count;
    private double? _energy;

    public override ReadOnlySpan<Turbine> Turbines => _turbines.AsSpan(0, _count);

    public override double Energy => _energy ??= _solver.Solve(Turbines);

    public override double Gain(Turbine turbine, SpacingRule spacing)
    {
        if (IsCrowded(turbine, spacing))
            return double.NegativeInfinity;
        _turbines[_count] = turbine;
        return _solver.Solve(_turbines.AsSpan(0, _count + 1)) - Energy;
    }

    public override double Add(Turbine turbine)
    {
        var before = Energy;
        Append(turbine);
        return Energy - before;
    }

    public override double Remove(int index)
    {
        var before = Energy;
        _count--;
        _turbines[index] = _turbines[_count];
        _energy = null;
        return before - Energy;
    }

    public override void Append(Turbine turbine)
    {
        _turbines[_count] = turbine;
        _count++;
        _energy = null;
    }

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) =>
        !spacing.HasRoom(turbine, Turbines) || !spacing.HasRoom(turbine, model.Neighbours);

    public override void Clear()
    {
        _count = 0;
        _energy = null;
    }
}
