using System.Runtime.CompilerServices;
using WindIslands.Farm.Cables;

namespace WindIslands.Search.Routing;

/// <summary>Where a turbine could join a <see cref="CableTree"/>.</summary>
/// <param name="Child">The turbine whose cable it would break into; <see cref="CableTree.None"/> if it is a new end.</param>
/// <param name="Cost">What the tree would cost more, with any toll.</param>
internal readonly record struct Joint(int Parent, int Child, double Cost);

/// <summary>
/// A network's connections, with their loads and cost kept up to date as turbines leave and join. It knows nothing of
/// crossings. Nodes are the turbines and then the substations.
/// </summary>
internal sealed class CableTree
{
    public const int None = -1;

    private readonly CableTariff _tariff;
    private readonly Distances _distances;
    private readonly bool _isRadial;
    private readonly int _mostFeeders;
    private readonly Node[] _nodes;

    public CableTree(CableRules rules, CableTariff tariff, Distances distances)
    {
        _tariff = tariff;
        _distances = distances;
        _isRadial = rules.Topology == CableTopology.Radial;
        _mostFeeders = rules.MostFeeders ?? int.MaxValue;
        _nodes = new Node[distances.Nodes.Length];
        Turbines = _nodes.Length - rules.SubstationCount;
        Clear();
    }

    /// <summary>The nodes that are not substations, whether they have joined or not.</summary>
    public int Turbines { get; }

    public double Metres { get; private set; }

    /// <summary>With the tolls.</summary>
    public double Cost => CostAt(Toll);

    /// <summary>What each unit of load costs that a feeder carries beyond its capacity.</summary>
    public double Toll { get; set; }

    public int Overload { get; private set; }

    private double CableCost { get; set; }

    public double CostAt(double toll) => CableCost + toll * Overload;

    public int ParentOf(int turbine) => _nodes[turbine].Parent;

    public int FirstChildOf(int node) => _nodes[node].FirstChild;

    public int NextSiblingOf(int turbine) => _nodes[turbine].NextSibling;

    public int ChildrenOf(int node) => _nodes[node].Children;

    public bool Holds(int turbine) => _nodes[turbine].Parent != None;

    public bool IsHead(int turbine) => _nodes[turbine].Parent >= Turbines;

    /// <summary>Of a metre of the cable from a turbine to its parent.</summary>
    public double PriceAbove(int turbine) => _tariff.PriceAt(_nodes[turbine].Load);

    /// <summary>The turbine at which a turbine's feeder starts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int HeadOf(int turbine)
    {
        while (_nodes[turbine].Parent < Turbines)
            turbine = _nodes[turbine].Parent;
        return turbine;
    }

