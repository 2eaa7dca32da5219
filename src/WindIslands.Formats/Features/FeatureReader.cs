using System.Text;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Features;

/// <summary>Reads a boundary, exclusions or turbine positions, from a file or from the study itself.</summary>
internal static class FeatureReader
{
    private static readonly FormatRegistry<IFeatureFormat> Formats = new(
        new GeoJsonFile(),
        new KmlFile(),
        new EsriShapefile(),
        new GeoPackageFile(),
        new WindIoFeatures(),
        new TabularFeatures() // Last, since it takes any text.
    );

    public static FeatureCollection Read(string key, YamlValue settings, FeatureRole role, Reading reading)
    {
        var read = settings["file"] is null ? ReadInline(settings, role) : ReadFile(key, settings, role, reading);
        var collection = settings["crs"] is { } crs ? InStatedSystem(read, crs) : read;
        if (collection.Vertices.Count() > Limits.Vertices)
            throw collection.Fault(
                $"{Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site, or simplify it."
            );
        if (!collection.Vertices.All(IsInRange))
            throw collection.Fault(
                $"a coordinate is not a number, or is beyond ±{Limits.Coordinate:N0}. Give metres or degrees."
            );
        return collection;
    }

    /// <summary>A file's one layer, or the one that the study chooses.</summary>
    public static T ChosenLayer<T>(Source source, T[] layers, Func<T, string> nameOf)
    {
        var wanted = source.Settings["layer"]?.Text;
        if (Array.FindAll(layers, layer => wanted is null || nameOf(layer) == wanted) is [var only])
            return only;

        var names = MessageText.Quoted(layers.Select(nameOf));
        throw new InputException(
            $"{source.File.Name}: it holds the layers {names}. Choose one with {source.Key}.layer."
        )
        {
            Layers = Array.ConvertAll(layers, layer => nameOf(layer)),
        };
    }

    private static bool IsInRange(Point point) =>
        ValidRanges.Coordinate.Contains(point.X) && ValidRanges.Coordinate.Contains(point.Y);

    private static FeatureCollection InStatedSystem(FeatureCollection collection, YamlValue crs)
    {
        var stated = CrsParser.Parse(crs.Text, crs.Fault);
        if (collection.System is not { } own || own == CoordinateSystem.Metres)
            return collection with { System = stated, InDegrees = null };
        if (!own.Admits(stated))
            throw crs.Fault($"{collection.Origin} says that it is in {own}. Remove this key, or correct the file.");
        return collection with { System = stated };
    }

    private static FeatureCollection ReadInline(YamlValue settings, FeatureRole role)
    {
        if ((settings["where"] ?? settings["columns"]) is { } needsFile)
            throw needsFile.Fault("it applies to a file, and none is named. Remove it.");
        if (!role.IsOfPoints())
            return WindIoFeatures.ReadAreas(settings);
        var types = settings["types"]?.Items.Select(type => type.Text).ToArray();
        return WindIoFeatures.WithTypes(WindIoFeatures.ReadPositions(settings, settings["names"]), types);
    }

    private static FeatureCollection ReadFile(string key, YamlValue settings, FeatureRole role, Reading reading)
    {
        if (settings.Entries.Keys.FirstOrDefault(name => name is "circle" or "polygons" or "x" or "y") is { } inline)
        {
            var remedy = role.IsOfPoints() ? "Keep one." : "Keep one, or make them two items of a list.";
            throw settings.Fault($"both file and {inline} are given. {remedy}");
        }
        var source = Source.Of(key, settings, reading);
        var format = Formats.Choose(source);
        if (settings["layer"] is not null && format is not (GeoPackageFile or EsriShapefile))
            throw settings.Need("layer").Fault("this kind of file has no layers. Choose features with where.");
        var collection = format.Read(source, role);
        if (role.IsOfPoints())
            WarnOfGuessedNames(source, collection);
        return collection;
    }

    private static void WarnOfGuessedNames(Source source, FeatureCollection turbines)
    {
        var isInCodePage = source.File.IsText && source.File.HeadText.TrimEnd('\uFFFD').Contains('\uFFFD');
        if (isInCodePage && turbines.Features.Any(turbine => !Ascii.IsValid(turbine.Name)))
            source.Warn(
                "it is not Unicode, so its names were read as Windows-1252. If they look wrong, save it as UTF-8."
            );
    }
}

/// <summary>A format of boundaries, exclusions and layouts. Each has a line in <see cref="FeatureReader"/>.</summary>
internal interface IFeatureFormat : IFileFormat
{
    /// <summary>The features in the file's own coordinates. They are chosen, checked and projected later.</summary>
    /// <param name="role">Matters only where the file holds several things, or does not say what it draws.</param>
    FeatureCollection Read(Source source, FeatureRole role);
}
