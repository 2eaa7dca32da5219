using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Moves;

/// <summary>Keeps a farm's built turbines in another scorer, where they earn, and out of the search's sight.</summary>
internal sealed class BesideBuiltScorer : MoveScorer
{
    private readonly MoveScorer _inner;
    private readonly Layout _built;

    public BesideBuiltScorer(MoveScorer inner, Layout built)
    {
        (_inner, _built) = (inner, built);
        inner.Reset(built);
    }

    public override ReadOnlySpan<Turbine> Turbines => _inner.Turbines[_built.Count..];

    public override double Energy => _inner.Energy;

    public override double Penalty => _inner.Penalty;

    public override void Refocus(double strictness) => _inner.Refocus(strictness);

    public override bool Tighten() => _inner.Tighten();

    public override void ShareRoom(int moving) => _inner.ShareRoom(moving);

    public override double Gain(Turbine turbine, SpacingRule spacing) => _inner.Gain(turbine, spacing);

    public override double Add(Turbine turbine) => _inner.Add(turbine);

    public override double Remove(int index) => _inner.Remove(_built.Count + index);

    public override void Append(Turbine turbine) => _inner.Append(turbine);

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) => _inner.IsCrowded(turbine, spacing);

    public override void Clear() => _inner.Reset(_built);
}
