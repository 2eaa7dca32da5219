using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>Positions in metres, with the system that they are in where that is known.</summary>
internal static class CoordinatesBlock
{
    public static YamlMappingNode Of(Point point, CoordinateFrame frame)
    {
        var (x, y) = InMetres([point], frame)[0];
        return Of(PortableYaml.Number(x), PortableYaml.Number(y), frame);
    }

    public static YamlMappingNode Of(Point[] points, CoordinateFrame frame) =>
        Of(Xs(points, frame), Ys(points, frame), frame);

    public static YamlNode Xs(IEnumerable<Point> points, CoordinateFrame frame) =>
        PortableYaml.Numbers(InMetres(points, frame).Select(at => at.X));

    public static YamlNode Ys(IEnumerable<Point> points, CoordinateFrame frame) =>
        PortableYaml.Numbers(InMetres(points, frame).Select(at => at.Y));

    /// <summary>On the user's map, but in metres even where that is in feet, since windIO knows no other unit.</summary>
    private static Point[] InMetres(IEnumerable<Point> points, CoordinateFrame frame)
    {
        var unit = frame.Scale is null ? 1 : CrsParser.Of(frame).Unit;
        return [.. points.Select(point => frame.ToMap(point) * unit)];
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
        if (frame.Scale is not null && CrsParser.Of(frame) is { Unit: not 1 } inFeet)
            return EpsgSystems.TermsInMetres(inFeet);
        if (frame is not { Longitude: { } longitude, Latitude: { } latitude })
            return frame.Definition ?? frame.Crs;
        var origin = $"+lat_0={PortableYaml.Number(latitude)} +lon_0={PortableYaml.Number(longitude)}";
        return $"+proj=tmerc {origin} +k=1 +datum=WGS84 +units=m";
    }
}
