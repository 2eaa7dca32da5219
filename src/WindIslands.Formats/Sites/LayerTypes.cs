using WindIslands.Farm.Turbines;
using WindIslands.Formats.Features;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Sites;

/// <summary>Gives each point of a layout or of neighbours its turbine type, and checks that against its file.</summary>
internal sealed class LayerTypes(SiteLayer layer, TypeRoster types, Reading reading)
{
    /// <summary>A hub height or a rotor within this share of its type's is the same.</summary>
    private const double SizeTolerance = 0.02;

    /// <summary>The type that the study gives to all the points, over any that the file names.</summary>
    private readonly YamlValue? _stated = layer.Settings["type"];

    /// <summary>The index of each point's type.</summary>
    public int[] Indices()
    {
        var points = layer.Collection.Features;
        if (!types.AreNamed)
            CheckUnusedTypes(points);
        var indices = Array.ConvertAll(points, IndexOf);
        CheckSizes("hub heights", point => point.HubHeight, type => type.HubHeight);
        CheckSizes("rotors", point => point.Diameter, type => type.Diameter);
        return indices;

        void CheckSizes(string what, Func<Feature, double?> inFile, Func<TurbineType, double> ofType)
        {
            // Registers write -9999 for a size that is not known.
            var sizes = points.Zip(indices, (point, index) =>
                (Given: inFile(point) ?? 0, Used: ofType(types.Types[index]))
            );
            var others = sizes
                .Where(size => size.Given > 0 && Math.Abs(size.Given / size.Used - 1) > SizeTolerance)
                .ToList();
            if (others.Count == 0)
                return;
            var given = MessageText.Shorten(string.Join(", ", others.Select(size => size.Given).Distinct().Order()));
            Warn(
                $"gives {what} of {given} m to {Plural.Of(others.Count, "turbine")}, but those of the study's "
                    + "types are used. "
                    + $"Define each under {TypeRoster.Key}, and name it in a type column."
            );
        }
    }

    private int IndexOf(Feature point)
    {
        if (!types.AreNamed)
            return 0;
        if (_stated is not null)
            return types.IndexOf(_stated.Text, _stated.Fault);
        return string.IsNullOrWhiteSpace(point.Type) ? 0 : types.IndexOf(point.Type, layer.Collection.Fault);
    }

    private void CheckUnusedTypes(Feature[] points)
    {
        if (_stated is not null)
            throw _stated.Fault(
                $"the turbine type '{MessageText.Shorten(_stated.Text)}' is not defined. Add it under {TypeRoster.Key}."
            );

        var named = points
            .Select(point => point.Type)
            .OfType<string>()
            .Where(name => name != "")
            .Distinct(StringComparer.OrdinalIgnoreCase)
            .ToList();
        if (named.Count > 1)
            Warn(
                $"names the types {MessageText.Quoted(named)}, but all were taken as {types.Default.Name}. "
                    + $"Define them under {TypeRoster.Key}."
            );
    }

    private void Warn(string warning) => reading.Warn(layer.Key, $"{layer.Collection.Origin} {warning}");
}
