using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Resolves the study's <c>site.spacing</c>: a distance, or an ellipse.</summary>
internal static class SpacingReader
{
    public const string Key = "site.spacing";

    private const double DefaultInDiameters = 2;

    /// <summary>A spacing below this many metres may have been meant as rotor diameters.</summary>
    private const double DoubtfulMetres = 20;

    /// <summary>The distance; of an ellipse, that across it.</summary>
    public static Distance Read(YamlValue study, TypeRoster types, Reading reading) =>
        study.At(Key) switch
        {
            null => Noted(Key, Distance.OfDiameters(DefaultInDiameters, types), types, reading, ", the default"),
            { IsMap: true } ellipse => SemiAxis(ellipse, "across", types, reading),
            var circle => Noted(Key, Distance.Read(circle, types), types, reading),
        };

    /// <summary>The study with its ellipse, if it has one. The default direction needs its wind.</summary>
    public static Study WithEllipse(Study study, YamlValue keys, Reading reading)
    {
        if (keys.At(Key) is not { IsMap: true } ellipse)
            return study;

        var along = SemiAxis(ellipse, "along", TypeRoster.Of(study), reading);
        var given = ellipse["direction"]?.Number();
        var direction = given ?? Math.Round(study.Wind.EnergyAxis(study.Turbine.Power.At), 2);
        reading.Assume(
            $"{Key}.direction",
            given is null ? $"{direction}°, the axis of the energy rose" : $"{direction}°"
        );
        if (along.Metres < study.Site.Spacing)
            reading.Warn(
                Key,
                "along is less than across, so turbines may stand closest in line with the wind. Are the two swapped?"
            );
        return study with { Site = study.Site with { Ellipse = new(along.Metres, along.Diameters, direction) } };
    }

    private static Distance SemiAxis(YamlValue ellipse, string name, TypeRoster types, Reading reading)
    {
        var distance = Distance.Read(ellipse.Need(name), types);
        return distance.Metres > 0
            ? Noted($"{Key}.{name}", distance, types, reading)
            : throw ellipse.Need(name).Fault("an ellipse needs a width. Give a distance above zero.");
    }

    private static Distance Noted(string key, Distance spacing, TypeRoster types, Reading reading, string remark = "")
    {
        var (metres, diameter) = (spacing.Metres, types.Default.Diameter);
        var words = spacing.Diameters is { } diameters
            ? $"{diameters:0.###}D of the larger rotor of a pair"
            : $"{metres:0.###} m ({metres / diameter:0.##}D)";
        reading.Assume(key, words + remark);
        if (metres is > 0 and < DoubtfulMetres && metres < diameter)
            reading.Warn(key, $"{metres} m is less than a rotor. For rotor diameters, write {metres}D.");
        return spacing;
    }
}
