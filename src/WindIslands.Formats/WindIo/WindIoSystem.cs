using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO system as a study that names it for each of its parts, so that any can be overridden.</summary>
internal static class WindIoSystem
{
    public static YamlValue AsStudy(InputFile file, YamlValue system, Reading reading)
    {
        var place = new Place(file);
        var fileName = YamlValue.Scalar(place, Path.GetFileName(file.Name));
        var site = SiteOf(system, fileName, reading);
        var wake = WindIoWake.Of(system, reading);
        var hasLayout = FarmsOf(system) is [var farm, ..] && WindIoFile.Layouts(farm).Count > 0;
        return YamlValue.Map(
            place,
            ("name", system["name"]),
            ("site", site),
            ("turbine", fileName),
            ("wind", fileName),
            ("wake", wake),
            ("layout", hasLayout ? fileName : null)
        );
    }

    private static IReadOnlyList<YamlValue> FarmsOf(YamlValue system) => system.Need("wind_farm").OneOrMany();

    private static YamlValue SiteOf(YamlValue system, YamlValue fileName, Reading reading)
    {
        var place = fileName.Place;
        var site = system.Need("site");
        var farms = FarmsOf(system);
        var constraints = system.At("optimisation.constraints");
        if (constraints?.At("minimum_spacing.major_axis") is { } ellipse)
            throw WindIoFile.Lacks(ellipse, "elliptical spacing", "Give a radius.");

        YamlValue?[] zones = [site["exclusions"], constraints?.At("area_constraints.exclusion_zones")];
        YamlValue[] exclusions = [.. zones.OfType<YamlValue>().Select(Areas)];
        var parcels = constraints?.At("area_constraints.parcels");
        var ownBoundary = site["boundaries"] is null ? null : fileName;
        return YamlValue.Map(
            place,
            ("boundary", parcels is null ? ownBoundary : Areas(parcels)),
            ("exclusions", exclusions.Length > 0 ? YamlValue.List(place, exclusions) : null),
            ("spacing", constraints?.At("minimum_spacing.radius")),
            ("neighbours", farms.Count > 1 ? YamlValue.Deferred(place, () => Neighbours(farms, reading)) : null)
        );
    }

    /// <summary>A circle or polygons, with only the keys that a study knows.</summary>
    private static YamlValue Areas(YamlValue areas)
    {
        var circle = areas["circle"];
        var planarCircle = circle?.With("center", Planar(circle.Need("center")));
        var polygons = areas["polygons"];
        var planarPolygons = polygons is null
            ? null
            : YamlValue.List(polygons.Place, [.. polygons.Items.Select(Planar)]);
        return YamlValue.Map(areas.Place, ("circle", planarCircle), ("polygons", planarPolygons));
    }

    private static YamlValue Planar(YamlValue points) =>
        YamlValue.Map(points.Place, ("x", points["x"]), ("y", points["y"]), ("crs", points["crs"]));

    /// <summary>The farms after the first stand where they are.</summary>
    private static YamlValue Neighbours(IReadOnlyList<YamlValue> farms, Reading reading)
    {
        var types = farms.Select(WindIoFile.TurbineOf).OfType<YamlValue>();
        if (types.DistinctBy(Identity).Count() > 1)
            throw WindIoFile.Lacks(farms[1], "mixed turbine types", "Use one type in all farms.");
        reading.Assume("site.neighbours", "the system's farms after the first: they cast wakes and earn nothing");
        var layouts = farms.Skip(1).Select(WindIoFile.FirstLayout);
        return YamlValue.List(farms[1].Place, [.. layouts.Select(layout => Planar(layout.Need("coordinates")))]);

        static (string? Name, double? Diameter, double? HubHeight) Identity(YamlValue type) =>
            (type["name"]?.Text, type["rotor_diameter"]?.Number(), type["hub_height"]?.Number());
    }
}
