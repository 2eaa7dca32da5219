using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Pricing;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>
/// Turbines stand where a cable can reach them, and are no more than the feeders can carry. A network itself is held to
/// its rules by <see cref="NetworkCheck"/>.
/// </summary>
internal sealed class CableConstraint : Constraint
{
    public const string Kind = "cable-reach";

    /// <summary>The search keeps turbines this many clearances from a substation, so that feeders can pass.</summary>
    private const double BerthInClearances = 2;

    private readonly Study _study;
    private readonly CableRouter _router;
    private readonly CableRules _rules;

    /// <summary>That which the feeders have left for new turbines; null for any.</summary>
    private readonly long? _spareLoad;

    /// <exception cref="InputException">No layout could be connected.</exception>
    private CableConstraint(Study study, CableRouter router)
    {
        _study = study;
        _router = router;
        _rules = router.Rules;
        _spareLoad =
            (long?)_rules.Feeders * _rules.SubstationCount * router.Tariff.Capacity - LoadOf(study.BuiltLayout());
        if (Array.Find(_rules.Substations, one => !router.Area.Contains(one.Position)) is { } outside)
        {
            throw new InputException(
                $"cables.substations: {outside.Name} stands {WhereBarred(outside.Position)}, so no cable can reach it. Check its coordinates."
            );
        }
    }

    public static ModelDescriptor<ConstraintFactory> Descriptor { get; } =
        new(Kind, "Cables can reach every turbine.", [], (study, _) =>
            study.Router() is { } router ? new CableConstraint(study, router) : null
        );

    public override bool IsOfPlaces => true;

    public override MoveFilter Filter
    {
        get
        {
            var berth = Math.Max(BerthInClearances * _rules.Clearance, _study.Turbine.Diameter / 2);
            var substations = Array.ConvertAll(_rules.Substations, one => one.Position);
            var isWalled = _rules.Obstacles.Length > 0 || _rules.Area is [_, ..];
            return (turbine, _) =>
                KeepsAway(turbine.Position, substations, berth)
                && (!isWalled || _router.Area.Reaches(turbine.Position));
        }
    }

    public override TypeFilter? TypeFilter =>
        _spareLoad is { } spare && _study.Mix?.IsChosenBySearch() == true
            ? (type, others) => _router.Tariff.LoadOf(type) + LoadOf(others) <= spare
            : null;

    public override IEnumerable<Violation> Check(Inspection layout)
    {
        var area = _router.Area.Reaching([.. layout.Turbines.Positions]);
        foreach (var (index, (position, _)) in layout.Turbines.Index())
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

    public override int MostTurbines(TurbineCount asked)
    {
        var spacing = _study.SpacingRule().Narrowest;
        if (spacing <= _rules.Clearance)
            throw new InputException(
                $"cables.clearance: {_rules.Clearance} m is no less than the {spacing:0.#} m at which turbines may stand, so cables could not reach them. Lower it, or raise site.spacing."
            );
        var lightest = _study.PlacedMix().Types.MinBy(_router.Tariff.LoadOf);
        var perFeeder = _router.Tariff.Capacity / _router.Tariff.LoadOf(lightest);
        var built = _study.BuiltLayout().Count;
        RefuseOverload(_router, _study.Types(), [.. FewestOf(asked.Min, lightest), .. _study.BuiltLayout()]);
        var most = (long?)_rules.Feeders * _rules.SubstationCount * perFeeder - built;
        return (int)Math.Clamp(most ?? asked.Max, asked.Min, asked.Max);
    }

    /// <exception cref="InputException">The cables cannot carry the farm, however they are routed.</exception>
    public static void RefuseOverload(CableRouter router, TurbineType[] types, Layout farm)
    {
        var (rules, tariff) = (router.Rules, router.Tariff);
        var loads = farm.Select(turbine => tariff.LoadOf(turbine.Type)).ToArray();
        if (loads.Max() > tariff.Capacity)
        {
            var largest = types[farm.MaxBy(turbine => tariff.LoadOf(turbine.Type)).Type];
            throw new InputException(
                $"cables.types: none carries even one {largest.Name} of {largest.RatedKw() / 1000} MW. Check their mw."
            );
        }
        var needed = Math.Max(
            Math.Ceiling((double)loads.Sum() / tariff.Capacity),
            Math.Ceiling((double)farm.Count / (tariff.Capacity / loads.Min()))
        );
        if (needed > (long?)rules.Feeders * rules.SubstationCount)
        {
            throw new InputException(
                $"cables.feeders: {Plural.Of(farm.Count, "turbine")} need at least {needed} feeders of the largest cable type, and "
                    + $"{rules.Feeders} on each of {Plural.Of(rules.SubstationCount, "substation")} are too few. Allow more, or add a larger type."
            );
        }
    }

    private static bool KeepsAway(Point position, Point[] substations, double metres)
    {
        foreach (var substation in substations)
        {
            if (substation.SquaredDistanceTo(position) < metres * metres)
                return false;
        }
        return true;
    }

    /// <summary>The lightest turbines that a search could place.</summary>
    private IEnumerable<Turbine> FewestOf(int count, int lightest) =>
        _study.Mix is { Counts: { } counts } mix
            ? mix
                .Types.Zip(counts, (type, many) => Enumerable.Repeat(new Turbine(default, type), many))
                .SelectMany(same => same)
            : Enumerable.Repeat(new Turbine(default, lightest), count);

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

    private int LoadOf(ReadOnlySpan<Turbine> turbines)
    {
        var load = 0;
        foreach (var turbine in turbines)
            load += _router.Tariff.LoadOf(turbine.Type);
        return load;
    }
}
