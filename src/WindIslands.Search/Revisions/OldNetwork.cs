using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Changes;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Randomness;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Revisions;

/// <summary>The cables and substations of the design that is revised, under the study's rules. Thread-safe.</summary>
internal sealed class OldNetwork
{
    private readonly Succession _succession;
    private readonly FarmModels _models;
    private readonly NetworkConstraint _check;
    private readonly double _berth;

    /// <summary>By old row, with a feeder's end among the <see cref="Substations"/>. Null where there is none.</summary>
    private readonly Cable?[] _cables;

    /// <summary>The rows whose cables break a rule by their own course.</summary>
    private readonly HashSet<int> _faulty = [];

    public OldNetwork(Study study, NamedLayout old, Succession succession)
    {
        (Farm, _succession) = (old.Turbines, succession);
        Substations = SubstationsOf(study.Router()!, old);
        var settled = study.With(study.Router()!.Rules with { Substations = Substations, SubstationsToPlace = 0 });
        (Router, _models) = (settled.Router()!, new(settled));
        _check = new(settled, Router);
        if (study.Router()!.Rules.SubstationsToPlace > 0)
            _berth = Math.Max(study.Types().Max(type => type.Diameter), 2 * Router.Rules.Berth);
        _cables = new Cable?[Farm.Count];
        if (old.Network is not { } network)
            return;

        Schedule = Router.Tariff.Schedule(network, Farm);
        foreach (var (row, cable) in network.Cables.Index())
        {
            var end = cable.IsFeeder()
                ? Array.FindIndex(Substations, one => IsAt(one, Schedule.Runs[row].Path[^1]))
                : 0;
            _cables[row] =
                end < 0 ? null : new(cable.IsFeeder() ? ~end : cable.Parent, cable.Via, Schedule.Runs[row].Type);
        }

        // One that is only overloaded may stay where it is, as a larger type.
        var untyped = network with { Cables = Array.ConvertAll(network.Cables, cable => cable with { Type = null }) };
        _faulty = [.. Check(Farm, untyped).Where(each => each.Other is null).Select(each => each.Turbine ?? -1)];
        if (Router.Rules.Topology == CableTopology.Radial)
        {
            var branches = network.Cables.Index().GroupBy(each => each.Item.Parent, each => each.Index);
            _faulty.UnionWith(branches.Where(joint => joint.Key >= 0 && joint.Count() > 1).SelectMany(joint => joint));
        }
    }

    public Layout Farm { get; }

    /// <summary>Null where the old layout has no network.</summary>
    public CableSchedule? Schedule { get; }

    public Substation[] Substations { get; }

    /// <summary>It moves no substation.</summary>
    public CableRouter Router { get; }

    public Violation[] Check(Layout farm, CableNetwork network) =>
        [.. _check.Check(new(_models, new(farm) { Network = network }, EvaluatedLayout.UserTolerance))];

    /// <summary>For each turbine of a whole farm, its old cable if both ends stand where they stood.</summary>
    public Cable?[] InPlace(Layout farm)
    {
        int[] rows = [.. farm.Positions.Select(_succession.RowAt)];
        return [.. rows.Select(Following(rows, bypasses: false))];
    }

    /// <summary>The same without those that break a rule, whatever else is laid.</summary>
    public Cable?[] Sound(Layout farm)
    {
        Point[] moved = [.. farm.Positions.Where(position => _succession.RowAt(position) < 0)];
        return
        [
            .. InPlace(farm)
                .Zip(farm.Positions.Select(_succession.RowAt), (cable, row) =>
                    cable is null || _faulty.Contains(row) || moved.Any(position => Passes(row, position))
                        ? null
                        : cable
                ),
        ];
    }

