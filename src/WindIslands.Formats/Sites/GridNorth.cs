using WindIslands.Farm.Wind;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Turns the wind's directions from true north into the site's grid, unless <c>wind.north</c> is false.</summary>
internal static class GridNorth
{
    private const string Key = "wind.north";

    /// <param name="isOnGrid">Whether the wind's file has the directions of the site's map already.</param>
    public static Study Align(Study study, bool isOnGrid, YamlValue wind, Reading reading)
    {
        // A site in degrees is projected with true north up.
        var stated = wind["north"];
        var isFromTrueNorth = stated is null ? !isOnGrid : stated.Text == "true";
        if (!isFromTrueNorth || study.Frame.Projection() is not null || SiteBounds.Of(study) is not { } site)
            return study;

        var system = CrsParser.Of(study.Frame);
        if (Distortion.At(study.Frame.ToMap(site.Centre), system) is { } distortion)
            return Turned(study, distortion.TrueNorth, reading);

        // Metres with no place on Earth have no other north than their own.
        if (stated is null && !system.HasCode && system.Definition is null)
            return study;
        throw (stated ?? wind)
            .Fault(
                $"true north is not known in {system}. Give the site in a system such as UTM, and name that as site.crs; "
                    + "or say that the directions are from the grid's north."
            )
            .SettledBy(Key, "false");
    }

    private static Study Turned(Study study, double degrees, Reading reading)
    {
        // Roses that are kept are spread over whole degrees, and must stay in step with the table.
        var turn = Math.Round(degrees, digits: study.Rose is null && study.Resource is null ? 2 : 0) + 0.0;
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
