using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>windIO's boundaries, exclusions and layouts. A study file writes them in the same forms.</summary>
internal static class WindIoSite
{
    public static Drawing Read(Source source, Role role)
    {
        if (role != Role.Turbines)
        {
            var site = WindIoFile.Descend(source, "site");
            var isWholeSite = site["boundaries"] is not null || site["exclusions"] is not null;
            return Areas(isWholeSite ? site.Need(role == Role.Boundary ? "boundaries" : "exclusions") : site);
        }

        var farms = WindIoFile.Descend(source, "wind_farm").OneOrMany();
        if (farms.Count == 0)
            throw source.File.Fault("it lists no wind farm. Add one.");
        if (farms.Count > 1)
            source.Warn($"it lists {farms.Count} farms, and the first is the layout.");
        if (WindIoFile.Layouts(farms[0]) is { Count: > 1 } several)
            source.Warn($"it has {several.Count} layouts, and the first is used.");

        // Refuses a layout of mixed types, which would otherwise be scored as if it had one.
        WindIoFile.TurbineOf(farms[0]);
        var layout = FirstLayout(farms[0]);
        return Positions(layout.Need("coordinates"), layout["turbine_identifiers"]);
    }

    public static Node FirstLayout(Node farm) =>
        WindIoFile.Layouts(farm) is [var first, ..] ? first : throw farm.Fault("it has no layouts. Add one.");

    public static Drawing Areas(Node areas)
    {
        var polygons = areas["polygons"]?.Items ?? [];
        List<Feature> features = [.. polygons.Select(polygon => new Feature(ShapeKind.Polygon, [Points(polygon)]))];
        if (areas["circle"] is { } circle)
            features.Add(
                new(ShapeKind.Point, [Points(circle.Need("center"))], Radius: circle.Need("radius").Number(0.001, 1e6))
            );
        if (features.Count == 0)
            throw areas.Fault("give a file, a circle or polygons.");
        var systems = polygons
            .Append(areas.At("circle.center"))
            .Select(SystemOf)
            .OfType<CoordinateSystem>()
            .Distinct()
            .ToList();
        return systems.Count <= 1
            ? new([.. features], systems.FirstOrDefault(), areas.Place.ToString())
            : throw areas.Fault("its parts name different coordinate systems. Give them in one.");
    }

    public static Drawing Positions(Node coordinates, Node? identifiers)
    {
        var points = Points(coordinates);
        if (identifiers is not null && identifiers.Items.Count != points.Length)
            throw identifiers.Fault(
                $"there are {identifiers.Items.Count} names for {points.Length} turbines. Give one each."
            );
        return new(
            [.. points.Select((point, i) => Feature.At(point, identifiers?.Items[i].Text))],
            SystemOf(coordinates),
            coordinates.Place.ToString()
        );
    }

    private static CoordinateSystem? SystemOf(Node? coordinates) =>
        coordinates?["crs"] is { } crs ? CoordinateSystem.Parse(crs.Text, crs.Fault) : null;

    private static Point[] Points(Node coordinates)
    {
        var (x, y) = (coordinates.Need("x").Tensor().Values, coordinates.Need("y").Tensor().Values);
        return x.Length == y.Length && x.Length > 0
            ? [.. x.Zip(y, (east, north) => new Point(east, north))]
            : throw coordinates.Fault($"x has {x.Length} values and y has {y.Length}. Give both for each point.");
    }
}
