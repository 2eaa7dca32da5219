using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;

namespace WindIslands.Search.Routing;

/// <summary>Passes every change of a scorer's layout on to the sketch of its cables.</summary>
internal sealed class SketchedScorer(MoveScorer inner, CableSketch sketch) : MoveScorer
{
    public override ReadOnlySpan<Turbine> Turbines => inner.Turbines;

    public override double Energy => inner.Energy;

    public override double Penalty => inner.Penalty;

    public override void Refocus(double strictness)
    {
        inner.Refocus(strictness);
        sketch.SetStrictness(strictness);
    }

    public override bool Tighten() => inner.Tighten();

    public override void ShareRoom(int moving) => inner.ShareRoom(moving);

    public override double Gain(Turbine turbine, SpacingRule spacing) => inner.Gain(turbine, spacing);

    public override double Add(Turbine turbine)
    {
        sketch.Add(turbine);
        return inner.Add(turbine);
    }

    public override void Append(Turbine turbine)
    {
        sketch.Add(turbine);
        inner.Append(turbine);
    }

    public override double Remove(int index)
    {
        sketch.Remove(index, Turbines[index]);
        return inner.Remove(index);
    }

    public override bool IsCrowded(Turbine turbine, SpacingRule spacing) => inner.IsCrowded(turbine, spacing);

    public override void Clear()
    {
        sketch.Clear();
        inner.Clear();
    }
}
