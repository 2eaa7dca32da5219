using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Wind;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Sees that wakes, spacing and setbacks are measured on the ground, where the site's map stretches it.</summary>
internal static class GroundMeasure
{
    public const string Key = "site.distances";
    public const string OnMap = "map";

    /// <summary>Within this many metres of the equator, Mercator's scale is true to 0.01%.</summary>
    private const double MercatorTrueBelt = 90_000;

    // The shares by which distances may be wrong. UTM stays below the first, and a continent's map below the second.
    private const double NotableStretch = 0.001;
    private const double MostStretch = 0.1;

    private const string Remedy = "Export it in the site's UTM zone, or in longitude and latitude.";

    /// <param name="first">The features that give the centre.</param>
    /// <returns>Null where the map's metres serve as they are.</returns>
    public static GroundScale? ScaleOf(CoordinateSystem system, Point centre, FeatureCollection first, Reading reading)
    {
        if (system.Projection is not { } projection)
            return null;
        if (
            projection.IsTrueOnlyAtEquator
            && Math.Abs(centre.Y * system.Unit - projection.FalseOrigin.Y) > MercatorTrueBelt
        )
            throw first.Fault($"it is in {system}, a Mercator map on which distances are too long. {Remedy}");
        if (Distortion.At(centre, system) is not { Stretch: > NotableStretch } distortion)
            return null;

        var flaw = $"{system} stretches or shrinks distances at the site by {100 * distortion.Stretch:0.#}%";
        if (distortion.Stretch > MostStretch)
            throw first.Fault($"{flaw}. {Remedy}");
        reading.Assume(Key, $"on the ground, since {flaw}");
        return distortion.Scale;
    }

    /// <summary>Takes the site's grid and the wind resource from the map to the ground, where all else is already.</summary>
    public static Study WithGridsOnGround(Study study, YamlValue keys)
    {
        if (study.Frame.Scale is not { } scale)
            return study;
        if (scale.Xy != 0 && (study.Site.Grid is not null || study.Resource?.Map is ResourceGrid))
            throw keys.Need(study.Site.Grid is null ? "wind" : "site")
                .Fault(
                    $"a grid in {CrsParser.Of(study.Frame)} is skewed on the ground. "
                        + "Give it in the site's UTM zone, or have distances measured on the map."
                )
                .SettledBy(Key, OnMap);
        return study with
        {
            Site = study.Site with { Grid = study.Site.Grid is { } grid ? OnGround(grid, scale) : null },
            Resource = study.Resource is { } resource ? resource with { Map = OnGround(resource.Map, scale) } : null,
        };
    }

    private static Grid OnGround(Grid grid, GroundScale scale)
    {
        var (x0, y0) = scale.ToGround(new(grid.X0, grid.Y0));
        return new(x0, y0, grid.Dx * scale.Xx, grid.Dy * scale.Yy, grid.Nx, grid.Ny);
    }

    private static WindMap OnGround(WindMap map, GroundScale scale)
    {
        if (map is ResourcePoints points)
            return new ResourcePoints(
                [.. points.Positions.Select(scale.ToGround)],
                points.Heights,
                map.Sectors,
                map.Roses
            );
        var grid = (ResourceGrid)map;
        var xs = Array.ConvertAll(grid.Xs, x => scale.ToGround(scale.Centre with { X = x }).X);
        var ys = Array.ConvertAll(grid.Ys, y => scale.ToGround(scale.Centre with { Y = y }).Y);
        return new ResourceGrid(xs, ys, grid.Heights, map.Sectors, map.Roses);
    }
}
