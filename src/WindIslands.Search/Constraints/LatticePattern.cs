using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>The study's <c>pattern</c>: its new turbines stand on the nodes of one lattice.</summary>
internal sealed class LatticePattern
{
    public const string Key = "pattern";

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
    private readonly Bounds? _site;

    private LatticePattern(Study study, ModelConfig options)
    {
        _emptyShare = options.Number(Empty);
        _site = study.Site.Extent();
        FreeEdges = options.IsOn(Perimeter)
            ? Array.ConvertAll(study.Types(), type => new OuterEdge(study.Site.For(type)))
            : null;
    }

    public static Parameter[] Parameters => [Kind, Empty, Perimeter];

    /// <summary>By type, the edge on which a turbine is exempt; null where none is.</summary>
    public OuterEdge[]? FreeEdges { get; }

    /// <returns>Null where the study has no pattern.</returns>
    public static LatticePattern? Of(Study study) =>
        study.Constraints?.FirstOrDefault(options => options.Name == Key) is { } options ? new(study, options) : null;

    public int MostEmptyNodes(int turbines)
    {
        // So that a product such as 0.29 × 100, which comes out a hair under 29, is not rounded down.
        const double RoundingError = 1e-9;
        return (int)(_emptyShare * turbines + RoundingError);
    }

    public bool IsExempt(Turbine turbine) => FreeEdges?[turbine.Type].Holds(turbine.Position) == true;

    /// <summary>
    /// The lattice nearest to those of some turbines that are not exempt. If all are, it has no node on the site.
    /// </summary>
    public Lattice Fit(Layout layout)
    {
        const double LeastBeyond = 1000;
        var bounds = Bounds.Around([
            .. layout.Positions,
            .. _site is { } site ? [site.Min, site.Max] : Array.Empty<Point>(),
        ]);
        var beyond = Math.Max(LeastBeyond, Math.Ceiling(2 * bounds.Size.Length()));
        Point[] bound = [.. layout.Where(turbine => !IsExempt(turbine)).Select(turbine => turbine.Position)];
        return LatticeFit.Of(bound is [] ? [bounds.Widened(1).Min] : bound, beyond);
    }
}
