using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Topics;

internal static partial class NoiseReader
{
    private const string Key = "noise";
    public const string ReceptorsKey = "noise.receptors";

    /// <summary>No window is higher, so a receptor's height above this may be the ground's elevation.</summary>
    private const double DoubtfulHeight = 50;

    /// <summary>No farm is heard so many metres away.</summary>
    private const double BeyondHearing = 20_000;

    private static readonly Parameter Limit = Parameter.Real(
        "limit",
        null,
        10,
        100,
        "In dB(A), for receptors with none of their own."
    );
    private static readonly Parameter NightLimit = Limit with { Key = "night_limit" };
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
        "From 0 for hard ground or water to 1 for porous ground. At sea the default is 0."
    );
    private static readonly Parameter Temperature = Parameter.Real("temperature", 10, -20, 50, "Of the air, in °C.");
    private static readonly Parameter Humidity = Parameter.Real("humidity", 70, 1.5, 100, "Relative, in per cent.");
    private static readonly Parameter[] Parameters = [Limit, Height, Ground, Temperature, Humidity];

    public static MapSchema Schema() =>
        new([
            new SchemaKey(
                "receptors",
                "Dwellings: points or outlines, with an optional name, limit, night_limit and height.",
                ListSchema.OneOrMany(SiteKeys.Points())
            ).Required(),
            .. Parameters.Select(SchemaKey.Of),
            NightReader.Schema(),
        ])
        {
            Shorthand = ["receptors"],
        };

    public static NoiseLimits Read(
        YamlValue settings,
        SiteLayer[] layers,
        SiteGround on,
        Setting? setting,
        Reading reading
    )
    {
        var (frame, site, _) = on;
        var ground = settings[Ground.Key] is null && setting == Setting.Sea ? 0 : Number(Ground);
        var common = settings[Limit.Key]?.Number();
        List<Receptor> receptors = [];
        var outlines = new BuildingOutlines(site, "the level of the loudest point", reading);
        foreach (var layer in layers)
        {
            var placed = frame.Place(layer.Collection);
            var first = receptors.Count;

            // A study that names its one column of limits has passed over the others, unless it asks for the night.
            var hasNight =
                (settings[NightReader.Part] ?? layer.Settings.At("columns.night_limit")) is not null
                || layer.Settings.At("columns.limit") is null;
            foreach (var point in placed.Features.Select(feature => placed.InMetres(feature)))
            {
                var name = string.IsNullOrWhiteSpace(point.Name) ? $"R{receptors.Count + 1}" : point.Name;
                var height = Own(point.Height, Height, name, layer) ?? Number(Height);
                var limit = Own(point.Limit, Limit, name, layer) ?? common ?? double.NaN;
                var nightLimit = hasNight ? Own(point.NightLimit, NightLimit, name, layer) : null;
                var (position, outline) = outlines.PlaceOf(point, name, layer);
                receptors.Add(new(name, position, height, limit) { NightLimit = nightLimit, Outline = outline });
            }
            FarLayers.Check(layer, frame, site, BeyondHearing, reading);
            CheckHeights(
                receptors[first..].Where((_, index) => placed.Features[index].Height is not null),
                layer,
                reading
            );
        }
        if (receptors.Count is 0 or > Limits.Turbines)
            throw settings.Fault($"it needs from 1 to {Limits.Turbines:N0} receptors. Keep the nearest.");
        if (receptors.FindAll(receptor => double.IsNaN(receptor.Limit)) is [var unlimited, ..] all)
            reading.Refuse(
                settings
                    .Fault(
                        $"there is no limit for {Plural.Of(all.Count, "receptor")}, such as {MessageText.Shorten(unlimited.Name)}. Set {Key}.limit, in dB(A)."
                    )
                    .SettledBy($"{Key}.limit", "40")
            );

        reading.Assume(
            Key,
            $"ISO 9613-2's general method at {Plural.Of(receptors.Count, "receptor")}, each downwind of every turbine"
        );
        if (common is not null)
            reading.Assume($"{Key}.{Limit.Key}", $"{common}, for a receptor with none of its own");
        foreach (var parameter in Parameters.Except([Limit]))
            reading.Assume($"{Key}.{parameter.Key}", $"{(parameter == Ground ? ground : Number(parameter))}");
        NoiseLimits limits = new([.. receptors], Number(Height), ground, Number(Temperature), Number(Humidity));
        return NightReader.AddTo(limits, settings, reading);

        double Number(Parameter parameter) =>
            settings[parameter.Key]?.Number() ?? double.Parse(parameter.Default!, CultureInfo.InvariantCulture);
    }

    public static void CheckHeights(IEnumerable<Receptor> ofOwnHeight, SiteLayer layer, Reading reading)
    {
        const string column = "columns.height";
        if (
            layer.Settings.At(column) is null
            && ofOwnHeight.FirstOrDefault(one => one.Height > DoubtfulHeight) is { } high
        )
            reading.Refuse(
                layer.Fault(
                    $"{MessageText.Shorten(high.Name)} is {high.Height} m above the ground, which may be the ground's elevation. "
                        + $"Set {layer.Key}.{column} to the column's title if it is right, or else to none.",
                    column,
                    "none"
                )
            );
    }

    public static double? Own(string? text, Parameter parameter, string name, SiteLayer layer)
    {
        if (text is null)
            return null;
        var bare = UnitPattern().Replace(text, "").Replace(',', '.');
        return parameter.Fault(bare) is { } fault
            ? throw layer.Fault(
                $"the {parameter.Key} of {MessageText.Shorten(name)}: "
                    + $"{MessageText.Shorten(fault, MessageText.SentenceLength)}. Correct it."
            )
            : double.Parse(bare, CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@" ?(m|dB ?\(?A?\)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitPattern();
}
