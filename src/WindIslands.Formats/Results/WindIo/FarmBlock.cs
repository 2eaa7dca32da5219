using WindIslands.Farm.Layouts;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>wind_farm</c>: one farm, or a list of two where the study has neighbours.</summary>
internal static class FarmBlock
{
    public static YamlNode Of(Assessment assessment)
    {
        var (study, turbines) = (assessment.Study, assessment.Layout);
        var own = Farm(study.Name, turbines, [.. turbines.Select((_, turbine) => assessment.NameOf(turbine))], study);
        if (assessment.Cables is { } cables)
        {
            own.Add(WindIoFile.SubstationsKey, ArrayBlock.Substations(cables.Network, study.Frame));
            own.Add(WindIoArray.Key, ArrayBlock.CollectionArray(cables, study));
        }

        return study.Site.Neighbours.Count == 0
            ? own
            : new YamlSequenceNode(own, Farm("Neighbours", study.Site.Neighbours, names: null, study));
    }

    private static YamlMappingNode Farm(string name, Layout turbines, string[]? names, Study study)
    {
        var layout = new YamlMappingNode
        {
            { "coordinates", CoordinatesBlock.Of([.. turbines.Positions], study.Frame) },
        };
        if (names is not null)
            layout.Add("turbine_identifiers", PortableYaml.OnOneLine(names.Select(PortableYaml.Text)));

        var farm = new YamlMappingNode
        {
            { "name", PortableYaml.Text(name) },
            { "layouts", new YamlSequenceNode(layout) },
        };
        if (study.OtherTypes is null)
        {
            farm.Add("turbines", TurbineBlock.Of(study.Turbine, study.Wake));
            return farm;
        }

        var definitions = new YamlMappingNode();
        foreach (var type in turbines.Select(turbine => turbine.Type).Distinct().Order())
            definitions.Add(PortableYaml.Number(type), TurbineBlock.Of(study.Types()[type], study.Wake));
        layout.Add("turbine_types", PortableYaml.Numbers(turbines.Select(turbine => (double)turbine.Type)));
        farm.Add("turbine_types", definitions);
        return farm;
    }
}
