using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;
using YamlDotNet.Serialization;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>Writes a study and a layout as one windIO 2 wind energy system.</summary>
internal static class WindIoWriter
{
    public static string Text(Study study, Layout layout, string[] names, CableSchedule? cables)
    {
        var system = new YamlMappingNode
        {
            { "name", PortableYaml.Text(study.Name) },
            { "site", SiteBlock.Of(study, [.. layout.Positions]) },
            { "wind_farm", FarmBlock.Of(study, layout, names, cables) },
        };
        if (AnalysisBlock.CanExpress(study.Wake))
            system.Add("attributes", new YamlMappingNode { { "analysis", AnalysisBlock.Of(study) } });

        system.Add("optimisation", Optimisation(study));

        var comments = WindIoOmissions.Of(study).Select(Comment);
        var serializer = new SerializerBuilder().WithIndentedSequences().WithNewLine("\n").Build();
        return string.Concat(comments) + serializer.Serialize(system);
    }

    private static YamlMappingNode Optimisation(Study study)
    {
        var spacing = new YamlMappingNode { { "radius", PortableYaml.Number(study.Site.Spacing) } };
        return new()
        {
            {
                "constraints",
                new YamlMappingNode { { "minimum_spacing", spacing } }
            },
        };
    }

    private static string Comment(string omission) => $"# Left out, since windIO cannot express it: {omission}.\n";
}
