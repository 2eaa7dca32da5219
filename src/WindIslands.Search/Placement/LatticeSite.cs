using System.Runtime.CompilerServices;
using WindIslands.Farm;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Constraints;
using WindIslands.Search.Spaces;

namespace WindIslands.Search.Placement;

/// <summary>The layouts that stand on any one lattice over a site. Immutable and shared by a node.</summary>
internal sealed class LatticeSite : LayoutSpace
{
    /// <summary>
    /// A node counts as buildable if a place this near it is. A search would else push nodes a hair off the site, and
    /// whether they are empty would depend on who measures.
    /// </summary>
    private const double DoubtMetres = 0.5;

    /// <summary>A turbine within so many metres of a node stands on it.</summary>
    private const double OnNodeMetres = 0.01;

    private static readonly Point[] Probes =
    [
        new(0, 0),
        new(DoubtMetres, 0),
        new(-DoubtMetres, 0),
        new(0, DoubtMetres),
        new(0, -DoubtMetres),
    ];

    /// <summary>By type; null where turbines must all stand on nodes.</summary>
    private readonly EdgePlaces?[] _edges;

    /// <param name="rules">Whose spaces are continuous.</param>
    public LatticeSite(LatticePattern pattern, PlacementRules rules)
        : base(rules)
    {
        Pattern = pattern;
        Area = rules.Mix.ByFallingRating.Select(AreaOf).MaxBy(area => area.SquareMetres)!;
        _edges = [.. rules.Spaces.Select((_, type) => rules.Mix.ByFallingRating.Contains(type) ? EdgeOf(type) : null)];
        HasEdge = Array.Exists(_edges, edge => edge is not null);
    }

    public LatticePattern Pattern { get; }

    public override bool IsFree => false;

    /// <summary>That of the type with the smallest setbacks.</summary>
    public BuildableArea Area { get; }

    /// <summary>Whether turbines may also stand anywhere along the outer edge.</summary>
    public bool HasEdge { get; }

    public static bool IsOnNode(Lattice lattice, Turbine turbine) => lattice.OffsetOf(turbine.Position) <= OnNodeMetres;

    /// <summary>None where the type must stand on a node.</summary>
    public IReadOnlyList<Point> PlacesOnEdge(int type) => _edges[type]?.All ?? [];

    public List<LatticeNode> BuildableNodes(Lattice lattice)
    {
        var nodes = lattice.NodesOver(Area.Parcels, DoubtMetres).Where(node => IsBuildable(lattice.At(node)));
        return [.. Area.Parcels.Length > 1 ? nodes.Distinct() : nodes];
    }

    /// <summary>The places of those of some nodes that have no turbine.</summary>
    public static List<Point> Vacant(Lattice lattice, List<LatticeNode> nodes, ReadOnlySpan<Turbine> turbines)
    {
        HashSet<LatticeNode> filled = new(turbines.Length);
        foreach (var turbine in turbines)
        {
            if (IsOnNode(lattice, turbine))
                filled.Add(lattice.NodeAt(turbine.Position));
        }
        return [.. nodes.Where(node => !filled.Contains(node)).Select(node => lattice.At(node).ToMillimetres())];
    }

    public bool IsOnSite(Turbine turbine) => AreaOf(turbine.Type).Contains(turbine.Position);

    /// <summary>The rules by which single turbines move among one lattice's nodes, and along the edge.</summary>
    /// <returns>Null where a type has no place on it.</returns>
    public PlacementRules? RulesOn(Lattice lattice, List<LatticeNode> nodes, ReadOnlySpan<Turbine> turbines)
    {
        Point[] places = [.. nodes.Select(node => lattice.At(node).ToMillimetres())];
        var vacant = Vacant(lattice, nodes, turbines);
        var spaces = (SearchSpace[])Rules.Spaces.Clone();
        foreach (var type in Rules.Mix.ByFallingRating)
        {
            var own = Array.FindAll(places, AreaOf(type).Contains);
            if (own.Length == 0 && _edges[type] is null)
                return null;
            spaces[type] = new LatticeSpace(own, [.. vacant.Where(AreaOf(type).Contains)], _edges[type]);
        }
        return Rules with { Spaces = spaces, Filters = HasEdge ? [.. Rules.Filters, LeavesFewEmpty] : Rules.Filters };

        bool LeavesFewEmpty(Turbine turbine, ReadOnlySpan<Turbine> others)
        {
            if (IsOnNode(lattice, turbine))
                return true;
            var empty = nodes.Count;
            foreach (var other in others)
                empty -= IsOnNode(lattice, other) ? 1 : 0;
            return empty <= Pattern.MostEmptyNodes(lattice, others.Length + 1);
        }
    }

    /// <summary>A layout with each turbine that is not exempt on the nearest node of its own lattice.</summary>
    public override Layout Project(Layout layout)
    {
        var lattice = Pattern.Fit(layout);
        return
        [
            .. layout.Select(turbine =>
                Pattern.IsExempt(turbine) || IsOnNode(lattice, turbine)
                    ? turbine
                    : turbine.At(lattice.At(lattice.NodeAt(turbine.Position)).ToMillimetres())
            ),
        ];
    }

    public override Layout? Descend(PenaltyDescent descent, Layout packing, Func<Layout, bool> isFeasible) =>
        descent.OnLattice(this, packing.Count, isFeasible);

    public override string WhyNoneTakes(int count)
    {
        var (through, free) = Pattern.Anchor is null
            ? ("", "")
            : (" through the built turbines", " If new rows need not line up with them, set pattern.align to false.");
        return $"No lattice{through} takes so many at this spacing, and leaves at most "
            + $"{Plural.Of(Pattern.MostEmptyNodes(count), "buildable node")} empty. "
            + $"Ask for fewer, lower site.spacing, or raise pattern.empty.{free}";
    }

    private BuildableArea AreaOf(int type) => Rules.Spaces[type].OpenArea!;

    private EdgePlaces? EdgeOf(int type)
    {
        Point[] places = [.. Pattern.FreeEdges?[type].Places().Where(place => Allows(new(place, type))) ?? []];
        return places.Length > 0 ? new(places) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool IsBuildable(Point node)
    {
        foreach (var probe in Probes)
        {
            foreach (var type in Rules.Mix.ByFallingRating)
            {
                if (Allows(new(node + probe, type)))
                    return true;
            }
        }
        return false;
    }

    private bool Allows(Turbine turbine) =>
        IsOnSite(turbine) && Rules.PassesFilters(turbine, []) && Rules.Spacing.HasRoom(turbine, Rules.Standing);
}
