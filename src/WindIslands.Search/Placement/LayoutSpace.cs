using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Placement;

/// <summary>The layouts that a search chooses among: here, any whose turbines each keep the rules of placement.</summary>
internal class LayoutSpace(PlacementRules rules)
{
    public PlacementRules Rules => rules;

    /// <summary>Whether a turbine can move without the others, and every packing is one of its layouts.</summary>
    public virtual bool IsFree => true;

    /// <summary>The layout of this space that is nearest to one whose turbines stand on the site.</summary>
    public virtual Layout Project(Layout layout) => layout;

    /// <summary>One of its layouts that has as many turbines as a packing, and little penalty. Null if it finds none.</summary>
    /// <param name="isFeasible">The last word on one that has no penalty.</param>
    public virtual Layout? Descend(PenaltyDescent descent, Layout packing, Func<Layout, bool> isFeasible) =>
        descent.From(packing);

    /// <summary>For the user, where <see cref="Descend"/> finds no layout of so many new turbines.</summary>
    public virtual string WhyNoneTakes(int count) => "Ask for fewer.";
}
