using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.WindIo;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>site</c>: the boundaries, the exclusions and the wind.</summary>
internal static class SiteBlock
{
    public static YamlMappingNode Of(Study study, Point[] positions)
    {
        var block = new YamlMappingNode { { "name", PortableYaml.Text(study.Name) } };
        var site = WithBoundary(study, positions);
        if (PlainCircleOf(site) is { } circle)
        {
            block.Add("boundaries", Circle(circle, study.Frame));
        }
        else
        {
            var rings = SiteRings.Of(site);
            block.Add("boundaries", Polygons(rings.Boundaries, study.Frame));
            if (rings.Exclusions.Length > 0)
                block.Add("exclusions", Polygons(rings.Exclusions, study.Frame));
        }
        block.Add(
            "energy_resource",
            new YamlMappingNode { { "name", WindIoFile.OwnResourceName }, { "wind_resource", ResourceBlock.Of(study) } }
        );
        if (BathymetryBlock.Of(study) is { } depths)
            block.Add(BathymetryBlock.Key, depths);
        return block;
    }

    /// <summary>windIO requires a boundary, so a study without one gets a circle round its layout.</summary>
    private static Site WithBoundary(Study study, Point[] positions)
    {
        if (study.Site.Boundary.Length > 0)
            return study.Site;
        var centre = positions[0];
        var radius = positions.Max(centre.DistanceTo) + study.Turbine.Diameter;
        return study.Site with { Boundary = [Shape.Circle(centre, radius)] };
    }

    private static Shape? PlainCircleOf(Site site) =>
        site is { Setback: 0, Exclusions: [], Boundary: [{ Kind: ShapeKind.Point } circle] } ? circle : null;

    private static YamlMappingNode Circle(Shape circle, CoordinateFrame frame)
    {
        var figure = new YamlMappingNode
        {
            { "center", CoordinatesBlock.Of(circle.Parts[0][0], frame) },
            { "radius", PortableYaml.Number(circle.Margin) },
        };
        return new() { { "circle", figure } };
    }

    private static YamlMappingNode Polygons(Point[][] rings, CoordinateFrame frame) =>
        new() { { "polygons", new YamlSequenceNode(rings.Select(ring => CoordinatesBlock.Of(ring, frame))) } };
}
