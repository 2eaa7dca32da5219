using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Makes a layout of the points that a study's <c>layout</c> key names.</summary>
internal static class LayoutReader
{
    public const string Key = "layout";

    /// <summary>Null where there are no layers.</summary>
    public static NamedLayout? Read(SiteLayer[] layers, SiteFrame frame, TypeRoster types, Reading reading)
    {
        List<Turbine> turbines = [];
        List<string> names = [];
        foreach (var layer in layers)
        {
            var placed = frame.Place(layer.Collection);
            foreach (var (point, type) in placed.Features.Zip(new LayerTypes(layer, types, reading).Indices()))
            {
                turbines.Add(new(placed.InMetres(point).Position, type));
                names.Add(point.Name ?? "");
            }
            if (turbines.Count > Limits.Turbines)
                throw layer.Collection.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Keep the nearest.");
        }
        return turbines.Count == 0 ? null : new([.. turbines], names.Exists(name => name != "") ? [.. names] : null);
    }

    /// <summary>Reads a layout into the coordinates of a study that is resolved already.</summary>
    /// <param name="study">That study.</param>
    /// <param name="origin">Its file, for messages.</param>
    /// <param name="settings">The value of the key.</param>
    /// <param name="reading">Where assumptions and warnings go.</param>
    public static NamedLayout? ReadFor(Study study, string origin, YamlValue settings, Reading reading)
    {
        var types = TypeRoster.Of(study);
        var layer = SiteLayer.Read(Key, settings, FeatureRole.Turbines, types, reading);
        return Read([layer], FrameOf(study, origin, layer.Collection, reading), types, reading);
    }

    /// <summary>The frame that takes more features into the coordinates of a study that is resolved already.</summary>
    public static SiteFrame FrameOf(Study study, string origin, FeatureCollection more, Reading reading) =>
        new([AnchorOf(study, origin), more], stated: null, ofWind: null, reading);

    /// <summary>One point in the study's own system, from which its frame is found again.</summary>
    private static FeatureCollection AnchorOf(Study study, string origin)
    {
        if (study.Frame is { Longitude: { } longitude, Latitude: { } latitude })
            return new([Feature.At(new(longitude, latitude))], CoordinateSystem.Degrees, origin);

        var corners = study.Site.Boundary.Select(shape => shape.Parts[0][0]);
        var known = corners.Concat(study.Layout?.Turbines.Positions ?? []);
        Feature[] anchor = [.. known.Take(1).Select(point => Feature.At(point))];
        return new(anchor, CrsParser.Of(study.Frame), origin);
    }
}