    public void Clear()
    {
        Array.Fill(
            _nodes,
            new()
            {
                Parent = None,
                FirstChild = None,
                NextSibling = None,
            }
        );
        (CableCost, Metres, Overload) = (0, 0, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyFrom(CableTree other)
    {
        other._nodes.AsSpan().CopyTo(_nodes);
        (CableCost, Metres, Overload) = (other.CableCost, other.Metres, other.Overload);
    }

    /// <summary>Takes a turbine out. Its child that is nearest to its parent takes its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Remove(int turbine)
    {
        var parent = _nodes[turbine].Parent;
        var heir = _nodes[turbine].FirstChild;
        for (var child = heir; child != None; child = _nodes[child].NextSibling)
        {
            if (child != heir && _distances.Between(child, parent) < _distances.Between(heir, parent))
                heir = child;
        }
        Detach(turbine);
        if (heir == None)
            return;
        Detach(heir);
        while (_nodes[turbine].FirstChild is not None and var child)
        {
            Detach(child);
            Attach(child, heir);
        }
        Attach(heir, parent);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Join(int turbine, int load, Joint joint)
    {
        _nodes[turbine].Load = load;
        if (joint.Child != None)
        {
            Detach(joint.Child);
            Attach(joint.Child, turbine);
        }
        Attach(turbine, joint.Parent);
    }

    /// <summary>Takes the lengths of a turbine's cables anew, after it has moved.</summary>
    public void Remeasure(int turbine)
    {
        RemeasureAbove(turbine);
        for (var child = _nodes[turbine].FirstChild; child != None; child = _nodes[child].NextSibling)
            RemeasureAbove(child);
    }

    /// <summary>The cheapest joint for a turbine that is out: on a feeder, as a new one, or at one of some turbines.</summary>
    /// <param name="near">Those that are out are passed over.</param>
    /// <returns>One of infinite cost if the limit on feeders leaves none.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Joint CheapestJoint(int turbine, int load, ReadOnlySpan<int> near)
    {
        var best = new Joint(None, None, double.PositiveInfinity);
        foreach (var other in near)
        {
            if (_nodes[other].Parent != None)
                CompareJointsAt(other, turbine, load, ref best);
        }
        for (var substation = Turbines; substation < _nodes.Length; substation++)
        {
            var ownFeeder = _distances.Between(turbine, substation) * _tariff.PriceAt(load);
            if (ownFeeder < best.Cost && _nodes[substation].Children < _mostFeeders)
                best = new(substation, None, ownFeeder);
            for (var head = _nodes[substation].FirstChild; head != None; head = _nodes[head].NextSibling)
            {
                if (_nodes[head].Load + load <= _tariff.Capacity)
                    CompareJointsAt(head, turbine, load, ref best);
            }
        }
        return best;
    }

    /// <summary>What the cables would be longer with a turbine at a joint.</summary>
    public double MetresAdded(int turbine, Joint joint) =>
        _distances.Between(turbine, joint.Parent)
        + (joint.Child == None ? 0 : _distances.Between(turbine, joint.Child) - _nodes[joint.Child].Metres);

    /// <summary>A turbine can hang on another, or break into the cable above it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void CompareJointsAt(int other, int turbine, int load, ref Joint best)
    {
        var nodes = _nodes;
        ref var node = ref nodes[other];
        var upstream = 0.0;
        var headLoad = node.Load;
        for (var above = node.Parent; above < Turbines; above = nodes[above].Parent)
        {
            headLoad = nodes[above].Load;
            upstream += nodes[above].Metres * (_tariff.PriceAt(headLoad + load) - _tariff.PriceAt(headLoad));
        }
        upstream += Toll * (Excess(headLoad + load) - Excess(headLoad));
        if (upstream >= best.Cost)
            return;

        var (before, after) = (_tariff.PriceAt(node.Load), _tariff.PriceAt(node.Load + load));
        var metres = _distances.Between(turbine, other);
        var hanging = upstream + node.Metres * (after - before) + metres * _tariff.PriceAt(load);
        if (hanging < best.Cost && !(_isRadial && node.Children > 0))
            best = new(other, None, hanging);
        var breaking = upstream + (metres - node.Metres) * before + _distances.Between(turbine, node.Parent) * after;
        if (breaking < best.Cost)
            best = new(node.Parent, other, breaking);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Excess(int load) => Math.Max(0, load - _tariff.Capacity);

    private void RemeasureAbove(int turbine)
    {
        ref var node = ref _nodes[turbine];
        SetMetres(ref node, _distances.Between(turbine, node.Parent));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void SetMetres(ref Node node, double metres)
    {
        var change = (double)(float)metres - node.Metres;
        CableCost += change * _tariff.PriceAt(node.Load);
        Metres += change;
        node.Metres = (float)metres;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Attach(int turbine, int parent)
    {
        ref var node = ref _nodes[turbine];
        node.Parent = parent;
        node.NextSibling = _nodes[parent].FirstChild;
        _nodes[parent].FirstChild = turbine;
        _nodes[parent].Children++;
        SetMetres(ref node, _distances.Between(turbine, parent));
        if (parent >= Turbines)
            Overload += Excess(node.Load);
        Carry(parent, node.Load);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Detach(int turbine)
    {
        ref var node = ref _nodes[turbine];
        ref var link = ref _nodes[node.Parent].FirstChild;
        while (link != turbine)
            link = ref _nodes[link].NextSibling;
        link = node.NextSibling;
        _nodes[node.Parent].Children--;
        SetMetres(ref node, 0);
        if (node.Parent >= Turbines)
            Overload -= Excess(node.Load);
        Carry(node.Parent, -node.Load);
        node.Parent = None;
    }

    /// <summary>Adds a load to every cable from a node up to its substation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Carry(int from, int load)
    {
        for (var at = from; at != None && at < Turbines; at = _nodes[at].Parent)
        {
            ref var node = ref _nodes[at];
            CableCost += node.Metres * (_tariff.PriceAt(node.Load + load) - _tariff.PriceAt(node.Load));
            if (node.Parent >= Turbines)
                Overload += Excess(node.Load + load) - Excess(node.Load);
            node.Load += load;
        }
    }

    /// <summary>A node, with the cable from it to its parent.</summary>
    private struct Node
    {
        public int Parent;
        public int FirstChild;
        public int NextSibling;
        public int Children;
        public int Load;
        public float Metres;
    }
}
