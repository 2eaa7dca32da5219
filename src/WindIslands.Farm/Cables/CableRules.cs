using System.Text.Json.Serialization;
using NetTopologySuite.Geometries;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;

namespace WindIslands.Farm.Cables;

/// <summary>What a study says of its array cables.</summary>
/// <param name="Types">All rated in turbines, or all in megawatts.</param>
internal sealed record CableRules(CableType[] Types) : IStudyPart
{
    public static string Key => "cables";

    public const double DefaultClearance = 50;

    /// <summary>Empty where the router places them.</summary>
    public Substation[] Substations { get; init; } = [];

    /// <summary>Zero where they are given.</summary>
    public int SubstationsToPlace { get; init; }

    public CableTopology Topology { get; init; }

    /// <summary>The most cables into one substation; null for any number.</summary>
    public int? Feeders { get; init; }

    /// <summary>The metres that a cable keeps from every turbine that it does not connect.</summary>
    public double Clearance { get; init; } = DefaultClearance;

    /// <summary>Null where cables may run side by side.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public CableSeparation? Separation { get; init; }

    /// <summary>The metres at which a cable passes a turbine: the clearance, or the separation from that turbine's own cable.</summary>
    [JsonIgnore]
    public double Berth => Math.Max(Clearance, Separation?.Metres ?? 0);

    /// <summary>Into one substation, by the limit or by the separation; null for any number.</summary>
    [JsonIgnore]
    public int? MostFeeders => new[] { Feeders, Separation?.MostFeeders() }.Min();

    /// <summary>Shapes that no cable enters, each with its setback as its margin.</summary>
    public Shape[] Obstacles { get; init; } = [];

    /// <summary>Where cables may run. Null for the site's boundary, as far as possible, and empty for anywhere.</summary>
    public Shape[]? Area { get; init; }

    /// <summary>Between phases. Null where the types have no resistance.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Kilovolts { get; init; }

    /// <summary>cos φ; null for 1.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? PowerFactor { get; init; }

    /// <summary>The price of one, whether it is given or placed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double PerSubstation { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Landfall? Landfall { get; init; }

    [JsonIgnore]
    public int SubstationCount => Substations.Length + SubstationsToPlace;

    public GridConnection ConnectionOf(Substation[] substations)
    {
        var metres = substations.Sum(one => Landfall?.Position.DistanceTo(one.Position) ?? 0);
        return new(PerSubstation * substations.Length, metres, metres * (Landfall?.PerMetre ?? 0));
    }

    /// <summary>Of the given substations, or else of ones that stand no farther from the landfall than any place on the site.</summary>
    public GridConnection CheapestConnection(Site site)
    {
        var nearest = Landfall?.Position ?? default;
        if (site.Boundary is [_, ..])
            nearest = SiteGeometry.BoundsOf(site.Boundary).Nearest(nearest);
        return ConnectionOf([.. Substations, .. Enumerable.Repeat(new Substation("", nearest), SubstationsToPlace)]);
    }

    /// <summary>The kW that one metre of a type turns into heat, for each kW² that it carries: R / (U·cos φ)².</summary>
    public double HeatPerMetre(CableType type)
    {
        var kilovolts = Kilovolts * (PowerFactor ?? 1);
        return type.OhmsPerKm / 1000 / (kilovolts * kilovolts) / 1000 ?? 0;
    }

    /// <summary>In words, the obstacles that a cable or a place lies in; null where there is none.</summary>
    public string? ObstaclesAt(Geometry figure)
    {
        var met = Obstacles.Where(obstacle => Meets(obstacle, figure));
        var names = string.Join(" and ", met.Select(obstacle => Provenance.Of("obstacle", obstacle.Source)).Distinct());
        return names == "" ? null : names;
    }

    /// <summary>Without the obstacles that a turbine stands in.</summary>
    public CableRules OpenTo(Layout farm)
    {
        var turbines = farm.Positions.Select(place => SiteGeometry.Figure(Shape.Circle(place, radius: 0))).ToList();
        return this with
        {
            Obstacles = Array.FindAll(Obstacles, obstacle => !turbines.Exists(one => Meets(obstacle, one))),
        };
    }

    /// <summary>With its substations, obstacles and area redrawn as the site is. The shore stays.</summary>
    public CableRules Scaled(SiteScaling scaling) =>
        this with
        {
            Substations = Array.ConvertAll(Substations, one => one with { Position = scaling.Of(one.Position) }),
            Obstacles = Array.ConvertAll(Obstacles, scaling.OfExclusion),
            Area = Area is null ? null : Array.ConvertAll(Area, scaling.OfArea),
        };

    private static bool Meets(Shape obstacle, Geometry figure) =>
        SiteGeometry.Figure(obstacle).IsWithinDistance(figure, obstacle.Margin);
}

/// <param name="Name">The user's name for it.</param>
/// <param name="PerMetre">Its price.</param>
/// <param name="Turbines">The most that it carries; null where it is rated in megawatts.</param>
/// <param name="Mw">The most rated power that it carries; null where it is rated in turbines.</param>
internal sealed record CableType(string Name, double PerMetre, int? Turbines, double? Mw = null)
{
    /// <summary>Of one phase. All types have one, or none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? OhmsPerKm { get; init; }
}

internal enum CableTopology
{
    /// <summary>Cables may branch at any turbine.</summary>
    Branched,

    /// <summary>Strings with no branch.</summary>
    Radial,
}
