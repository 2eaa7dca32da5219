using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Pricing;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Routing;

/// <summary>
/// Anneals a network's connections by ruin and recreation: each trial takes connected groups of turbines out of a few
/// neighbouring feeders, and lets them join again one by one where that is cheapest. It carries the string removals of
/// Christiaens and Vanden Berghe (2020) over to trees, and to prices that rise with the load.
/// </summary>
internal sealed class TreeAnnealer
{
    /// <summary>The turbines round one among which a ruin looks for feeders.</summary>
    private const int Neighbours = 32;

    /// <summary>Of those, the ones at which it looks for a joint.</summary>
    private const int JointNeighbours = 12;

    private const int MeanRuin = 10;
    private const int LargestGroup = 10;

    /// <summary>How often a turbine overlooks its nearest neighbours, so that it is not always greedy.</summary>
    private const double BlinkShare = 0.05;

    // In typical cables.
    private const double LastTemperature = 0.015;
    private const double DetourTemperature = 0.15;
    private const double OverloadToll = 1000;

    // While crossings are ignored, the toll for one turbine too many rises between these. Full feeders can then pass a
    // turbine along to one that has room.
    private const double FirstSoftToll = 0.5;
    private const double LastSoftToll = 100;

    private readonly Distances _distances;
    private readonly RandomStream _random;
    private readonly int[] _loads;
    private readonly int[] _all;
    private readonly int[][] _neighbours;
    private readonly double[] _toSubstation;
    private readonly double _typicalCost;
    private readonly int _perFeeder;
    private readonly int _mostFeeders;
    private readonly int _largestGroup;
    private readonly CableTree _current;
    private readonly CableTree _trial;
    private readonly CableTree _best;
    private readonly List<int> _removed = [];
    private readonly List<int> _ruinedHeads = [];
    private readonly List<int> _frontier = [];
    private readonly bool[] _isRemoved;
    private readonly double[] _order;

    public TreeAnnealer(CableRules rules, CableTariff tariff, Layout farm, Distances distances, RandomStream random)
    {
        _distances = distances;
        _random = random;
        _loads = [.. farm.Select(turbine => tariff.LoadOf(turbine.Type))];
        _all = [.. Enumerable.Range(0, farm.Count)];
        _neighbours = Array.ConvertAll(_all, NeighboursOf);
        _toSubstation = Array.ConvertAll(_all, turbine =>
            Enumerable.Range(farm.Count, rules.SubstationCount).Min(one => distances.Between(turbine, one))
        );
        var typicalMetres =
            farm.Count > 1
                ? _all.Average(turbine => farm[turbine].Position.DistanceTo(farm[_neighbours[turbine][0]].Position))
                : 1;
        _typicalCost = Math.Max(typicalMetres * tariff.PriceAt(tariff.Capacity / 2), FarmScale.LeastDivisor);
        _perFeeder = Math.Max(1, (int)(tariff.Capacity / _loads.Average()));
        _largestGroup = Math.Min(_perFeeder, LargestGroup);
        _mostFeeders = rules.MostFeeders ?? int.MaxValue;
        (_current, _trial, _best) = (NewTree(), NewTree(), NewTree());
        _isRemoved = new bool[farm.Count];
        _order = new double[farm.Count];

        CableTree NewTree() => new(rules, tariff, distances) { Toll = OverloadToll * _typicalCost };
    }

    /// <param name="start">Null to start from nothing. It may overload its feeders.</param>
    /// <returns>The best tree found, which is overloaded only if the limit on feeders left no other.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public CableNetwork Run(CableNetwork? start, Substation[] substations, Cooling cooling)
    {
        Initialise(start);
        _best.CopyFrom(_trial);
        var blindTrials = (int)(cooling.BlindShare * cooling.Trials);
        if (blindTrials > 0)
            Anneal(blindTrials, cooling.FirstTemperature, detours: null);
        var detours = new Detours(_distances, _all.Length, _typicalCost, cooling.Wariness)
        {
            Straits = cooling.Jams is [_, ..] jams ? new(_distances, _all.Length, jams) : null,
        };
        detours.Try(_best, limit: double.PositiveInfinity);
        detours.Keep(_best);
        Anneal(cooling.Trials - blindTrials, blindTrials > 0 ? DetourTemperature : cooling.FirstTemperature, detours);
        return CableConnections.Of(_best, substations, _all);
    }

    /// <summary>From the best tree to a better one.</summary>
    /// <param name="detours">Null to pay no heed to crossings.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Anneal(int trials, double firstTemperature, Detours? detours)
    {
        _current.CopyFrom(_best);
        var leastCost = _best.Cost + (detours?.Cost ?? 0);
        var temperature = firstTemperature * _typicalCost;
        var factor = Portable.Pow(LastTemperature / firstTemperature, 1.0 / Math.Max(1, trials));
        var toll = detours is null ? FirstSoftToll * _typicalCost / _loads.Average() : _best.Toll;
        var tollFactor = detours is null ? Portable.Pow(LastSoftToll / FirstSoftToll, 1.0 / trials) : 1;
        for (var trial = 0; trial < trials; trial++)
        {
            temperature *= factor;
            toll *= tollFactor;
            _trial.Toll = _current.Toll = toll;
            _trial.CopyFrom(_current);
            Ruin();
            Recreate();
            var allowed = _current.Cost + (detours?.Cost ?? 0) - temperature * Portable.Log(1 - _random.Uniform());
            if (_trial.Cost >= allowed || detours?.Try(_trial, limit: allowed - _trial.Cost) == false)
                continue;
            detours?.Keep(_trial);
            _current.CopyFrom(_trial);
            var cost = _current.CostAt(_best.Toll) + (detours?.Cost ?? 0);
            if (cost < leastCost)
            {
                leastCost = cost;
                _best.CopyFrom(_current);
            }
        }
    }

