using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>Positions in metres, with the system that they are in where that is known.</summary>
internal static class CoordinatesBlock
{
    public static YamlMappingNode Of(Point point, CoordinateFrame frame) =>
        Of(PortableYaml.Number(frame.ToMap(point).X), PortableYaml.Number(frame.ToMap(point).Y), frame);

    public static YamlMappingNode Of(Point[] points, CoordinateFrame frame)
    {
        var x = PortableYaml.Numbers(points.Select(point => frame.ToMap(point).X));
        var y = PortableYaml.Numbers(points.Select(point => frame.ToMap(point).Y));
        return Of(x, y, frame);
    }

    private static YamlMappingNode Of(YamlNode x, YamlNode y, CoordinateFrame frame)
    {
        var coordinates = new YamlMappingNode { { "x", x }, { "y", y } };
        if (SystemOf(frame) is { } system)
            coordinates.Add("crs", PortableYaml.Text(system));
        return coordinates;
    }

    private static string? SystemOf(CoordinateFrame frame)
    {
        if (frame is not { Longitude: { } longitude, Latitude: { } latitude })
            return frame.Definition ?? frame.Crs;
        var origin = $"+lat_0={PortableYaml.Number(latitude)} +lon_0={PortableYaml.Number(longitude)}";
        return $"+proj=tmerc {origin} +k=1 +datum=WGS84 +units=m";
    }
}
