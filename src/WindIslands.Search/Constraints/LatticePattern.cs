using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The study's <c>pattern</c>: its new turbines stand on the nodes of one lattice.</summary>
internal sealed class LatticePattern
{
    public const string Key = "pattern";

    /// <summary>What rounding every turbine to millimetres can put between one and the fitted lattice.</summary>
    public const double RoundingMetres = 0.005;

    private const double LeastBeyond = 1000;

    /// <summary>More than any site has.</summary>
    private const int AnyNumber = 1 << 30;

    private static readonly Parameter Kind = Parameter.OneOf("kind", ["lattice"], "Straight rows in two directions.");

    private static readonly Parameter Empty = Parameter.Share(
        "empty",
        0.1,
        "The most buildable nodes without a turbine, as a share of the turbines."
    );

    private static readonly Parameter Perimeter = Parameter.Flag(
        "perimeter",
        "Turbines on the site's outer edge may be off the lattice."
    );

    private readonly double _emptyShare;
    private readonly bool _isEmptyStated;
    private readonly Bounds? _site;

    private LatticePattern(Study study, ModelConfig options)
    {
        _emptyShare = options.Number(Empty);
        _isEmptyStated = options.Has(Empty);
        _site = study.Site.Extent();
        FreeEdges = options.IsOn(Perimeter)
            ? Array.ConvertAll(study.Types(), type => new OuterEdge(study.Site.For(type)))
            : null;
        if (options.IsOn(Align) && BoundIn(study.BuiltLayout()) is [_, ..] built)
            Anchor = LatticeAnchor.Of(built, Beyond(BoundsWith(study.BuiltLayout())));
    }

    /// <summary>It has no default of its own, since the study's reader decides it from the built turbines.</summary>
    public static Parameter Align { get; } =
        Parameter.Flag(
            "align",
            "The lattice passes through the built turbines. By default it does, if they stand on one."
        ) with
        {
            Default = null,
        };

    public static Parameter[] Parameters => [Kind, Empty, Perimeter, Align];

    /// <summary>Null where the lattice need not line up with built turbines.</summary>
    public LatticeAnchor? Anchor { get; }

    /// <summary>By type, the edge on which a turbine is exempt; null where none is.</summary>
    public OuterEdge[]? FreeEdges { get; }

    /// <returns>Null where the study has no pattern.</returns>
    public static LatticePattern? Of(Study study) => study.OptionsOf(Key) is { } options ? new(study, options) : null;

    public int MostEmptyNodes(int turbines)
    {
        // So that a product such as 0.29 × 100, which comes out a hair under 29, is not rounded down.
        const double RoundingError = 1e-9;
        return (int)(_emptyShare * (turbines + (Anchor?.Nodes.Length ?? 0)) + RoundingError);
    }

    /// <summary>The default limit keeps a lattice from being so fine that anything fits it, which the built one is not.</summary>
    public int MostEmptyNodes(Lattice lattice, int turbines) =>
        !_isEmptyStated && Anchor?.IsOwn(lattice) == true ? AnyNumber : MostEmptyNodes(turbines);

    public Lattice LinedUp(Lattice lattice) => Anchor?.LinedUp(lattice) ?? lattice;

    public bool IsExempt(Turbine turbine) => FreeEdges?[turbine.Type].Holds(turbine.Position) == true;

    /// <summary>
    /// The lattice nearest to those of some turbines that are not exempt. If all are, it has no node on the site.
    /// </summary>
    public Lattice Fit(Layout layout)
    {
        var bounds = BoundsWith(layout);
        var bound = BoundIn(layout);
        if (Anchor is not { } anchor)
            return LatticeFit.Of(bound is [] ? [bounds.Widened(1).Min] : bound, Beyond(bounds));

        var reach = anchor.Scatter + EvaluatedLayout.UserTolerance;
        if (Array.TrueForAll(bound, point => anchor.Own.OffsetOf(point) <= reach))
            return anchor.Own;
        var fitted = LatticeFit.Of([.. bound, .. anchor.Nodes], Beyond(bounds.Union(Bounds.Around(anchor.Nodes))));
        return anchor.Nodes.Max(fitted.OffsetOf) <= RoundingMetres ? fitted : anchor.LinedUp(fitted).Reduced();
    }

    /// <summary>Of a fitted lattice. A single row shows one pitch, and a single turbine none.</summary>
    public Point[] StepsShown(Lattice lattice) =>
        LatticeFit.StepsShown(lattice, _site is { } site ? Beyond(site) : LeastBeyond);

    private static double Beyond(Bounds bounds) => Math.Max(LeastBeyond, Math.Ceiling(2 * bounds.Size.Length()));

    private Bounds BoundsWith(Layout layout) =>
        Bounds.Around([.. layout.Positions, .. _site is { } site ? [site.Min, site.Max] : Array.Empty<Point>()]);

    private Point[] BoundIn(Layout layout) =>
        [.. layout.Where(turbine => !IsExempt(turbine)).Select(turbine => turbine.Position)];
}
