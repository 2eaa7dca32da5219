using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Search.Randomness;

namespace WindIslands.Search.Routing;

/// <summary>
/// Routes a study's array cables for any layout. Its effort is counted in trials, so a layout always gets the same
/// network. Thread-safe.
/// </summary>
internal sealed class CableRouter
{
    // A thorough routing makes so many trials for each turbine, up to a limit on those and one on their product with
    // the turbines, since a trial takes longer in a larger farm.
    private const int ThoroughTrialsPerTurbine = 10_000;
    private const int MostTrials = 2_000_000;
    private const double MostTrialsTimesTurbines = 2e9;

    /// <summary>An anneal shorter than this, for each turbine, is not worth splitting in two.</summary>
    private const int FewestTrialsPerTurbine = 1000;

    // In typical cables.
    private const double Hot = 0.5;
    private const double Warm = 0.1;

    private const double BlindShare = 0.5;

    /// <summary>Detours are only estimated, so the anneals of one routing differ in how far they trust that.</summary>
    private static readonly double[] Warinesses = [0.01, 0.1, 0.003, 0.03];

    /// <summary>Where a tree cannot be laid, it is annealed again with each of these in turn.</summary>
    private static readonly double[] GreaterWarinesses = [1, 10];

    /// <summary>Before that, so often with fewer feeders allowed through the straits in which they jammed.</summary>
    private const int MostRetriesForJams = 3;
    private const int JamTrialsPerTurbine = 200;

    /// <summary>Placed substations move this often during an anneal, in its first half.</summary>
    private const int SubstationMoves = 4;

    private readonly SubstationPlacer? _placer;

    public CableRouter(CableRules rules, Site site, TurbineType[] types, Layout built, HeatValue[]? heat)
    {
        Rules = rules;
        Tariff = new(rules, types, heat);
        Area = CableArea.Of(rules, site, built.Positions);
        _placer = rules.SubstationsToPlace > 0 ? new(rules, Tariff, site, types.Max(type => type.Diameter)) : null;
    }

    public CableRules Rules { get; }

    public CableTariff Tariff { get; }

    public CableArea Area { get; }

    /// <summary>The given ones, or a first guess at where to place them.</summary>
    public Substation[] SubstationsFor(Layout farm) => _placer?.First(farm, Area) ?? Rules.Substations;

    /// <summary>The best of several long anneals, on all cores.</summary>
    /// <param name="known">A valid network. The result costs no more over its life than it, nor than it would be without it.</param>
    /// <returns>Null if none was found that keeps the rules.</returns>
    public CableSchedule? RouteThoroughly(Layout farm, CableSchedule? known = null)
    {
        var trials = (int)
            Math.Min(
                Math.Min((long)ThoroughTrialsPerTurbine * farm.Count, MostTrials),
                MostTrialsTimesTurbines / farm.Count
            );
        var anneals = Math.Clamp(trials / (FewestTrialsPerTurbine * farm.Count) / 2 * 2, 2, Warinesses.Length);
        var area = Area.Reaching([.. farm.Positions]);
        var routed = new CableSchedule?[known is null ? anneals : anneals + 1];
        Parallel.For(0, routed.Length, job =>
        {
            var (anneal, start) = job < anneals ? (job, null) : (0, known!.Network);
            var cooling = new Cooling(trials / anneals, start is null ? Hot : Warm, Warinesses[anneal])
            {
                BlindShare = BlindShare,
            };
            routed[job] = Route(farm, area, start, cooling, RandomStream.Of(0, anneal));
        });
        return routed
            .Prepend(known)
            .OfType<CableSchedule>()
            .MinBy(schedule => (schedule.LifeCost, schedule.Total.Metres));
    }

    /// <summary>One short anneal.</summary>
    /// <param name="start">Connections to start from, which need not keep the rules.</param>
    /// <returns>Null if no network was found that keeps them.</returns>
    public CableSchedule? RouteQuickly(Layout farm, CableNetwork? start, int trials) =>
        Route(farm, Area.Reaching([.. farm.Positions]), start, new(trials, Warm, Warinesses[1]), new RandomStream(0));

    /// <summary>Better connections for a layout that is still moving, by straight lines.</summary>
    public CableNetwork Reconnect(Layout farm, CableNetwork start, int trials, RandomStream random) =>
        Anneal(
            farm,
            edges: null,
            start with
            {
                Substations = SubstationsAfter(start, farm, Area),
            },
            new(trials, Warm, Warinesses[1]),
            random
        );

    private CableSchedule? Route(Layout farm, CableArea area, CableNetwork? start, Cooling cooling, RandomStream random)
    {
        var connections = start;
        for (var move = 0; _placer is not null && move < SubstationMoves; move++)
        {
            connections = Anneal(
                farm,
                area.Edges,
                connections,
                cooling with
                {
                    Trials = cooling.Trials / (2 * SubstationMoves),
                },
                random
            );
            connections = connections with { Substations = SubstationsAfter(connections, farm, area) };
        }
        var rest = _placer is null ? cooling : cooling with { Trials = cooling.Trials / 2, FirstTemperature = Warm };
        List<(Strait, CableNetwork)> jams = [];
        foreach (var wariness in GreaterWarinesses.Prepend(cooling.Wariness))
        {
            var next = wariness == cooling.Wariness ? rest : new(rest.Trials / 4, Warm, wariness);
            for (var retry = 0; retry <= MostRetriesForJams; retry++)
            {
                var tree = connections = Anneal(farm, area.Edges, connections, next with { Jams = [.. jams] }, random);
                if (Tariff.Loads(tree, farm).Max() > Tariff.Capacity)
                    break;
                if (CableLaying.Lay(tree, farm, area.Edges, Rules, out var straits) is { } laid)
                    return Tariff.Schedule(laid, farm);
                if (straits is [])
                    break;
                jams.AddRange(straits.Select(strait => (strait, tree)));
                next = new(Math.Min(rest.Trials / 2, JamTrialsPerTurbine * farm.Count), Warm, wariness);
            }
        }
        return null;
    }

    private Substation[] SubstationsAfter(CableNetwork connections, Layout farm, CableArea area) =>
        _placer?.Moved(connections, farm, area) ?? connections.Substations;

    private CableNetwork Anneal(
        Layout farm,
        AreaEdges? edges,
        CableNetwork? start,
        Cooling cooling,
        RandomStream random
    )
    {
        var substations = start?.Substations ?? SubstationsFor(farm);
        var distances = new Distances([.. farm.Positions, .. substations.Select(one => one.Position)], edges);
        return new TreeAnnealer(Rules, Tariff, farm, distances, random).Run(start, substations, cooling);
    }
}
