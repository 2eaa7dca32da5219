using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO wind energy system as the study that names it for each of its parts, so that any part can be overridden.</summary>
internal static class WindIoSystem
{
    public static Node AsStudy(InputFile file, Node system, Reading reading)
    {
        var place = new Place(file, 0, "");
        var named = Node.Scalar(place, Path.GetFileName(file.Name));
        var site = system.Need("site");
        var farms = system.Need("wind_farm").OneOrMany();
        var constraints = system.At("optimisation.constraints");
        if (constraints?.At("minimum_spacing.major_axis") is { } ellipse)
            throw WindIoFile.Lacks(ellipse, "elliptical spacing", "Give a radius.");

        var exclusions = new[] { site["exclusions"], constraints?.At("area_constraints.exclusion_zones") }
            .OfType<Node>()
            .Select(Areas)
            .ToArray();
        var parcels = constraints?.At("area_constraints.parcels");
        return Node.Map(
            place,
            ("name", system["name"]),
            (
                "site",
                Node.Map(
                    place,
                    (
                        "boundary",
                        parcels is not null ? Areas(parcels)
                        : site["boundaries"] is null ? null
                        : named
                    ),
                    ("exclusions", exclusions.Length > 0 ? Node.List(place, exclusions) : null),
                    ("spacing", constraints?.At("minimum_spacing.radius")),
                    ("neighbours", farms.Count > 1 ? Node.Deferred(place, () => Neighbours(farms, reading)) : null)
                )
            ),
            ("turbine", named),
            ("wind", named),
            ("wake", WindIoWake.Of(system, reading)),
            ("layout", farms is [var farm, ..] && WindIoFile.Layouts(farm).Count > 0 ? named : null)
        );
    }

    private static Node Areas(Node areas) =>
        Node.Map(
            areas.Place,
            ("circle", areas["circle"] is { } circle ? circle.With("center", Planar(circle.Need("center"))) : null),
            (
                "polygons",
                areas["polygons"] is { } polygons ? Node.List(polygons.Place, [.. polygons.Items.Select(Planar)]) : null
            )
        );

    private static Node Planar(Node points) =>
        Node.Map(points.Place, ("x", points["x"]), ("y", points["y"]), ("crs", points["crs"]));

    /// <summary>The farms after the first stand where they are.</summary>
    private static Node Neighbours(IReadOnlyList<Node> farms, Reading reading)
    {
        var types = farms.Select(WindIoFile.TurbineOf).OfType<Node>();
        if (
            types
                .DistinctBy(type =>
                    (type["name"]?.Text, type["rotor_diameter"]?.Number(), type["hub_height"]?.Number())
                )
                .Count() > 1
        )
            throw WindIoFile.Lacks(farms[1], "mixed turbine types", "Use one type in all farms.");
        reading.Assume("site.neighbours", "the system's farms after the first: they cast wakes and earn nothing");
        return Node.List(
            farms[1].Place,
            [.. farms.Skip(1).Select(farm => Planar(WindIoSite.FirstLayout(farm).Need("coordinates")))]
        );
    }
}
