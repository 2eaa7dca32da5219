using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Turbines stand inside the boundary, outside the exclusions, and on the grid if there is one. The search space offers
/// no other place, so no move breaks it.
/// </summary>
internal sealed class SiteConstraint(Site site) : Constraint
{
    private readonly SiteDistances _distances = new(site);

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new("site", "Turbines stand on the buildable site.", [], (study, _) => new SiteConstraint(study.Site));

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        foreach (var (turbine, position) in layout.Turbines.Positions.Index())
        {
            foreach (var (kind, metres, where, other) in DistancesOf(position))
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

    private IEnumerable<(string Kind, double Metres, string Where, int? Other)> DistancesOf(Point position)
    {
        yield return ("boundary", _distances.OutsideBoundary(position), "outside the site", null);
        foreach (var (exclusion, metres) in _distances.InsideExclusions(position))
            yield return ("exclusion", metres, "inside an exclusion", exclusion);
        yield return ("grid", _distances.OffGrid(position), "off the grid", null);
    }
}
