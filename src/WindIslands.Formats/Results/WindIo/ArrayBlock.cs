using System.Globalization;
using System.Text.RegularExpressions;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>electrical_substations</c> and <c>electrical_collection_array</c>.</summary>
internal static partial class ArrayBlock
{
    public static YamlSequenceNode Substations(CableNetwork network, CoordinateFrame frame)
    {
        return new(network.Substations.Select(Entry));

        YamlMappingNode Entry(Substation substation)
        {
            var place = new YamlMappingNode { { "coordinates", CoordinatesBlock.Of([substation.Position], frame) } };
            return new() { { "electrical_substation", place } };
        }
    }

    /// <summary>Turbines count from 0 and substations from -1, as in the IEA Wind reference plants.</summary>
    public static YamlMappingNode CollectionArray(CableSchedule schedule, Study study)
    {
        var types = study.Part<CableRules>()!.Types;
        var edges = schedule.Runs.Select(
            (run, turbine) => PortableYaml.Numbers([turbine, schedule.Network.Cables[turbine].Parent, run.Type])
        );
        var cables = new YamlMappingNode
        {
            { "cable_type", PortableYaml.Numbers(types.Select((_, index) => (double)index)) },
            { "cross_section", PortableYaml.Numbers(types.Select(CrossSectionOf)) },
            { "capacity", PortableYaml.Numbers(types.Select(TurbinesOn)) },
            { "cost", PortableYaml.Numbers(types.Select(type => type.PerMetre)) },
        };
        return new() { { "edges", new YamlSequenceNode(edges) }, { "cables", cables } };

        double TurbinesOn(CableType type) =>
            type.Turbines ?? Math.Floor(Math.Round(type.Mw!.Value * 1000 / study.Turbine.RatedKw(), 6));
    }

    /// <summary>In mm², where the type's name gives it, and else zero: the schema asks for one.</summary>
    private static double CrossSectionOf(CableType type) =>
        CrossSectionPattern().Match(type.Name) is { Success: true } match
            ? double.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0;

    [GeneratedRegex(@"([0-9]{1,4}(?:\.[0-9]+)?) ?mm")]
    private static partial Regex CrossSectionPattern();
}
