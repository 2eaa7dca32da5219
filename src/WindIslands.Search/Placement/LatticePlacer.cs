using WindIslands.Farm.Layouts;
using WindIslands.Farm.Moves;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Placement;

/// <summary>Turbines on a lattice, with that lattice's buildable nodes.</summary>
internal sealed record LatticeLayout(Lattice Lattice, List<LatticeNode> Nodes, Layout Layout)
{
    public LatticeNode[] FilledNodes() =>
        [.. Layout.Where(each => LatticeSite.IsOnNode(Lattice, each)).Select(each => Lattice.NodeAt(each.Position))];
}

/// <summary>
/// Puts so many turbines on a lattice in a scorer, if the lattice can take them and keep the pattern.
/// </summary>
internal sealed class LatticePlacer(LatticeSite site, MoveScorer scorer, RandomStream random)
{
    /// <summary>Listing this many of a lattice's nodes costs about as much as one trial.</summary>
    private const int NodesPerTrial = 8;

    /// <summary>So many nudges keep the filled nodes on the site. The others trade nodes at the edge.</summary>
    private const double ProjectedShare = 0.5;

    private const int PlacesCompared = 8;
    private const int RelocationsPerVacancy = 2;
    private const int EdgeDrawsPerTurbine = 50;

    private readonly LatticeVariation _variation = new(site, random);
    private readonly PlacementRules _rules = site.Rules;

    public long Trials { get; private set; }

    /// <summary>A random lattice. Null if it does not serve, which leaves the scorer in no known state.</summary>
    public LatticeLayout? TryNew(int count)
    {
        Trials += count / 2 + 1;
        return TryPlace(_variation.Draw(count), inherited: [], count);
    }

    /// <summary>A lattice close to another, with the same nodes filled as far as they stay on the site.</summary>
    /// <param name="share">The most by which a pitch changes.</param>
    public LatticeLayout? TryNudged(LatticeLayout from, int count, double share)
    {
        var lattice = _variation.Nudge(from.Lattice, random.Pick(from.Layout).Position, share);
        if (random.Chance(ProjectedShare))
            lattice = LatticeProjection.Onto(site.Area, lattice, from.FilledNodes());
        lattice = site.Pattern.LinedUp(lattice);
        return TryPlace(lattice, from.Layout.Select(Moved), count);

        Turbine Moved(Turbine turbine) =>
            LatticeSite.IsOnNode(from.Lattice, turbine)
                ? turbine.At(lattice.At(from.Lattice.NodeAt(turbine.Position)).ToMillimetres())
                : turbine;
    }

    /// <summary>Keeps those of some turbines that may stay, and makes up the count.</summary>
    public LatticeLayout? TryPlace(Lattice lattice, IEnumerable<Turbine> inherited, int count)
    {
        Trials += count / NodesPerTrial + 1;

        // Built turbines may stand closer than new ones may, which then pass over some nodes.
        if (!_variation.KeepsSpacing(lattice) && site.Pattern.Anchor?.IsOwn(lattice) != true)
            return null;
        var nodes = site.BuildableNodes(lattice);
        var mostEmpty = site.Pattern.MostEmptyNodes(lattice, count);
        if (nodes.Count > count + mostEmpty || (nodes.Count < count && !site.HasEdge))
            return null;

        scorer.Reset([]);
        foreach (var turbine in inherited.Where(site.IsOnSite).TakeWhile(_ => scorer.Count < count))
            _rules.TryAdd(scorer, turbine);
        var kept = scorer.Count;
        foreach (
            var place in random
                .Shuffled(LatticeSite.Vacant(lattice, nodes, scorer.Turbines))
                .TakeWhile(_ => scorer.Count < count)
        )
            TryAddAt(place);
        if (site.HasEdge)
            FillEdge(count);
        Trials += scorer.Count;

        var vacant = LatticeSite.Vacant(lattice, nodes, scorer.Turbines);
        if (scorer.Count < count || vacant.Count > mostEmpty)
            return null;
        RelocateNewcomers(lattice, vacant, kept);
        return new(lattice, nodes, scorer.ToLayout());
    }

    /// <summary>Of any type that may join, or else of the smallest.</summary>
    private void TryAddAt(Point place)
    {
        if (
            _rules.Mix.Draw(scorer.Turbines, random) is { } type
            && !TryAdd(new(place, type))
            && type != _rules.TightestType
        )
            TryAdd(new(place, _rules.TightestType));
    }

    private bool TryAdd(Turbine turbine) => site.IsOnSite(turbine) && _rules.TryAdd(scorer, turbine);

    /// <summary>Evenly along it first, and then wherever there is room.</summary>
    private void FillEdge(int count)
    {
        var lacking = count - scorer.Count;
        var offset = random.Uniform();
        for (var draw = 0; draw < EdgeDrawsPerTurbine * lacking && scorer.Count < count; draw++)
        {
            if (
                _rules.Mix.Draw(scorer.Turbines, random) is not { } type
                || site.PlacesOnEdge(type) is not [_, ..] places
            )
                continue;
            var share = draw < lacking ? (draw + offset) / lacking : random.Uniform();
            _rules.TryAdd(scorer, new(places[(int)(share * places.Count)], type));
        }
    }

    /// <summary>They were placed at random, so some of them move to a vacant node where that is better.</summary>
    private void RelocateNewcomers(Lattice lattice, List<Point> vacant, int kept)
    {
        var newcomers = scorer.Turbines[kept..].ToArray();
        var relocated =
            scorer.Penalty > 0 && vacant.Count > 0 ? newcomers.Length : RelocationsPerVacancy * vacant.Count;
        foreach (var turbine in newcomers.Where(each => LatticeSite.IsOnNode(lattice, each)).Take(relocated))
        {
            var mostGain = scorer.Remove(scorer.Turbines.IndexOf(turbine));
            var best = -1;
            var first = random.Below(vacant.Count);
            var compared = Math.Min(kept > 0 ? PlacesCompared : 2, vacant.Count);
            for (var step = 0; step < compared; step++)
            {
                var index = (first + step) % vacant.Count;
                var moved = turbine.At(vacant[index]);
                if (site.IsOnSite(moved) && _rules.Gain(scorer, moved) is var gain && gain > mostGain)
                    (best, mostGain) = (index, gain);
            }
            scorer.Add(best < 0 ? turbine : turbine.At(vacant[best]));
            if (best >= 0)
                vacant[best] = turbine.Position;
            Trials += compared + 2;
        }
    }
}
