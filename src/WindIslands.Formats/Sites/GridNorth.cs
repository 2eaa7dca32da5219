using WindIslands.Farm.Wind;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>
/// Reads <c>wind.north</c>: turns directions from true north into the site's grid, or warns that they are not.
/// </summary>
internal static class GridNorth
{
    private const string Key = "wind.north";

    /// <summary>Degrees between the two norths that are worth a warning.</summary>
    private const double NotableTurn = 2;

    public static Study Align(Study study, YamlValue wind, Reading reading)
    {
        // A site that came in degrees is projected with true north up.
        if (study.Frame.Projection() is not null)
            return study;

        var system = CrsParser.Of(study.Frame);
        var turn =
            system.Projection is { } projection && SiteBounds.Of(study) is { } site
                ? Distortion.At(site.Centre, projection)?.TrueNorth
                : null;
        if (wind["north"] is { Text: "true" } north)
        {
            return turn is { } degrees
                ? Turned(study, degrees, reading)
                : throw north.Fault(
                    $"true north is not known in {system}. Give the site's system as site.crs, such as EPSG:25832."
                );
        }

        if (turn is null && system.Name is not null)
            reading.Assume(Key, $"how far grid north is from true north in {system} is not known");

        // A resource grid's directions are those of its own map.
        if (wind["north"] is null && study.Resource is null && Math.Abs(turn ?? 0) > NotableTurn)
        {
            reading.Warn(
                Key,
                $"grid north in {system} is {Math.Abs(turn!.Value):0.#}° from true north at the site, and "
                    + "directions are taken from grid north. "
                    + $"Set {Key} to true if they are from true north, as a mast's or a reanalysis's are, and "
                    + "else to false."
            );
        }
        return study;
    }

    private static Study Turned(Study study, double degrees, Reading reading)
    {
        // Roses that are kept are spread over whole degrees, and must stay in step with the table.
        var turn = Math.Round(degrees, digits: study.Rose is null && study.Resource is null ? 2 : 0);
        reading.Assume(Key, $"directions from true north, turned by {turn}° into the site's grid");
        return study with
        {
            Wind = study.Wind.Turned(turn),
            Rose = study.Rose?.Turned(turn),
            Resource = study.Resource is { } resource ? resource with { Map = Turned(resource.Map, turn) } : null,
        };
    }

    private static WindMap Turned(WindMap map, double degrees)
    {
        var sectors = map.Sectors with { FirstCentre = map.Sectors.FirstCentre + degrees };
        if (map is ResourceGrid grid)
            return new ResourceGrid(grid.Xs, grid.Ys, grid.Heights, sectors, grid.Roses);
        var points = (ResourcePoints)map;
        return new ResourcePoints(points.Positions, points.Heights, sectors, points.Roses);
    }
}
