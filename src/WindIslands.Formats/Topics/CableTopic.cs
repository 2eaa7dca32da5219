using WindIslands.Farm.Cables;
using WindIslands.Formats.Cables;
using WindIslands.Formats.Schema;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Turbines;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

internal sealed class CableTopic : Topic
{
    public const string TableFile = "cables.csv";
    public const string SubstationsField = "substations";
    public const string LandfallField = "landfall";
    public const string CrossingsField = "cable_crossings";
    public const string LeavesBoundaryField = "cables_leave_boundary";

    public override string Key => CableRules.Key;

    public override SchemaKey Schema =>
        new(Key, "The array cables, which are then routed and priced.", CableKeys.Schema());

    public override TopicFile[] Files => [new(TableFile, CableCsv.Text), new("cables.geojson", CableGeoJson.Text)];

    public override TopicReader Open(YamlValue keys, StudyTypes types, Reading reading)
    {
        var layers = new CableLayers(keys, types, reading);
        var connection = new ConnectionReader(keys, reading);
        return new([.. layers.All, .. connection.Layers], AddTo);

        Study AddTo(Study study, SiteGround ground)
        {
            var setting = study.Site.Setting;
            var rules = CableReader.Read(keys, layers.Place(ground, study.Built, setting), types, setting, reading);
            study = study.With(connection.AddTo(rules, ground));
            return reading.Has("turbine", "site", LayoutReader.Key)
                ? NetworkReader.AddTo(study, keys.At(CableKeys.NetworkKey), reading)
                : study;
        }
    }

    public override IEnumerable<(string, object?)> Fields(Assessment layout) =>
        [
            ("cable_cost", layout.Cables?.Total.Cost),
            ("starting_cable_cost", layout.Starting?.Cables?.Total.Cost),
            (LeavesBoundaryField, LeavesBoundary(layout) ? true : null),
            (SubstationsField, SubstationEntry.AllOf(layout)),
            (LandfallField, LandfallEntry.Of(layout)),
            (Key, CableEntry.AllOf(layout)),
            (CrossingsField, CrossingEntry.AllOf(layout)),
        ];

    public override IEnumerable<(string, string)> Summary(Assessment layout)
    {
        if ((layout.Cables, layout.Study.Part<CableRules>()) is not ({ } schedule, { Types: var types } rules))
        {
            yield return (
                "Spanning tree",
                $"{layout.CableMetres:N0} m between the turbines, which is no cable network"
            );
            yield break;
        }

        var price = types.All(CableTypeReader.IsUnpriced)
            ? ""
            : $", costing {layout.Study.Money().Sum(schedule.Total.Cost)}";
        var yours = layout.Starting is { } own ? $" (your design has {own.CableMetres:N0} m)" : "";
        var crossings = CrossingEntry.AllOf(layout) is { Length: var count }
            ? $", with {Plural.Of(count, "crossing")} of excluded lines"
            : "";
        yield return ("Cable", $"{layout.CableMetres:N0} m{price}{yours}{crossings}");
        if (types.Length > 1)
        {
            var used = schedule.Runs.GroupBy(run => run.Type, run => run.Metres).OrderBy(type => type.Key);
            yield return ("", string.Join(", ", used.Select(type => $"{type.Sum():N0} m of {types[type.Key].Name}")));
        }
        if (LeavesBoundary(layout))
            yield return ("", "cables cannot keep inside the boundary, and were allowed outside it where they must");
        foreach (var (index, substation) in SubstationEntry.AllOf(layout)!.Index())
        {
            var place = rules.SubstationsToPlace > 0 ? $", at x {substation.X:0}, y {substation.Y:0}" : "";
            var served = $"{Plural.Of(substation.Turbines, "turbine")} on {Plural.Of(substation.Feeders, "feeder")}";
            yield return (index == 0 ? "Substation" : "", $"{substation.Name}: {served}{place}");
        }
        if (LandfallEntry.Of(layout) is { } landfall)
            yield return ("Export cable", $"{landfall.ExportMetres:N0} m, straight to the landfall");
    }

    public override IEnumerable<string> BeyondWindIo(Study study)
    {
        if (study.Part<CableRules>() is not { } rules)
            yield break;
        yield return "the cables' bends, the rules for routing them, and that their capacity is in turbines";
        if (rules.Landfall is not null)
            yield return "the landfall";
        if (rules.Kilovolts is not null)
            yield return "the cables' voltage and resistances";
        if (rules.Types[0].Mw is not null)
            yield return "the cables' ratings in MW: turbines of the default type stand in";
    }

    /// <summary>True where the study names no area for its cables, and they cannot keep inside the boundary.</summary>
    private static bool LeavesBoundary(Assessment layout) =>
        layout.Study.Router()?.Area.Reaching([.. layout.Layout.Positions]).LeavesBoundary == true;
}
