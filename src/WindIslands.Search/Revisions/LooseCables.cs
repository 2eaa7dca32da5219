using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Randomness;
using WindIslands.Search.Routing;

namespace WindIslands.Search.Revisions;

/// <summary>
/// Connects the turbines that have no cable, each in turn where that is cheapest by its real way round the cables that
/// stay. Nodes are the turbines and then the substations.
/// </summary>
internal sealed class LooseCables
{
    private const int None = -1;
    private const int Sweeps = 3;
    private const int Neighbours = 10;

    /// <summary>The metres that a new cable keeps from a node, beyond any clearance.</summary>
    private const double Margin = 0.25;

    // In metres of the dearest cable. A crossing of two new cables means a detour, an old cable that needs a larger type
    // is worse than any length, and a broken rule is worse still.
    private const double CrossingToll = 2e3;
    private const double UpgradeToll = 1e5;
    private const double RuleToll = 1e7;

    private readonly OldNetwork _old;
    private readonly Layout _farm;
    private readonly Cable?[] _staying;
    private readonly HashSet<(int Turbine, int Parent)> _barred;
    private readonly CableTariff _tariff;
    private readonly AreaEdges _edges;
    private readonly LaidObstacles _obstacles;
    private readonly Point[] _nodes;
    private readonly int[] _loose;
    private readonly int[] _parents;
    private readonly int[] _children;
    private readonly int[] _loads;
    private readonly double[] _metres;
    private readonly Dictionary<(int, int), Point[]?> _paths = [];

    /// <param name="staying">By turbine; null where it has none.</param>
    public LooseCables(OldNetwork old, Layout farm, Cable?[] staying, HashSet<(int Turbine, int Parent)> barred)
    {
        (_old, _farm, _staying, _barred, _tariff) = (old, farm, staying, barred, old.Router.Tariff);
        _edges = old.Router.Area.Reaching([.. farm.Positions]).Edges;
        _nodes = [.. farm.Positions, .. old.Substations.Select(one => one.Position)];
        _obstacles = new(_nodes, Radii(old.Router.Rules.Berth));
        _loose = [.. Enumerable.Range(0, farm.Count).Where(turbine => staying[turbine] is null)];
        (_parents, _children) = (Array.ConvertAll(_nodes, _ => None), new int[_nodes.Length]);
        (_loads, _metres) = ([.. farm.Select(turbine => _tariff.LoadOf(turbine.Type))], new double[farm.Count]);
        foreach (var (turbine, cable) in staying.Index().Where(each => each.Item is not null))
        {
            var parent = NodeOf(cable!.Parent);
            _obstacles.Lay(turbine, parent, Array.ConvertAll(cable.Via, bend => new Corner(bend)));
            Attach(turbine, parent, [_nodes[turbine], .. cable.Via, _nodes[parent]]);
        }
    }

    /// <summary>Call once. A cable that finds no way is left straight, for the check to find.</summary>
    /// <param name="parents">As in <see cref="Cable"/>: where the cables lead at first, or null.</param>
    public CableNetwork Laid(int?[] parents, RandomStream random)
    {
        foreach (var turbine in _loose)
        {
            if (parents[turbine] is { } parent && !LeadsTo(NodeOf(parent), turbine))
                Attach(turbine, NodeOf(parent), [_nodes[turbine], _nodes[NodeOf(parent)]]);
        }
        for (var sweep = 0; sweep < Sweeps; sweep++)
            Array.ForEach(random.Shuffled(_loose), Rejoin);

        var bends = Array.ConvertAll(_staying, cable => cable?.Via);
        foreach (var turbine in _loose.OrderBy(turbine => (_parents[turbine] >= _farm.Count, _metres[turbine])))
        {
            var found = PathSearch.Find(_edges, _obstacles, _nodes, turbine, _parents[turbine]) ?? [];
            _obstacles.Lay(turbine, _parents[turbine], found);
            bends[turbine] = Array.ConvertAll(found, bend => bend.Position);
        }
        Point[][] paths =
        [
            .. bends.Select(Point[] (via, turbine) => [_nodes[turbine], .. via!, _nodes[_parents[turbine]]]),
        ];
        paths = Separated(paths, pushesOld: false) ?? Separated(paths, pushesOld: true) ?? paths;
        return WithTypes([.. paths.Select((path, turbine) => new Cable(ParentOf(turbine), path[1..^1]))]);
    }

    private double[] Radii(double clearance) =>
        [.. _nodes.Select((_, node) => Margin + (node < _farm.Count ? clearance : 0))];

    /// <returns>Null if the new cables have no room for their separation.</returns>
    private Point[][]? Separated(Point[][] paths, bool pushesOld)
    {
        if (_old.Router.Rules is not { Separation: { } separation, Clearance: var clearance })
            return paths;
        Point[][] spread = [.. paths];
        var spreading = new CableSpreading(separation, _edges, _nodes, Radii(clearance), _parents, spread)
        {
            IsOld = Array.ConvertAll(_staying, cable => cable is not null),
            PushesOld = pushesOld,
        };
        return spreading.Run() ? spread : null;
    }

    private int NodeOf(int parent) => parent < 0 ? _farm.Count + ~parent : parent;

