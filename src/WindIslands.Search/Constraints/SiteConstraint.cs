using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Turbines stand inside the boundary, outside the exclusions, and on the grid if there is one. The search space offers
/// no other place, so no move breaks it.
/// </summary>
internal sealed class SiteConstraint(Site site, TurbineType[] types) : Constraint
{
    private readonly SiteDistances[] _byType = Array.ConvertAll(types, type => new SiteDistances(site.For(type)));

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new("site", "Turbines stand on the buildable site.", [], study => new SiteConstraint(
            study.Site,
            study.Types()
        ));

    public override Scope Scope => Scope.Places;

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        foreach (var (turbine, (position, type)) in layout.NewTurbines)
        {
            var distances = _byType[type];
            if (distances.OutsideBoundary(position) is var beyond && beyond > layout.ToleranceMetres)
                yield return Breach("boundary", beyond, AtBoundary(distances.Site, beyond));
            foreach (var (exclusion, metres) in distances.InsideExclusions(position))
            {
                if (metres > layout.ToleranceMetres)
                    yield return Breach(
                        "exclusion",
                        metres,
                        AtExclusion(distances.Site.Exclusions[exclusion], metres),
                        exclusion
                    );
            }
            if (distances.OffGrid(position) is var off && off > layout.ToleranceMetres)
                yield return Breach("grid", off, $"{off:0.###} m from the nearest point of site.grid");

            Violation Breach(string kind, double metres, string where, int? other = null) =>
                new(kind, metres, $"{layout.NameOf(turbine)} is {where}", turbine, other);
        }
    }

    private static string AtBoundary(Site site, double shortfall)
    {
        var files = string.Join(
            " and ",
            site.Boundary.Select(parcel => parcel.Source?.File).OfType<string>().Distinct()
        );
        var boundary = Provenance.Of("boundary", files == "" ? null : new(files));
        var inside = site.Setback - shortfall;
        var required = site.Setback > 0 ? $", and must be {site.Setback:0.###} m inside it" : "";
        return $"{Math.Abs(inside):0.###} m {(inside < 0 ? "outside" : "inside")} {boundary}{required}";
    }

    private static string AtExclusion(Shape exclusion, double shortfall)
    {
        var distance = exclusion.Margin - shortfall;
        var side =
            exclusion.Kind == ShapeKind.Point ? "from the centre of"
            : distance < 0 && exclusion.Kind == ShapeKind.Polygon ? "inside"
            : "from";
        var required = exclusion.Margin > 0 ? $", and must keep {exclusion.Margin:0.###} m from it" : "";
        return $"{Math.Abs(distance):0.###} m {side} {Provenance.Of("exclusion", exclusion.Source)}{required}";
    }
}
