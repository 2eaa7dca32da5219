using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Limits;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

internal sealed class CableConstraint(Study study, CableRouter router) : Constraint
{
    public const string Kind = "cable-reach";

    /// <summary>The search keeps turbines this many clearances from a substation, so that feeders can pass.</summary>
    private const double BerthInClearances = 2;

    private readonly CableRules _rules = router.Rules;

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Cables can reach every turbine.", [], study =>
            study.Router() is { } router ? new CableConstraint(study, router).Checked() : null
        );

    public override Scope Scope => Scope.Places;

    public override Limit[] Limits()
    {
        var berth = Math.Max(BerthInClearances * _rules.Berth, study.Turbine.Diameter / 2);
        var substations = Array.ConvertAll(_rules.Substations, one => one.Position);
        var isWalled = _rules.Obstacles.Length > 0 || _rules.Area is [_, ..];
        return
        [
            new Siting(
                (turbine, _) =>
                    KeepsAway(turbine.Position, substations, berth)
                    && (!isWalled || router.Area.Reaches(turbine.Position))
            ),
        ];
    }

    public override IEnumerable<Violation> Check(EvaluatedLayout layout)
    {
        var area = router.Area.Reaching([.. layout.Layout.Positions]);
        foreach (var (index, (position, _)) in layout.Layout.Index())
        {
            if (!area.Reaches(position))
                yield return new(
                    Kind,
                    double.PositiveInfinity,
                    $"{layout.NameOf(index)} {WhyUnreached(area, position)}",
                    index
                );
            foreach (var substation in _rules.Substations)
            {
                var shortfall = _rules.Clearance - substation.Position.DistanceTo(position);
                if (shortfall > layout.ToleranceMetres)
                    yield return new(
                        Kind,
                        shortfall,
                        $"{layout.NameOf(index)} is {_rules.Clearance - shortfall:0.###} m from {substation.Name}, and cables.clearance is {_rules.Clearance} m",
                        index
                    );
            }
        }
    }

    /// <exception cref="InputException">No layout could be connected.</exception>
    private CableConstraint Checked() =>
        Array.Find(_rules.Substations, one => !router.Area.Contains(one.Position)) is { } outside
            ? throw new InputException(
                $"cables.substations: {outside.Name} stands {WhereBarred(outside.Position)}, so no cable can reach it. Check its coordinates."
            )
            : this;

    private static bool KeepsAway(Point position, Point[] substations, double metres)
    {
        foreach (var substation in substations)
        {
            if (substation.SquaredDistanceTo(position) < metres * metres)
                return false;
        }
        return true;
    }

    private string WhyUnreached(CableArea area, Point position)
    {
        if (area.Contains(position))
            return "is walled off from every substation by cables.obstacles or the edge of the cables' area";
        return $"stands {WhereBarred(position)}";
    }

    private string WhereBarred(Point position) =>
        _rules.ObstaclesAt(SiteGeometry.Figure(Shape.Circle(position, radius: 0))) is { } obstacles
            ? $"in {obstacles}, where no cable may run"
        : _rules.Area is null or [] ? "at the edge of one of cables.obstacles"
        : "outside cables.area";
}
