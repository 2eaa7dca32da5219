using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Revisions;

/// <summary>
/// Gives a revised farm its network. The old cables stay, and the others are laid round them. The study's own check
/// tells which more must go.
/// </summary>
internal sealed class Relinking(OldNetwork old, Layout farm, RandomStream random)
{
    private const int MostRounds = 6;

    /// <summary>How often a cable that stayed gives way to a new one that it is in conflict with.</summary>
    private const double YieldingShare = 0.3;

    private const int RoutingTrialsPerTurbine = 40;

    private readonly Cable?[] _staying = old.Sound(farm);

    /// <summary>The turbines and parents between which no valid cable was found.</summary>
    private readonly HashSet<(int Turbine, int Parent)> _barred = [];

    /// <summary>Gives up one more cable, near one that is laid anew. That may spare several others.</summary>
    public void LoosenOne()
    {
        const int Nearest = 8;
        var all = Enumerable.Range(0, farm.Count);
        var place = farm[random.Shuffled(all).MinBy(Stays)].Position;
        _staying[random.Pick([.. all.OrderBy(turbine => farm[turbine].Position.DistanceTo(place)).Take(Nearest)])] =
            null;
    }

    /// <param name="parents">Where the new cables lead at first; null for anywhere.</param>
    /// <returns>Null if none was found that keeps the rules.</returns>
    public CableNetwork? From(int?[] parents)
    {
        for (var round = 0; round < MostRounds; round++)
        {
            var network = new LooseCables(old, farm, _staying, _barred).Laid(parents, random);
            var breaches = old.Check(farm, network);
            if (breaches is [])
                return network;

            // New cables may be at fault only because they had to avoid old ones that cannot stay.
            var ofOld = Array.FindAll(breaches, breach => CablesOf(breach).All(Stays));
            foreach (var cables in (ofOld is [] ? breaches : ofOld).Select(CablesOf))
            {
                if (cables is [] || (ofOld is not [] && !cables.All(Stays)))
                    continue;
                var yields = random.Chance(YieldingShare);
                var cable = random.Shuffled(cables).MaxBy(each => Stays(each) == yields);
                if (!Stays(cable))
                    _barred.Add((cable, network.Cables[cable].Parent));
                _staying[cable] = null;
            }
        }
        return null;
    }

    /// <summary>Where that fails: by the router's connections, with the old cables that it has too.</summary>
    public CableNetwork? Rerouted(int?[] parents)
    {
        var start = new LooseCables(old, farm, _staying, []).Laid(parents, random);
        if (old.Router.RouteQuickly(farm, start, RoutingTrialsPerTurbine * farm.Count) is not { } routed)
            return null;
        var cables = routed.Network.Cables;
        foreach (var (turbine, cable) in old.Sound(farm).Index())
            _staying[turbine] = cable?.Parent == cables[turbine].Parent ? cable : null;
        _barred.Clear();
        return From(Array.ConvertAll(cables, cable => (int?)cable.Parent))
            ?? routed.Network with
            {
                Cables = [.. cables.Zip(routed.Runs, (cable, run) => cable with { Type = run.Type })],
            };
    }

    private static int[] CablesOf(Violation breach) => [.. new[] { breach.Turbine, breach.Other }.OfType<int>()];

    private bool Stays(int turbine) => _staying[turbine] is not null;
}