    /// <summary>The old connections among the turbines' successors, wherever those stand.</summary>
    /// <param name="bypasses">Whether they pass over the turbines that have moved, as over those that are dropped.</param>
    public int?[] Connections(Layout farm, bool bypasses)
    {
        int[] rows = bypasses ? [.. farm.Positions.Select(_succession.RowAt)] : _succession.RowsOf(farm);
        return [.. rows.Select(Following(rows, bypasses: true)).Select(cable => cable?.Parent)];
    }

    /// <summary>How many cables differ, although both their ends stand where they stood.</summary>
    public int LostIn(Layout farm, CableNetwork network) =>
        InPlace(farm)
            .Zip(network.Cables)
            .Count(each =>
                each is ({ } old, var now)
                && (old.Parent != now.Parent || old.Type != now.Type || !old.Via.SequenceEqual(now.Via))
            );

    /// <summary>Whether a turbine at a place would stand on the old cable of a row.</summary>
    public bool Passes(int row, Point place)
    {
        var path = Schedule?.Runs[row].Path ?? [];
        for (var i = 1; i < path.Length; i++)
        {
            if (Polyline.SquaredDistance(place, path[i - 1], path[i]) < Router.Rules.Berth * Router.Rules.Berth)
                return true;
        }
        return false;
    }

    /// <summary>Whether a turbine at a place keeps as far from the placed substations as they kept from the turbines.</summary>
    public bool LeavesBerth(Point place)
    {
        foreach (var substation in Substations)
        {
            if (substation.Position.SquaredDistanceTo(place) < _berth * _berth)
                return false;
        }
        return true;
    }

    private static bool IsAt(Substation substation, Point place) => !LayoutChanges.Differ(substation.Position, place);

    /// <summary>Placed ones stay, unless no cable may run there any more.</summary>
    private static Substation[] SubstationsOf(CableRouter router, NamedLayout old)
    {
        if (router.Rules.SubstationsToPlace == 0)
            return router.Rules.Substations;
        if (old.Network is not { } network)
            return router.SubstationsFor(old.Turbines);
        if (network.Substations.Length != router.Rules.SubstationsToPlace)
            return Recounted(network.Substations, router.SubstationsFor(old.Turbines), router.Area);
        var moved = router.Reconnect(old.Turbines, network, trials: 0, new RandomStream(0)).Substations;
        return
        [
            .. network.Substations.Zip(moved, (one, other) =>
                router.Area.Reaches(one.Position) ? one : one with { Position = other.Position }
            ),
        ];
    }

    /// <summary>Each old one takes the part of the nearest of those that would be placed afresh.</summary>
    private static Substation[] Recounted(Substation[] old, Substation[] fresh, CableArea area)
    {
        var partners = new Assignment().Of(PlacesOf(old), PlacesOf(fresh));
        Substation[] staying =
        [
            .. partners
                .Where(index => index >= 0)
                .Order()
                .Select(index => old[index])
                .Where(one => area.Reaches(one.Position)),
        ];
        var further = fresh.Where((_, index) => partners[index] < 0 || !staying.Contains(old[partners[index]]));
        var names = Enumerable
            .InfiniteSequence(0, 1)
            .Select(Substation.DefaultName)
            .Except(old.Select(one => one.Name));
        return [.. staying, .. further.Zip(names, (one, name) => one with { Name = name })];

        static Turbine[] PlacesOf(Substation[] all) => Array.ConvertAll(all, one => new Turbine(one.Position));
    }

    /// <returns>From an old row to its cable, with the parent's index among the rows given.</returns>
    private Func<int, Cable?> Following(int[] rows, bool bypasses)
    {
        var indices = Array.ConvertAll(_cables, _ => -1);
        foreach (var (index, row) in rows.Index().Where(each => each.Item >= 0))
            indices[row] = index;
        return From;

        Cable? From(int row) =>
            (row < 0 ? null : _cables[row]) switch
            {
                { Parent: >= 0 and var parent } cable => indices[parent] >= 0 ? cable with { Parent = indices[parent] }
                : bypasses ? From(parent)
                : null,
                var feeder => feeder,
            };
    }
}
