using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Makes a layout of the points that a study's <c>layout</c> key names.</summary>
internal static class LayoutReader
{
    public const string Key = "layout";

    /// <summary>Null where there are no layers.</summary>
    public static NamedLayout? Read(SiteLayer[] layers, SiteFrame frame)
    {
        var turbines = Turbines(layers, frame);
        if (turbines.Length == 0)
            return null;
        var positions = Array.ConvertAll(turbines, turbine => turbine.Position);
        var names = Array.ConvertAll(turbines, turbine => turbine.Name ?? "");
        return new(Layout.At(positions), names.Any(name => name != "") ? names : null);
    }

    /// <summary>Reads a layout into the coordinates of a study that is resolved already.</summary>
    /// <param name="study">That study.</param>
    /// <param name="origin">Its file, for messages.</param>
    /// <param name="settings">The value of the key.</param>
    /// <param name="reading">Where assumptions and warnings go.</param>
    public static NamedLayout? ReadFor(Study study, string origin, YamlValue settings, Reading reading)
    {
        var layer = SiteLayer.Read(Key, settings, FeatureRole.Turbines, study.Turbine.Diameter, reading);
        var frame = SiteFrame.Of([AnchorOf(study, origin), layer.Collection], stated: null, reading);
        return Read([layer], frame);
    }

    /// <summary>The layers' points in metres.</summary>
    public static Feature[] Turbines(SiteLayer[] layers, SiteFrame frame)
    {
        Feature[] turbines = [.. layers.SelectMany(layer => layer.InMetres(frame))];
        if (turbines.Length > Limits.Turbines)
            throw layers[^1].Collection.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Keep the nearest.");
        return turbines;
    }

    /// <summary>One point in the study's own system, from which its frame is found again.</summary>
    private static FeatureCollection AnchorOf(Study study, string origin)
    {
        if (study.Frame is { Longitude: { } longitude, Latitude: { } latitude })
            return new([Feature.At(new(longitude, latitude))], CoordinateSystem.Degrees, origin);

        var corners = study.Site.Boundary.Select(shape => shape.Parts[0][0]);
        var known = corners.Concat(study.Layout?.Turbines.Positions ?? []);
        Feature[] anchor = [.. known.Take(1).Select(point => Feature.At(point))];
        return new(anchor, CoordinateSystem.Projected(study.Frame.Crs), origin);
    }
}
