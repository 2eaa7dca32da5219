using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Resolves the study's <c>noise</c>.</summary>
internal static partial class NoiseReader
{
    public const string Key = "noise";
    public const string ReceptorsKey = "noise.receptors";

    /// <summary>No window is higher, so a receptor's height above this may be the ground's elevation.</summary>
    private const double DoubtfulHeight = 50;

    /// <summary>No farm is heard so many metres away.</summary>
    private const double BeyondHearing = 20_000;

    private static readonly Parameter Limit = Parameter.Real(
        "limit",
        40,
        10,
        100,
        "In dB(A), for receptors with none of their own."
    );
    private static readonly Parameter Height = Parameter.Real(
        "height",
        4,
        0,
        500,
        "Metres above the ground, for receptors with none of their own."
    );
    private static readonly Parameter Ground = Parameter.Share(
        "ground",
        0.5,
        "From 0 for hard ground or water to 1 for porous ground."
    );
    private static readonly Parameter Temperature = Parameter.Real("temperature", 10, -20, 50, "Of the air, in °C.");
    private static readonly Parameter Humidity = Parameter.Real("humidity", 70, 1.5, 100, "Relative, in per cent.");
    private static readonly Parameter[] Parameters = [Limit, Height, Ground, Temperature, Humidity];

    public static MapSchema Schema() =>
        new([
            new SchemaKey(
                "receptors",
                "Dwellings: points, with an optional name, limit and height.",
                ListSchema.OneOrMany(SiteKeys.Points())
            ).Required(),
            .. Parameters.Select(SchemaKey.Of),
        ])
        {
            Shorthand = ["receptors"],
        };

    /// <returns>Null where the study has no such key.</returns>
    public static NoiseLimits? Read(YamlValue? settings, SiteLayer[] layers, SiteFrame frame, Reading reading)
    {
        if (settings is null)
            return null;

        List<Receptor> receptors = [];
        var (withoutLimit, byDefault) = (0, Number(Limit));
        foreach (var layer in layers)
        {
            var placed = frame.Place(layer.Collection);
            foreach (var point in placed.Features)
            {
                var name = string.IsNullOrWhiteSpace(point.Name) ? $"R{receptors.Count + 1}" : point.Name;
                var height = Own(point.Height, Height, name, layer) ?? Number(Height);
                receptors.Add(
                    new(
                        name,
                        placed.InMetres(point).Position,
                        height,
                        Own(point.Limit, Limit, name, layer) ?? byDefault
                    )
                );
                withoutLimit += point.Limit is null ? 1 : 0;
            }
        }
        if (receptors.Count is 0 or > Limits.Turbines)
            throw settings.Fault($"it needs from 1 to {Limits.Turbines:N0} receptors. Keep the nearest.");

        reading.Assume(
            Key,
            $"ISO 9613-2's general method at {Plural.Of(receptors.Count, "receptor")}, each downwind of every turbine"
        );
        foreach (var parameter in Parameters.Where(parameter => parameter != Limit || withoutLimit > 0))
            reading.Assume($"{Key}.{parameter.Key}", $"{Number(parameter)}");
        if (withoutLimit > 0 && settings[Limit.Key] is null)
            reading.Warn(
                $"{Key}.limit",
                $"{byDefault} dB(A) was taken for {Plural.Of(withoutLimit, "receptor")} with no limit. Set this key."
            );
        if (withoutLimit == 0 && settings[Limit.Key] is not null)
            reading.Warn($"{Key}.limit", "it is not used, since every receptor has a limit of its own.");
        if (receptors.Find(receptor => receptor.Height > DoubtfulHeight) is { } high)
            reading.Warn(
                ReceptorsKey,
                $"{high.Name} is {high.Height} m above the ground. "
                    + "If that is the ground's elevation, remove the column."
            );
        return new([.. receptors], Number(Height), Number(Ground), Number(Temperature), Number(Humidity));

        double Number(Parameter parameter) =>
            settings[parameter.Key]?.Number() ?? double.Parse(parameter.Default!, CultureInfo.InvariantCulture);
    }

    /// <summary>Every type of the farm needs a sound power. Neighbours without one are silent.</summary>
    public static void Check(Study study, YamlValue keys, Reading reading)
    {
        if (study.Noise is not { } noise)
            return;

        var types = study.Types();
        Layout own = [.. study.Layout?.Turbines ?? [], .. study.BuiltLayout()];
        var ofFarm = own.Select(turbine => turbine.Type).Concat(study.PlacedMix().Types);
        if (ofFarm.Select(type => types[type]).FirstOrDefault(type => type.SoundPower is null) is { } silent)
            throw keys.Need(Key)
                .Fault($"the turbine type {silent.Name} has no sound power. Set its key sound, such as sound: 105.");
        var unheard = study.Site.Neighbours.Count(turbine => types[turbine.Type].SoundPower is null);
        if (unheard > 0)
            reading.Warn(
                Key,
                $"{Plural.Of(unheard, "neighbour")} with no sound power left out of the levels. "
                    + "Give each type its key sound."
            );
        if (
            SiteBounds.Of(study) is { } site
            && noise.Receptors.Min(receptor => site.DistanceTo(receptor.Position)) is > BeyondHearing and var metres
        )
            reading.Warn(
                ReceptorsKey,
                $"the nearest is {metres / 1000:0} km from the site. "
                    + $"If they are in another coordinate system, name that with {ReceptorsKey}.crs."
            );
    }

    private static double? Own(string? text, Parameter parameter, string name, SiteLayer layer)
    {
        if (text is null)
            return null;
        var bare = UnitPattern().Replace(text, "").Replace(',', '.');
        return parameter.Fault(bare) is { } fault
            ? throw layer.Collection.Fault(
                $"the {parameter.Key} of {MessageText.Shorten(name)}: "
                    + $"{MessageText.Shorten(fault, MessageText.SentenceLength)}. Correct it."
            )
            : double.Parse(bare, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@" ?(m|dB ?\(?A?\)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitPattern();
}
