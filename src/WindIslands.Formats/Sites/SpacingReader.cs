using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Resolves the study's <c>site.spacing</c>: a distance, or an ellipse.</summary>
internal sealed class SpacingReader(StudyTypes types, Reading reading)
{
    public const string Key = "site.spacing";

    private const double DefaultInDiameters = 3;

    /// <summary>A bare number below this many metres may have been meant as rotor diameters.</summary>
    private const double DoubtfulMetres = 20;

    /// <summary>The distance; of an ellipse, that across it.</summary>
    public Distance Read(YamlValue study) =>
        study.At(Key) switch
        {
            null => Noted(Key, Distance.OfDiameters(DefaultInDiameters, types), ", the default"),
            { IsMap: true } ellipse => SemiAxis(ellipse, "across"),
            var circle => Stated(Key, circle),
        };

    /// <summary>The study with its ellipse, if it has one. The default direction needs its wind.</summary>
    public static Study WithEllipse(Study study, YamlValue keys, Reading reading)
    {
        if (keys.At(Key) is not { IsMap: true } ellipse)
            return study;

        var along = new SpacingReader(StudyTypes.Of(study), reading).SemiAxis(ellipse, "along");
        var given = ellipse["direction"]?.Number();
        var direction = given ?? Math.Round(study.WindResource().FlowCases.EnergyAxis()) % 180;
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

    private Distance SemiAxis(YamlValue ellipse, string name)
    {
        var distance = Stated($"{Key}.{name}", ellipse.Need(name));
        return distance.Metres > 0
            ? distance
            : throw ellipse.Need(name).Fault("an ellipse needs a width. Give a distance above zero.");
    }

    private Distance Stated(string key, YamlValue value)
    {
        var spacing = Distance.Read(value, types);
        if (spacing.TipHeights is not null)
            throw value.Fault("two types have no one tip height. Give metres or rotor diameters.").SettledBy(key, "4D");
        var (metres, isBare) = (spacing.Metres, !char.IsLetter(value.Text.TrimEnd()[^1]));
        if (isBare && metres is > 0 and < DoubtfulMetres && metres < types.Default.Diameter)
            reading.Refuse(
                value
                    .Fault(
                        $"{metres} m is less than a rotor. Write {metres}D for rotor diameters, or {metres}m if it is right."
                    )
                    .SettledBy(key, $"{metres}D")
            );
        return Noted(key, spacing);
    }

    private Distance Noted(string key, Distance spacing, string remark = "")
    {
        var (metres, diameter) = (spacing.Metres, types.Default.Diameter);
        var words = spacing.Diameters is { } diameters
            ? $"{diameters:0.###}D of the larger rotor of a pair"
            : $"{metres:0.###} m ({metres / diameter:0.##}D)";
        reading.Assume(key, words + remark);
        return spacing;
    }
}
