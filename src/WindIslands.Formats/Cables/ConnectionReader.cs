using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Features;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;
using static WindIslands.Formats.Schema.SchemaKey;

namespace WindIslands.Formats.Cables;

/// <summary>Resolves the grid connection: the study's <c>cables.per_substation</c> and <c>cables.landfall</c>.</summary>
internal sealed class ConnectionReader(YamlValue study, Reading reading)
{
    private const string PriceKey = "cables.per_substation";
    private const string LandfallKey = "cables.landfall";
    private const string PerMetreKey = "cables.landfall.per_metre";

    /// <summary>In metres. Few export cables are longer, and the next UTM zone is farther off.</summary>
    private const double BeyondAnyShore = 150_000;

    /// <summary>None where the study has no landfall.</summary>
    public SiteLayer[] Layers { get; } =
        study.At(LandfallKey) is { } settings
        && reading.Part(LandfallKey, () => LayerOf(settings, reading)) is { } layer
            ? [layer]
            : [];

    public static SchemaKey[] Keys() =>
        [
            Number(
                "per_substation",
                new(0, CostParameters.Dearest),
                "The price of one, whether it is given or placed."
            ),
            new(
                "landfall",
                "Where each substation's straight export cable ends: x and y, lon and lat, or a file with one point.",
                new MapSchema([
                    .. SourceKeys.All,
                    SiteKeys.Layer,
                    new("x", "East.", ListSchema.OneOrMany(ParameterSchema.Number(ValidRanges.Coordinate))),
                    new("y", "North.", ListSchema.OneOrMany(ParameterSchema.Number(ValidRanges.Coordinate))),
                    Number("lon", ValidRanges.Longitude, "Degrees east, in place of x."),
                    Number("lat", new(-90, 90), "Degrees north, in place of y."),
                    SiteKeys.Crs,
                    Number("per_metre", new(0, 1e9), "The price of an export cable, laid."),
                ])
                {
                    Shorthand = ["file"],
                    ReplacingKeys = ["file", "lon"],
                }
            ),
        ];

    public CableRules AddTo(CableRules rules, SiteGround ground)
    {
        rules = rules with { PerSubstation = study.At(PriceKey)?.Number() ?? 0 };
        var isCounted = study.At("cost.model")?.Text == ProjectCost.Name;
        foreach (var key in isCounted ? [] : Array.FindAll([PriceKey, PerMetreKey], key => study.At(key) is not null))
            reading.Assume(key, "no part of the cost, which needs cost.model: project");
        if (Layers is not [var layer])
            return rules;

        var perMetre = PriceOfExport(rules, layer.Settings, isCounted);
        return reading.Attempt(() =>
        {
            FarLayers.Check(layer, ground.Frame, ground.Extent, BeyondAnyShore, reading);
            var placed = ground.Frame.Place(layer.Collection);
            return rules with { Landfall = new(placed.InMetres(placed.Features[0]).Position, perMetre) };
        }) ?? rules;
    }

    private static SiteLayer LayerOf(YamlValue settings, Reading reading)
    {
        if ((settings["lon"] ?? settings["lat"]) is not null)
        {
            if ((settings["x"] ?? settings["y"] ?? settings["file"]) is not null)
                throw settings.Fault("it is given twice. Keep one of lon and lat, x and y, or a file.");
            settings = settings
                .With("x", settings.Need("lon"))
                .With("y", settings.Need("lat"))
                .With("crs", settings["crs"] ?? YamlValue.Scalar(settings.Location, "degrees"));
        }

        var layer = SiteLayer.Read(LandfallKey, settings, FeatureRole.Landfall, types: null, reading);
        return layer.Features.Length == 1
            ? layer
            : throw layer.Fault(
                $"it has {layer.Features.Length} points, and a study has one landfall. Keep one, or choose it with {LandfallKey}.where."
            );
    }

    /// <summary>A substation is placed by weighing its export cable against its feeders, so both have a price, or neither.</summary>
    private double PriceOfExport(CableRules rules, YamlValue landfall, bool isCounted)
    {
        var price = landfall["per_metre"]?.Number();
        var (hasPrices, isPlaced) = (!rules.Types.All(CableTypeReader.IsUnpriced), rules.SubstationsToPlace > 0);
        if (price is null && (isCounted || (hasPrices && isPlaced)))
            reading.Refuse(
                landfall
                    .Fault("the export cable has no price, and the array cables have one. Set its per_metre.")
                    .SettledBy(PerMetreKey, "1500")
            );
        if (price > CableTypeReader.DefaultPerMetre && !hasPrices && isPlaced && !isCounted)
            reading.Refuse(
                landfall.Fault(
                    $"the export cable has a price, and the array cables have none to weigh against it. Give {CableTypeReader.Key} their per_metre."
                )
            );
        return price ?? CableTypeReader.DefaultPerMetre;
    }
}
