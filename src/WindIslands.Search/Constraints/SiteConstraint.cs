using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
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
        new("site", "Turbines stand on the buildable site.", [], (study, _) =>
            new SiteConstraint(study.Site, study.Types())
        );

    public override bool IsOfPlaces => true;

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        foreach (var (turbine, (position, type)) in layout.NewTurbines)
        {
            foreach (var (kind, metres, where, other) in DistancesOf(position, _byType[type]))
            {
                if (metres > layout.ToleranceMetres)
                    yield return new(
                        kind,
                        metres,
                        $"{layout.NameOf(turbine)} is {metres:0.###} m {where}",
                        turbine,
                        other
                    );
            }
        }
    }

    private static IEnumerable<(string Kind, double Metres, string Where, int? Other)> DistancesOf(
        Point position,
        SiteDistances distances
    )
    {
        yield return ("boundary", distances.OutsideBoundary(position), "outside the site", null);
        foreach (var (exclusion, metres) in distances.InsideExclusions(position))
            yield return ("exclusion", metres, "inside an exclusion", exclusion);
        yield return ("grid", distances.OffGrid(position), "off the grid", null);
    }
}
