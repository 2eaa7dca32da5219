using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.Cables;

/// <summary>Resolves the study's <c>cables</c>.</summary>
internal static class CableReader
{
    public static CableRules Read(YamlValue study, CableGround ground, StudyTypes turbines, Reading reading)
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
        var rules = new CableRules(CableTypeReader.Read(types, needsPrices, leastMw, reading))
        {
            Substations = ground.Substations,
            SubstationsToPlace = toPlace,
            Topology = Enum.Parse<CableTopology>(topology, ignoreCase: true),
            Feeders = (int?)settings["feeders"]?.Number(),
            Clearance = settings[CableKeys.Clearance.Key]?.Number() ?? CableRules.DefaultClearance,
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
        reading.Assume(CableLayers.AreaKey, AreaInWords(rules, hasBoundary: study.At("site.boundary") is not null));
        return CableHeatReader.AddTo(rules, settings, reading);
    }

    private static string AreaInWords(CableRules rules, bool hasBoundary) =>
        rules.Area switch
        {
            null when hasBoundary => "inside the boundary, wherever that is possible",
            null or [] => "anywhere",
            var parcels => $"inside {Plural.Of(parcels.Length, "polygon")}",
        };
}
