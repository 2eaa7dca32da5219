using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Settings;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

internal static class FlickerReader
{
    private const string Key = "flicker";
    public const string ReceptorsKey = "flicker.receptors";

    private const double DefaultHeight = 2;

    /// <summary>Dwellings that all lie so many metres from the site are most likely in another system.</summary>
    private const double FarOff = 20_000;

    /// <summary>Of degrees: a metre on the ground, which hides the last digits of the system's maths library.</summary>
    private const int Decimals = 5;

    private static readonly Parameter Height = Parameter.Real(
        "height",
        DefaultHeight,
        0,
        500,
        "Metres above the ground, for receptors with none of their own."
    );

    public static MapSchema Schema() =>
        new(
            new SchemaKey(
                "receptors",
                "Dwellings: points or outlines, with an optional name and height.",
                ListSchema.OneOrMany(SiteKeys.Points())
            ).Required(),
            SchemaKey.Number(
                "hours",
                new ValueRange(0, 8760),
                "The most in a year, such as 30. By default there is no limit."
            ),
            SchemaKey.Number(
                "minutes",
                new ValueRange(0, 1440),
                "The most on one day, such as 30. By default there is no limit."
            ),
            SchemaKey.Of(Height)
        )
        {
            Shorthand = ["receptors"],
        };

    public static FlickerLimits Read(
        YamlValue settings,
        SiteLayer[] layers,
        Study study,
        SiteGround on,
        Reading reading
    )
    {
        var height = settings[Height.Key]?.Number() ?? DefaultHeight;
        List<FlickerReceptor> receptors = [];
        var outlines = new BuildingOutlines(on.Extent, "the flicker of the worst point", reading);
        foreach (var layer in layers)
        {
            var placed = on.Frame.Place(layer.Collection);
            List<Receptor> ofOwnHeight = [];
            foreach (var feature in placed.Features.Select(feature => placed.InMetres(feature)))
            {
                var name = string.IsNullOrWhiteSpace(feature.Name) ? $"R{receptors.Count + 1}" : feature.Name;
                var (middle, outline) = outlines.PlaceOf(feature, name, layer);
                var own = NoiseReader.Own(feature.Height, Height, name, layer);
                receptors.Add(new(name, middle, own ?? height) { Outline = outline });
                if (own is { } metres)
                    ofOwnHeight.Add(new(name, middle, metres, Limit: double.NaN));
            }
            FarLayers.Check(layer, on.Frame, on.Extent, FarOff, reading);
            NoiseReader.CheckHeights(ofOwnHeight, layer, reading);
            if (placed.Features.Any(feature => feature.Limit is not null))
                reading.Assume(
                    ReceptorsKey,
                    $"the limits in {layer.FileName} are of noise, and do not count for flicker"
                );
        }
        if (receptors.Count is 0 or > Limits.Turbines && reading.Has(ReceptorsKey))
            reading.Refuse(settings.Fault($"it needs from 1 to {Limits.Turbines:N0} receptors. Keep the nearest."));

        var location = LocationOf(study, SiteBounds.Of(study)?.Centre ?? on.Frame.Centre)
            ?? throw settings
                .Fault(
                    "the sun's path depends on where on Earth the site is, which its coordinates do not tell. "
                        + "Name their system with site.crs, or give the site in longitude and latitude."
                )
                .SettledBy("site.crs", "EPSG:25832");
        var limits = new FlickerLimits(
            [.. receptors],
            height,
            location,
            settings["hours"]?.Number(),
            settings["minutes"]?.Number()
        );
        Account(limits, study, reading);
        return limits;
    }

    /// <summary>Tells of the receptors that no layout can bring within the limits.</summary>
    public static void WarnOfStanding(Study study, Reading reading)
    {
        if (study.Part<FlickerLimits>() is not { } limits || !limits.HasLimit() || study.Standing().Count == 0)
            return;
        string[] over =
        [
            .. from each in limits.Receptors.Zip(FlickerConstraint.ModelOf(study, limits).Shades(study.Standing()))
            let worst = Shade.WorstOf(each.Second)
            where limits.ShareOf(worst.Hours, worst.Minutes) > 1
            select $"{MessageText.Shorten(each.First.Name)} ({worst.Hours:0.#} h a year, up to {worst.Minutes} min a day)",
        ];
        if (over.Length > 0)
            reading.Warn(
                Key,
                $"the turbines that stand already put {Plural.FirstFew(over)} over a limit. "
                    + "New ones may add nothing to a year or a day that is over."
            );
    }

    private static SiteLocation? LocationOf(Study study, Point centre)
    {
        // A site in degrees is projected with true north up.
        if (study.Frame.Projection() is { } projection)
            return Rounded(projection.ToDegrees(centre), north: 0);
        var (system, onMap) = (CrsParser.Of(study.Frame), study.Frame.ToMap(centre));
        if (Distortion.At(onMap, system) is not { } distortion)
            return null;
        var degrees = system.ToDegrees()(onMap);
        return system.FromDegrees()(degrees).DistanceTo(onMap) < 1 ? Rounded(degrees, distortion.TrueNorth) : null;

        static SiteLocation Rounded(Point degrees, double north) =>
            new(
                Math.Round(degrees.Y, Decimals),
                Math.Round(Math.IEEERemainder(degrees.X, 360), Decimals),
                Math.Round(north, Decimals - 2) + 0.0
            );
    }

    private static void Account(FlickerLimits limits, Study study, Reading reading)
    {
        var (latitude, longitude, north) = limits.Location;
        reading.Assume(
            Key,
            $"the astronomical worst case at {Plural.Of(limits.Receptors.Length, "receptor")}, {FlickerTopic.LimitsOf(limits)}; "
                + $"the sun of {latitude:0.###}° N, {longitude:0.###}° E, with true north at {north:0.##}° on the grid"
        );
        reading.Assume($"{Key}.{Height.Key}", $"{limits.Height}");
        foreach (var type in reading.Has("turbine") ? study.Types() : [])
            reading.Assume(
                $"{Key}.reach",
                $"{ShadowModel.ReachOf(type):N0} m for {type.Name}{(type.BladeWidth is null ? ", which has no blade_width" : "")}"
            );
    }
}
