using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Index.Strtree;
using NetTopologySuite.Operation.Overlay;
using NetTopologySuite.Operation.OverlayNG;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Sites;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Constraints;

/// <summary>Checks any network against a study's rules for cables. It shares none of the router's geometry but the area.</summary>
internal sealed class NetworkCheck(
    CableRouter router,
    NamedLayout farm,
    CableSchedule schedule,
    CoordinateFrame frame,
    double toleranceMetres
)
{
    private readonly CableRules _rules = router.Rules;
    private readonly CableNetwork _network = schedule.Network;
    private readonly LineString[] _lines = Array.ConvertAll(schedule.Runs, run => new LineString(
        Array.ConvertAll(run.Path, SiteGeometry.ToCoordinate)
    ));

    public Violation[] Violations()
    {
        Violation[] crossings = [.. Crossings()];
        var tooNear = TooNear().ExceptBy(crossings.Select(Pair), Pair);
        return
        [
            .. Overloads(),
            .. Branches(),
            .. ExtraFeeders(),
            .. crossings,
            .. tooNear,
            .. NearMisses(),
            .. Trespasses(),
        ];

        static (int?, int?) Pair(Violation breach) => (breach.Turbine, breach.Other);
    }

    private string CableOf(int turbine) => $"cable from {farm.NameOf(turbine)}";

    private IEnumerable<Violation> Overloads()
    {
        var loads = router.Tariff.Loads(_network, farm.Turbines);
        foreach (var (turbine, run) in schedule.Runs.Index())
        {
            if (loads[turbine] <= router.Tariff.CapacityOf(run.Type))
                continue;
            var type = _rules.Types[run.Type];
            var (carried, most, unit) = type.Mw is { } mw
                ? (run.LoadMw, mw, "MW")
                : (run.Load, type.Turbines!.Value, "turbines");
            yield return new(
                "cable-capacity",
                carried - most,
                $"The {CableOf(turbine)} carries {carried:0.###} {unit}, and {type.Name} takes {most}",
                turbine
            );
        }
    }

    private IEnumerable<Violation> Branches() =>
        from joint in _network.Cables.CountBy(cable => cable.Parent)
        where _rules.Topology == CableTopology.Radial && joint.Key >= 0 && joint.Value > 1
        select new Violation(
            "cable-topology",
            joint.Value - 1,
            $"The cables branch at {farm.NameOf(joint.Key)}, and the topology is radial",
            joint.Key
        );

    private IEnumerable<Violation> ExtraFeeders() =>
        from joint in _network.Cables.CountBy(cable => cable.Parent)
        where joint.Key < 0 && joint.Value > _rules.Feeders
        select new Violation(
            "cable-feeders",
            joint.Value - _rules.Feeders!.Value,
            $"{_network.Substations[~joint.Key].Name} has {joint.Value} feeders, and the limit is {_rules.Feeders}"
        );

    private IEnumerable<Violation> Crossings() =>
        from pair in CableCrossings.Among([.. schedule.Runs.Select(run => run.Path)], toleranceMetres)
        select new Violation(
            "cable-crossing",
            1,
            $"The {CableOf(pair.First)} crosses that from {farm.NameOf(pair.Second)}",
            pair.First,
            pair.Second
        );

    private IEnumerable<Violation> TooNear() =>
        _rules.Separation is not { } separation
            ? []
            : from pair in SeparationCheck.Breaches(schedule, separation, toleranceMetres)
            let at = frame.ToMap(pair.Where)
            select new Violation(
                "cable-separation",
                separation.Metres - pair.Metres,
                $"The {CableOf(pair.First)} passes {pair.Metres:0.##} m from that from {farm.NameOf(pair.Second)} at x {at.X:0}, y {at.Y:0}, and the separation is {separation.Metres} m",
                pair.First,
                pair.Second
            );

    private IEnumerable<Violation> NearMisses()
    {
        var towers = farm
            .Turbines.Positions.Select(position => new NetTopologySuite.Geometries.Point(position.ToCoordinate()))
            .ToArray();
        var index = new STRtree<int>();
        foreach (var (turbine, tower) in towers.Index())
            index.Insert(tower.EnvelopeInternal, turbine);
        foreach (var (turbine, line) in _lines.Index())
        {
            var reach = line.EnvelopeInternal.Copy();
            reach.ExpandBy(_rules.Clearance);
            foreach (var other in index.Query(reach).Order().Except([turbine, _network.Cables[turbine].Parent]))
            {
                var metres = line.Distance(towers[other]);
                if (_rules.Clearance - metres > toleranceMetres)
                    yield return new(
                        "cable-clearance",
                        _rules.Clearance - metres,
                        $"The {CableOf(turbine)} passes {metres:0.##} m from {farm.NameOf(other)}, and the clearance is {_rules.Clearance} m",
                        turbine,
                        other
                    );
            }
        }
    }

    private IEnumerable<Violation> Trespasses()
    {
        var area = router.Area.Reaching([
            .. farm.Turbines.Positions,
            .. _network.Substations.Select(one => one.Position),
        ]);
        if (area.Free is not { } free)
            yield break;
        var prepared = PreparedGeometryFactory.Prepare(free);
        var tolerated = new Lazy<Geometry>(() => free.Buffer(toleranceMetres));
        foreach (var (turbine, line) in _lines.Index().Where(each => !prepared.Covers(each.Item)))
        {
            var outside = OverlayNGRobust.Overlay(line, tolerated.Value, SpatialFunction.Difference);
            var inObstacles = OverlayNGRobust.Overlay(outside, area.Obstacles, SpatialFunction.Intersection).Length;
            if (inObstacles > 0)
                yield return new(
                    "cable-obstacle",
                    inObstacles,
                    $"The {CableOf(turbine)} runs {inObstacles:0.##} m through {_rules.ObstaclesAt(line) ?? "an obstacle"}",
                    turbine
                );
            if (outside.Length - inObstacles is var beyond && beyond > toleranceMetres)
                yield return new(
                    "cable-area",
                    beyond,
                    $"The {CableOf(turbine)} runs {beyond:0.##} m outside the {(_rules.Area is null ? "site" : "cables' area")}",
                    turbine
                );
        }
    }
}