    private int[] NeighboursOf(int turbine)
    {
        var nearest = new Nearest(Neighbours);
        var nodes = _distances.Nodes;
        for (var other = 0; other < _all.Length; other++)
        {
            if (other != turbine)
                nearest.Show(other, nodes[turbine].SquaredDistanceTo(nodes[other]));
        }
        return [.. nearest.Nodes];
    }

    private void Initialise(CableNetwork? start)
    {
        _trial.Clear();
        if (start is null)
            Sweep();
        else
            CableConnections.Load(_trial, start, turbine => _loads[turbine]);
        for (var substation = _all.Length; substation < _distances.Nodes.Length; substation++)
            DissolveSurplusFeeders(substation);
    }

    /// <summary>A sketch may have more feeders than the limit, which no trial would mend.</summary>
    private void DissolveSurplusFeeders(int substation)
    {
        while (_trial.ChildrenOf(substation) > _mostFeeders)
        {
            var feeders = _all.GroupBy(_trial.HeadOf).Where(feeder => _trial.ParentOf(feeder.Key) == substation);
            int[] smallest = [.. feeders.MinBy(feeder => feeder.Count())!];
            Array.ForEach(smallest, _trial.Remove);
            foreach (var turbine in smallest)
                Join(turbine, _neighbours[turbine]);
        }
    }

    /// <summary>Fills one wedge round a substation after another, each from its far end (Gillett and Miller, 1974).</summary>
    private void Sweep()
    {
        var nodes = _distances.Nodes;
        var substations = Enumerable.Range(_all.Length, nodes.Length - _all.Length);

        foreach (var served in _all.GroupBy(turbine => substations.MinBy(one => _distances.Between(turbine, one))))
        {
            foreach (
                var wedge in served.OrderBy(turbine => (nodes[turbine] - nodes[served.Key]).Bearing()).Chunk(_perFeeder)
            )
            {
                foreach (var turbine in wedge.OrderByDescending(turbine => _toSubstation[turbine]))
                    Join(turbine, wedge);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ruin()
    {
        _removed.Clear();
        _ruinedHeads.Clear();
        var feeders = 1 + (int)(_random.Uniform() * (4.0 * MeanRuin / (1 + _largestGroup) - 1));
        var centre = _random.Below(_all.Length);
        ChooseGroupAt(centre);
        foreach (var neighbour in _neighbours[centre])
        {
            if (_ruinedHeads.Count >= feeders)
                break;
            ChooseGroupAt(neighbour);
        }
        foreach (var turbine in CollectionsMarshal.AsSpan(_removed))
        {
            _trial.Remove(turbine);
            _isRemoved[turbine] = false;
        }
    }

    /// <summary>Grows a group from a turbine along its cables, unless its feeder has lost one already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ChooseGroupAt(int turbine)
    {
        var head = _trial.HeadOf(turbine);
        if (_ruinedHeads.Contains(head))
            return;
        _ruinedHeads.Add(head);
        _frontier.Clear();
        _frontier.Add(turbine);
        for (var left = 1 + _random.Below(_largestGroup); left > 0 && _frontier.Count > 0; left--)
        {
            var drawn = _random.Below(_frontier.Count);
            var next = _frontier[drawn];
            _frontier[drawn] = _frontier[^1];
            _frontier.RemoveAt(_frontier.Count - 1);
            _isRemoved[next] = true;
            _removed.Add(next);
            if (!_trial.IsHead(next) && !_isRemoved[_trial.ParentOf(next)])
                _frontier.Add(_trial.ParentOf(next));
            for (var child = _trial.FirstChildOf(next); child != CableTree.None; child = _trial.NextSiblingOf(child))
            {
                if (!_isRemoved[child])
                    _frontier.Add(child);
            }
        }
    }

    /// <summary>They join at random, or the farthest from a substation first, or the nearest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Recreate()
    {
        const double RandomShare = 0.5;
        const double FarthestShare = 0.6;
        var removed = CollectionsMarshal.AsSpan(_removed);
        var order = _order.AsSpan(0, removed.Length);
        var isRandom = _random.Chance(RandomShare);
        var sign = _random.Chance(FarthestShare) ? -1 : 1;
        for (var i = 0; i < removed.Length; i++)
            order[i] = isRandom ? _random.Uniform() : sign * _toSubstation[removed[i]];
        order.Sort(removed);
        foreach (var turbine in removed)
            Join(turbine, NearestTo(turbine));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> NearestTo(int turbine)
    {
        var skipped = _random.Chance(BlinkShare) ? 1 + _random.Below(2) : 0;
        var neighbours = _neighbours[turbine].AsSpan();
        return neighbours[Math.Min(skipped, neighbours.Length)..Math.Min(JointNeighbours, neighbours.Length)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int turbine, ReadOnlySpan<int> near)
    {
        var joint = _trial.CheapestJoint(turbine, _loads[turbine], near);
        if (joint.Parent == CableTree.None)
            joint = _trial.CheapestJoint(turbine, _loads[turbine], _all);
        _trial.Join(turbine, _loads[turbine], joint);
    }
}

/// <summary>How a <see cref="TreeAnnealer"/> is run.</summary>
/// <param name="FirstTemperature">In typical cables.</param>
/// <param name="Wariness">See <see cref="Detours"/>.</param>
internal readonly record struct Cooling(int Trials, double FirstTemperature, double Wariness)
{
    /// <summary>The share of the trials, at the start, that pay no heed to crossings, and so are quicker and roam more freely.</summary>
    public double BlindShare { get; init; }

    /// <summary>Where the feeders of earlier trees had no room for their separation.</summary>
    public (Strait Strait, CableNetwork Tree)[]? Jams { get; init; }
}
