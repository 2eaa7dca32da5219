using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;
using YamlDotNet.Serialization;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>Writes a study and a layout as one windIO 2 wind energy system.</summary>
internal static class WindIoWriter
{
    public static string Text(Assessment assessment)
    {
        var study = assessment.Study;
        var system = new YamlMappingNode
        {
            { "name", PortableYaml.Text(study.Name) },
            { "site", SiteBlock.Of(study, [.. assessment.Layout.Positions]) },
            { "wind_farm", FarmBlock.Of(assessment) },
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
