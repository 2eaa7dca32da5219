using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>wind_farm</c>: one farm, or a list of two where the study has neighbours.</summary>
internal static class FarmBlock
{
    public static YamlNode Of(Study study, Point[] positions, string[] names)
    {
        var layout = LayoutAt(positions, study.Frame);
        layout.Add("turbine_identifiers", PortableYaml.OnOneLine(names.Select(PortableYaml.Text)));
        var own = Farm(study.Name, layout, study);
        if (study.Site.Neighbours.Count == 0)
            return own;

        var neighbours = Farm("Neighbours", LayoutAt([.. study.Site.Neighbours.Positions], study.Frame), study);
        return new YamlSequenceNode(own, neighbours);
    }

    private static YamlMappingNode LayoutAt(Point[] positions, CoordinateFrame frame) =>
        new() { { "coordinates", CoordinatesBlock.Of(positions, frame) } };

    private static YamlMappingNode Farm(string name, YamlMappingNode layout, Study study) =>
        new()
        {
            { "name", PortableYaml.Text(name) },
            { "layouts", new YamlSequenceNode(layout) },
            { "turbines", TurbineBlock.Of(study.Turbine, study.Wake) },
        };
}
