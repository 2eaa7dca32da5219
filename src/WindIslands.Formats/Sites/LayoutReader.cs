using WindIslands.Farm.Layouts;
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
    public static NamedLayout? Read(SiteLayer[] layers, SiteFrame frame, StudyTypes types, Reading reading)
    {
        List<Turbine> turbines = [];
        List<string> names = [];
        List<string?> modes = [];
        foreach (var layer in layers)
        {
            var placed = frame.Place(layer.Collection);
            var indices = reading.Has("turbine")
                ? new LayerTypes(layer, types, reading).Indices()
                : new int[placed.Features.Length];
            foreach (var (point, type) in placed.Features.Zip(indices))
            {
                turbines.Add(new(placed.InMetres(point).Position, type));
                names.Add(point.Name ?? "");
                modes.Add(point.NightMode);
            }
            if (turbines.Count > Limits.Turbines)
                throw layer.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Keep the nearest.");
        }
        return turbines.Count == 0
            ? null
            : new([.. turbines], names.Exists(name => name != "") ? [.. names] : null)
            {
                NightModes = modes.Exists(mode => mode is not null) ? [.. modes] : null,
            };
    }

    /// <summary>Reads a layout into the coordinates of a study that is resolved already.</summary>
    /// <param name="origin">Its file, for messages.</param>
    public static NamedLayout? ReadFor(Study study, string origin, YamlValue settings, Reading reading)
    {
        var types = StudyTypes.Of(study);
        var layer = SiteLayer.Read(Key, settings, FeatureRole.Turbines, types: null, reading);
        LayerTypes.CheckNames([layer], neighbours: [], types, reading);
        if (new LayerTypes(layer, types, reading).NewTowers() is [var tower, ..])
            throw layer.Fault(
                $"it has a hub at {tower.HubHeight} m, which {origin} does not have. Give the study file that it came from."
            );
        var layout = Read([layer], SiteFrame.Of(study, origin, layer.Collection, reading), types, reading);
        return StatedModes.Checked(layout, Key, study, reading);
    }
}
