using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Cables;

/// <summary>Resolves the study's <c>cables</c>.</summary>
internal static class CableReader
{
    private const string SeparationKey = "cables.separation";

    public static CableRules Read(
        YamlValue study,
        CableGround ground,
        StudyTypes turbines,
        Setting? setting,
        Reading reading
    )
    {
        var settings = study.Need(CableKeys.Key);
        var toPlace = CableLayers.CountIn(study) ?? 0;
        if (ground.Substations.Length + toPlace == 0)
            throw settings
                .Fault("'substations' is missing. Give a file of points, or how many are to be placed.")
                .SettledBy(CableLayers.SubstationsKey, "1");
        var types = settings["types"]
            ?? throw settings
                .Fault("'types' is missing.")
                .SettledBy(CableTypeReader.Key, "[{turbines: 7, per_metre: 400}]");

        var topology = settings[CableKeys.Topology.Key]?.Text ?? CableKeys.Topology.Default!;
        var needsPrices = study.At("cost.model")?.Text == ProjectCost.Name;
        var leastMw = turbines.Types.Min(type => type.RatedKw()) / 1000;
        var clearance = settings[CableKeys.Clearance.Key]?.Number() ?? CableRules.DefaultClearance;
        var rules = new CableRules(CableTypeReader.Read(types, needsPrices, leastMw, reading))
        {
            Substations = ground.Substations,
            SubstationsToPlace = toPlace,
            Topology = Enum.Parse<CableTopology>(topology, ignoreCase: true),
            Feeders = (int?)settings["feeders"]?.Number(),
            Clearance = clearance,
            Separation = SeparationOf(settings, byDefault: setting == Setting.Sea ? clearance : 0, reading),
            Obstacles = ground.Obstacles,
            Area = ground.Area,
        };

        var given = string.Join(", ", rules.Substations.Select(one => one.Name));
        reading.Assume(CableLayers.SubstationsKey, toPlace > 0 ? $"{toPlace}, placed with the cables" : given);
        reading.Assume("cables.topology", topology);
        reading.Assume(
            "cables.feeders",
            rules.Feeders is { } most ? $"at most {most} for each substation" : "any number"
        );
        reading.Assume("cables.clearance", $"{rules.Clearance} m");
        reading.Assume(
            SeparationKey,
            rules.Separation is var (metres, approach)
                ? $"{metres} m, except within {approach} m of an end that two cables share"
                : "0 m"
        );
        reading.Assume(CableLayers.AreaKey, AreaInWords(rules, hasBoundary: study.At("site.boundary") is not null));
        return CableHeatReader.AddTo(rules, settings, reading);
    }

    private static CableSeparation? SeparationOf(YamlValue settings, double byDefault, Reading reading)
    {
        var (stated, statedApproach) = (settings[CableKeys.Separation.Key], settings[CableKeys.Approach.Key]);
        var metres = stated?.Number() ?? byDefault;
        var approach = statedApproach?.Number() ?? CableSeparation.DefaultApproach;
        if (metres == 0)
            return null;
        if (metres < approach)
            return new(metres, approach);
        var origin = stated is null ? ", which at sea is the clearance," : "";
        reading.Refuse(
            (stated ?? statedApproach ?? settings)
                .Fault(
                    $"cables that meet at a turbine cannot part to a separation of {metres} m{origin} within an approach of {approach} m. "
                        + $"Lower {SeparationKey}, or raise cables.approach."
                )
                .SettledBy(SeparationKey, "0")
        );
        return null;
    }

    private static string AreaInWords(CableRules rules, bool hasBoundary) =>
        rules.Area switch
        {
            null when hasBoundary => "inside the boundary, wherever that is possible",
            null or [] => "anywhere",
            var parcels => $"inside {Plural.Of(parcels.Length, "polygon")}",
        };
}
