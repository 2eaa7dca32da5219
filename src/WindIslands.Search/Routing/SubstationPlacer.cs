using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Routing;

/// <summary>Places substations on the buildable site, clear of the turbines, where the feeders and the export cable cost least.</summary>
internal sealed class SubstationPlacer(CableRules rules, CableTariff tariff, Site site, double rotorDiameter)
{
    private const int ClusteringRounds = 20;
    private const int WeberSteps = 30;
    private const int BearingsPerRing = 12;
    private const double RingGrowth = 1.3;
    private const int MostRings = 40;

    /// <summary>In degrees. Each ring of a descent is turned by so much, so that some step runs along any edge.</summary>
    private const double GoldenAngle = 137.5;

    /// <summary>A descent's step is halved after so many rings in a row that have no better place.</summary>
    private const int RingsPerStep = 2;

    /// <summary>In berths.</summary>
    private const double LongestStep = 16;
    private const double ShortestStep = 0.1;

    private readonly SiteDistances _site = new(site);

    /// <summary>From a turbine: out from under its rotor, and with room for feeders to pass.</summary>
    private readonly double _berth = Math.Max(rotorDiameter, 2 * rules.Berth);

    /// <summary>At the centres of as many clusters of turbines, by Lloyd's algorithm from far-apart seeds.</summary>
    public Substation[] First(Layout farm, CableArea area)
    {
        List<Point> centres = [farm[0].Position];
        while (centres.Count < rules.SubstationsToPlace)
            centres.Add(farm.Positions.MaxBy(position => centres.Min(position.SquaredDistanceTo)));
        var pulls = Clusters();
        for (var round = 0; round < ClusteringRounds; round++)
        {
            centres = [.. centres.Zip(pulls, (centre, own) => own.Length == 0 ? centre : Mean(own))];
            pulls = Clusters();
        }

        // Each turbine pulls with its share of a full cable.
        var weight = tariff.PriceAt(tariff.Capacity) / tariff.Capacity * farm.Average(one => tariff.LoadOf(one.Type));
        return Placed(centres, pulls, farm, area, weight);

        Pull[][] Clusters()
        {
            var byCentre = farm.Positions.ToLookup(position =>
                centres.IndexOf(centres.MinBy(position.SquaredDistanceTo))
            );
            return
            [
                .. centres.Select((_, index) => byCentre[index].Select(position => new Pull(position, 1)).ToArray()),
            ];
        }
    }

    /// <summary>Each at the point from which a network's own feeders cost least.</summary>
    public Substation[] Moved(CableNetwork network, Layout farm, CableArea area)
    {
        var loads = tariff.Loads(network, farm);
        var heads = Enumerable
            .Range(0, farm.Count)
            .ToLookup(
                turbine => network.Cables[turbine].Parent,
                turbine => new Pull(farm[turbine].Position, tariff.PriceAt(loads[turbine]))
            );
        Pull[][] pulls = [.. network.Substations.Select((_, index) => heads[~index].ToArray())];
        return Placed(
            [.. network.Substations.Zip(pulls, (one, own) => WeberPoint(one.Position, own))],
            pulls,
            farm,
            area
        );
    }

    private static Point Mean(Pull[] pulls) =>
        pulls.Aggregate(default(Point), (sum, pull) => sum + pull.Towards * pull.Weight)
        * (1 / pulls.Sum(pull => pull.Weight));

    /// <summary>By Weiszfeld's iteration.</summary>
    private static Point WeberPoint(Point start, Pull[] pulls)
    {
        var point = start;
        for (var step = 0; step < WeberSteps && Array.Exists(pulls, pull => pull.Weight > 0); step++)
            point = Mean(
                Array.ConvertAll(pulls, pull =>
                    pull with
                    {
                        Weight = pull.Weight / Math.Max(1, pull.Towards.DistanceTo(point)),
                    }
                )
            );
        return point;
    }

    private static double CostAt(Point place, Pull[] pulls) =>
        pulls.Sum(pull => pull.Weight * pull.Towards.DistanceTo(place));

    /// <param name="wanted">The best places, but for the export cable.</param>
    /// <param name="perWeight">The price of a metre at a pull of weight one.</param>
    private Substation[] Placed(List<Point> wanted, Pull[][] pulls, Layout farm, CableArea area, double perWeight = 1)
    {
        List<Point> taken = [.. farm.Positions];
        foreach (var (point, own) in wanted.Zip(pulls))
        {
            var place = AllowedNear(point, own, IsClear);
            if (rules.Landfall is { PerMetre: > 0 } shore)
                place = Descended(place, [.. own, new(shore.Position, shore.PerMetre / perWeight)], IsClear);
            taken.Add(place);
        }
        return
        [
            .. taken
                .Skip(farm.Count)
                .Select((position, index) => new Substation(Substation.DefaultName(index), position)),
        ];

        bool IsClear(Point place) =>
            taken.TrueForAll(other => other.SquaredDistanceTo(place) >= _berth * _berth) && area.Reaches(place);
    }

    /// <summary>The best on the smallest ring round a point that has an allowed place, on the site if one has.</summary>
    private Point AllowedNear(Point wanted, Pull[] pulls, Func<Point, bool> isClear)
    {
        var radii = Enumerable
            .Range(0, MostRings)
            .Select(ring => _berth / 4 * Portable.Pow(RingGrowth, ring))
            .Prepend(0);
        var rings = radii.Select(radius => Ring(wanted, radius, firstBearing: 0).Where(isClear));
        var allowed = rings.Select(ring => ring.Where(IsOnSite)).Concat(rings).FirstOrDefault(ring => ring.Any());
        return allowed?.MinBy(place => CostAt(place, pulls)) ?? wanted.ToMillimetres();
    }

    /// <summary>By a pattern search among the allowed places, since the shore can pull the Weber point far off the site.</summary>
    private Point Descended(Point place, Pull[] pulls, Func<Point, bool> isClear)
    {
        var (step, failures) = (LongestStep * _berth, 0);
        for (var ring = 0; step >= ShortestStep * _berth; ring++)
        {
            var cost = CostAt(place, pulls);
            var better = Ring(place, step, ring * GoldenAngle % 360)
                .Where(other => CostAt(other, pulls) < cost)
                .OrderBy(other => CostAt(other, pulls))
                .FirstOrDefault(other => isClear(other) && IsOnSite(other), place);
            (place, failures) = (better, better == place ? failures + 1 : 0);
            if (failures == RingsPerStep)
                (step, failures) = (step / 2, 0);
        }
        return place;
    }

    private static IEnumerable<Point> Ring(Point centre, double radius, double firstBearing) =>
        Enumerable
            .Range(0, BearingsPerRing)
            .Select(step =>
                (centre + Point.AtBearing(firstBearing + 360.0 * step / BearingsPerRing) * radius).ToMillimetres()
            );

    private bool IsOnSite(Point place) =>
        _site.OutsideBoundary(place) <= 0 && _site.InsideExclusions(place).All(exclusion => exclusion.Metres <= 0);

    private readonly record struct Pull(Point Towards, double Weight);
}