    private int ParentOf(int turbine) =>
        _parents[turbine] < _farm.Count ? _parents[turbine] : ~(_parents[turbine] - _farm.Count);

    /// <summary>An old connection keeps its type for as long as that carries its load.</summary>
    private CableNetwork WithTypes(Cable[] cables)
    {
        var cheapest = _tariff.Schedule(new(_old.Substations, cables), _farm).Runs;
        foreach (var (turbine, old) in _old.InPlace(_farm).Index())
        {
            var type =
                old?.Parent == cables[turbine].Parent && Carries(old, turbine) ? old.Type : cheapest[turbine].Type;
            cables[turbine] = cables[turbine] with { Type = type };
        }
        return new(_old.Substations, cables);
    }

    private bool Carries(Cable cable, int turbine) => _loads[turbine] <= _tariff.CapacityOf(cable.Type!.Value);

    private void Rejoin(int turbine)
    {
        var before = _parents[turbine];
        if (before != None)
        {
            Carry(before, -_loads[turbine]);
            _children[before]--;
            _parents[turbine] = None;
        }

        var nearest = new Nearest(Neighbours);
        foreach (var other in Enumerable.Range(0, _farm.Count).Where(other => !LeadsTo(other, turbine)))
            nearest.Show(other, _nodes[turbine].SquaredDistanceTo(_nodes[other]));
        int[] parents = [.. nearest.Nodes, .. Enumerable.Range(_farm.Count, _old.Substations.Length), before];

        // A real way is dear to find, and none is shorter than the straight one.
        var price = _tariff.PriceAt(_loads[turbine]);
        var joints = parents.Except([None]).Select(parent => (Parent: parent, Least: LeastCost(turbine, parent)));
        var (best, bestPath, least) = (None, Array.Empty<Point>(), double.PositiveInfinity);
        foreach (var (parent, bound) in joints.OrderBy(joint => joint.Least).TakeWhile(joint => joint.Least < least))
        {
            var found = PathBetween(turbine, parent);
            var path = found ?? [_nodes[turbine], _nodes[parent]];
            var detour = Polyline.Length(path) - _nodes[turbine].DistanceTo(_nodes[parent]);
            var cost =
                bound + price * detour + Toll(found is null ? RuleToll : CrossingToll * Crossings(turbine, path));
            if (cost < least)
                (best, bestPath, least) = (parent, path, cost);
        }
        Attach(turbine, best, bestPath);
    }

    private double LeastCost(int turbine, int parent)
    {
        var rules = _old.Router.Rules;
        var isFull =
            parent >= _farm.Count
                ? _children[parent] >= rules.Feeders
                : rules.Topology == CableTopology.Radial && _children[parent] > 0;
        var isBarred = _barred.Contains((turbine, parent < _farm.Count ? parent : ~(parent - _farm.Count)));
        var upstream = Carry(parent, _loads[turbine]);
        Carry(parent, -_loads[turbine]);
        return upstream
            + _tariff.PriceAt(_loads[turbine]) * _nodes[turbine].DistanceTo(_nodes[parent])
            + Toll(isFull || isBarred ? RuleToll : 0);
    }

    private double Toll(double metres) => metres * _tariff.PriceAt(_tariff.Capacity);

    private Point[]? PathBetween(int turbine, int parent)
    {
        if (!_paths.TryGetValue((turbine, parent), out var path))
            _paths[(turbine, parent)] = path = PathSearch.Find(_edges, _obstacles, _nodes, turbine, parent) is { } bends
                ? [_nodes[turbine], .. bends.Select(bend => bend.Position), _nodes[parent]]
                : null;
        return path;
    }

    private int Crossings(int turbine, Point[] path)
    {
        var crossings = 0;
        foreach (var other in _loose)
        {
            var its = other == turbine ? [] : _paths.GetValueOrDefault((other, _parents[other])) ?? [];
            for (var i = 1; i < path.Length; i++)
            {
                for (var j = 1; j < its.Length; j++)
                    crossings += Polyline.Cross(path[i - 1], path[i], its[j - 1], its[j]) ? 1 : 0;
            }
        }
        return crossings;
    }

    private bool LeadsTo(int node, int turbine)
    {
        while (node != None && node != turbine)
            node = _parents[node];
        return node == turbine;
    }

    private void Attach(int turbine, int parent, Point[] path)
    {
        (_parents[turbine], _metres[turbine]) = (parent, Polyline.Length(path));
        _children[parent]++;
        Carry(parent, _loads[turbine]);
    }

    /// <summary>Adds a load to every cable from a node towards its substation.</summary>
    /// <returns>What they cost more.</returns>
    private double Carry(int node, int load)
    {
        var change = 0.0;
        for (; node != None && node < _farm.Count; node = _parents[node])
        {
            change -= CostOf(node);
            _loads[node] += load;
            change += CostOf(node);
        }
        return change;
    }

    private double CostOf(int turbine) =>
        _staying[turbine] is { } cable && Carries(cable, turbine)
            ? 0
            : _metres[turbine] * _tariff.PriceAt(_loads[turbine])
                + Toll(_staying[turbine] is null ? 0 : UpgradeToll)
                + Toll(RuleToll * Math.Max(0, _loads[turbine] - _tariff.Capacity));
}
