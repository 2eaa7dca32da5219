using System.Runtime.CompilerServices;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;

namespace WindIslands.Search.Routing;

/// <summary>
/// A quick estimate of the network of a layout that is being annealed. It follows the layout's moves with a tree of
/// straight cables, which may cross, and may overload a feeder at a toll. Slots are the scorer's; the built turbines follow.
/// </summary>
internal sealed class CableSketch : ICableEstimate
{
    /// <summary>A turbine looks for a joint at so many of the nearest.</summary>
    private const int Neighbours = 4;

    private readonly CableRules _rules;
    private readonly CableTariff _tariff;
    private readonly Layout _built;
    private readonly int _builtNearby;
    private readonly double _fullToll;
    private readonly Point[] _positions;
    private readonly CableTree _tree;
    private readonly Nearest _nearest = new(Neighbours);

    /// <summary>By slot, those in use first.</summary>
    private readonly int[] _nodeOf;
    private readonly int[] _builtNodes;
    private int _count;

    /// <summary>The tree before the last removal. A turbine that moves a little is cheapest back in that place.</summary>
    private readonly CableTree _beforeRemoval;

    /// <summary>The turbine that was removed; null after any other change.</summary>
    private Turbine? _removed;

    private Substation[] _substations = [];
    private GridConnection? _connection;

    /// <summary>Of the tree's cost, as it was in the connections last adopted. The rest is capital.</summary>
    private double _heatShare;

    /// <param name="builtNearby">Only so many of the built turbines, from the first, are near enough to be joined.</param>
    /// <param name="fullToll">For each unit of overload, at full strictness.</param>
    public CableSketch(CableRouter router, int capacity, Layout built, int builtNearby, double fullToll)
    {
        _builtNearby = Math.Min(builtNearby, built.Count);
        _fullToll = fullToll;
        _rules = router.Rules;
        _tariff = router.Tariff;
        _built = built;
        _nodeOf = new int[capacity + 1];
        _builtNodes = new int[built.Count];
        _positions = new Point[_nodeOf.Length + built.Count + router.Rules.SubstationCount];
        var distances = new Distances(_positions, edges: null);
        _tree = new(router.Rules with { Feeders = null }, _tariff, distances);
        _beforeRemoval = new(router.Rules, _tariff, distances);
    }

    /// <summary>The node that the next turbine gets, which is that of the last one removed.</summary>
    private int Spare => _nodeOf[_count];

    /// <summary>The connections as they stand.</summary>
    public CableNetwork Connections() =>
        CableConnections.Of(_tree, _substations, [.. _nodeOf.AsSpan(0, _count), .. _builtNodes]);

    /// <summary>Forgets all but the built turbines.</summary>
    public void Start(Substation[] substations)
    {
        (_substations, _connection, _heatShare) = (substations, _rules.ConnectionOf(substations), 0);
        _tree.Toll = 0;
        Clear();
    }

    /// <summary>Takes a farm with the given connections.</summary>
    public void Adopt(Layout farm, CableNetwork connections)
    {
        _substations = connections.Substations;
        _connection = _rules.ConnectionOf(_substations);
        _heatShare = _tariff.HeatShare(connections, farm);
        Renumber(farm.Count - _built.Count);
        _count = farm.Count - _built.Count;
        farm.Positions.ToArray().CopyTo(_positions, 0);
        CableConnections.Load(_tree, connections, turbine => _tariff.LoadOf(farm[turbine].Type));
    }

    public void SetStrictness(double strictness) => _tree.Toll = _beforeRemoval.Toll = strictness * _fullToll;

    public void Clear()
    {
        Renumber(newTurbines: 0);
        _count = 0;
        _tree.Clear();
        foreach (var (index, turbine) in _built.Index())
            Join(_builtNodes[index], turbine);
    }

    public CableTotal Of(ReadOnlySpan<Turbine> layout) => Total(_tree.Metres, _tree.Cost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CableTotal With(Turbine turbine)
    {
        var joint = CheapestJoint(Spare, turbine);
        var joined = _tree.Cost + joint.Cost;
        return PutBack(turbine) is { } back && back <= joined
            ? Total(_beforeRemoval.Metres, back)
            : Total(_tree.Metres + _tree.MetresAdded(Spare, joint), joined);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Turbine turbine)
    {
        var joint = CheapestJoint(Spare, turbine);
        if (PutBack(turbine) <= _tree.Cost + joint.Cost)
            _tree.CopyFrom(_beforeRemoval);
        else
            _tree.Join(Spare, _tariff.LoadOf(turbine.Type), joint);
        _count++;
        _removed = null;
    }

    /// <summary>The last takes its slot, as in a scorer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int slot, Turbine turbine)
    {
        _beforeRemoval.CopyFrom(_tree);
        _tree.Remove(_nodeOf[slot]);
        _count--;
        (_nodeOf[slot], _nodeOf[_count]) = (_nodeOf[_count], _nodeOf[slot]);
        _removed = turbine;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private CableTotal Total(double metres, double cost) =>
        new(metres, cost * (1 - _heatShare), cost * _heatShare, _connection);

    /// <summary>Gives the slots their nodes in order, with the built turbines' after so many.</summary>
    private void Renumber(int newTurbines)
    {
        for (var slot = 0; slot < _nodeOf.Length; slot++)
            _nodeOf[slot] = slot < newTurbines ? slot : slot + _built.Count;
        for (var index = 0; index < _built.Count; index++)
            _builtNodes[index] = newTurbines + index;
        foreach (var (index, substation) in _substations.Index())
            _positions[_tree.Turbines + index] = substation.Position;
        _removed = null;
    }

    private void Join(int node, Turbine turbine) =>
        _tree.Join(node, _tariff.LoadOf(turbine.Type), CheapestJoint(node, turbine));

    /// <summary>It leaves the node at the turbine's position.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Joint CheapestJoint(int node, Turbine turbine)
    {
        _positions[node] = turbine.Position;
        _nearest.Clear();
        foreach (var other in _nodeOf.AsSpan(0, _count))
            _nearest.Show(other, turbine.Position.SquaredDistanceTo(_positions[other]));
        foreach (var other in _builtNodes.AsSpan(0, _builtNearby))
        {
            if (_tree.Holds(other))
                _nearest.Show(other, turbine.Position.SquaredDistanceTo(_positions[other]));
        }
        return _tree.CheapestJoint(node, _tariff.LoadOf(turbine.Type), _nearest.Nodes);
    }

    /// <summary>The cost with the spare node, where it now stands, connected as the removed turbine was.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double? PutBack(Turbine turbine)
    {
        if (_removed is not { } removed || _tariff.LoadOf(removed.Type) != _tariff.LoadOf(turbine.Type))
            return null;
        _beforeRemoval.Remeasure(Spare);
        return _beforeRemoval.Cost;
    }
}
