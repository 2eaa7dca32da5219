using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Sites;

/// <summary>Where turbines may stand, in the study's metres.</summary>
/// <param name="Boundary">Circles and polygons whose union is the site. Empty where there is none.</param>
/// <param name="Setback">The distance to keep from the boundary.</param>
/// <param name="Exclusions">Shapes to keep out of, each with its setback as its margin.</param>
/// <param name="Spacing">The least distance between two turbines, neighbours included.</param>
/// <param name="Grid">If given, turbines stand only on those of its points that the site allows.</param>
/// <param name="Neighbours">Turbines of other farms: they cast wakes and earn nothing.</param>
internal sealed record Site(
    Shape[] Boundary,
    double Setback,
    Shape[] Exclusions,
    double Spacing,
    Grid? Grid,
    Layout Neighbours
)
{
    /// <summary>
    /// Among several turbine types, the spacing where it was given in rotor diameters. <see cref="Spacing"/> is then
    /// that of the default type.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SpacingDiameters { get; init; }

    /// <summary>Likewise for the setback.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetbackDiameters { get; init; }

    /// <summary>Likewise for a setback in tip heights.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? SetbackTipHeights { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SpacingEllipse? Ellipse { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public SurfaceGrid? Depth { get; init; }

    /// <summary>The deepest water in which a turbine may stand, in metres.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MaxDepth { get; init; }

    /// <summary>Null where nothing tells.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Setting? Setting { get; init; }

    /// <summary>One for each of the neighbours.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Provenance[]? NeighbourSources { get; init; }

    /// <summary>Of the boundary, or else of the grid; null where it has neither.</summary>
    public Bounds? Extent()
    {
        if (Boundary.Length > 0)
            return SiteGeometry.BoundsOf(Boundary);
        return Grid is { } grid ? Bounds.Around([grid.Points().First(), grid.Points().Last()]) : null;
    }

    public double SpacingFor(TurbineType type) => SpacingDiameters * type.Diameter ?? Spacing;

    /// <summary>The site with one type's setbacks. It is this very one if none depends on the type.</summary>
    public Site For(TurbineType type)
    {
        if ((SetbackDiameters ?? SetbackTipHeights) is null && !Array.Exists(Exclusions, shape => shape.VariesByType()))
            return this;
        return this with
        {
            Setback = SetbackDiameters * type.Diameter ?? SetbackTipHeights * type.TipHeight() ?? Setback,
            Exclusions = Array.ConvertAll(Exclusions, shape => shape.For(type)),
        };
    }
}

/// <summary>What a site lies on, by which wakes, sound and cables take their defaults.</summary>
internal enum Setting
{
    Land,
    Sea,
}

/// <summary>
/// What makes a site's spacing an ellipse. <see cref="Site.Spacing"/> is then the distance across it.
/// </summary>
/// <param name="Along">The distance along it, for the default type.</param>
/// <param name="AlongDiameters">Among several turbine types, the same where it was given in rotor diameters.</param>
/// <param name="Direction">In degrees clockwise from the site's north.</param>
internal sealed record SpacingEllipse(double Along, double? AlongDiameters, double Direction)
{
    public double AlongFor(TurbineType type) => AlongDiameters * type.Diameter ?? Along;
}
