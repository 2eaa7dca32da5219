using WindIslands.Formats.Sources;
using WindIslands.Formats.Yaml;

namespace WindIslands.Formats.WindIo;

/// <summary>A windIO system as a study that names it for each of its parts, so that any can be overridden.</summary>
internal static class WindIoSystem
{
    public static YamlValue AsStudy(InputFile file, YamlValue system, Reading reading)
    {
        var place = new YamlLocation(file);
        var fileName = YamlValue.Scalar(place, Path.GetFileName(file.Name));
        var fleet = new WindIoFleet(FarmsOf(system));
        var hasSeveralTypes = fleet.Types.Count > 1;
        var site = SiteOf(system, fileName);
        var wake = WindIoWake.Of(system, reading);
        var hasLayout = FarmsOf(system) is [var farm, ..] && WindIoFile.Layouts(farm).Count > 0;
        return YamlValue.Map(
            place,
            ("name", system["name"]),
            ("site", site),
            ("turbine", hasSeveralTypes ? null : fileName),
            ("turbine_types", hasSeveralTypes ? TypesOf(fleet, fileName) : null),
            ("wind", fileName),
            ("wake", wake),
            ("layout", hasLayout ? fileName : null)
        );
    }

    private static IReadOnlyList<YamlValue> FarmsOf(YamlValue system) => system.Need("wind_farm").OneOrMany();

    private static YamlValue TypesOf(WindIoFleet fleet, YamlValue fileName)
    {
        var place = fileName.Location;
        return YamlValue.Map(place, [.. fleet.Types.Keys.Select(name => (name, (YamlValue?)Choosing(name)))]);

        YamlValue Choosing(string name) =>
            YamlValue.Map(place, ("file", fileName), ("type", YamlValue.Scalar(place, name)));
    }

    private static YamlValue SiteOf(YamlValue system, YamlValue fileName)
    {
        var place = fileName.Location;
        var site = system.Need("site");
        var farms = FarmsOf(system);
        var constraints = system.At("optimisation.constraints");

        YamlValue?[] zones = [site["exclusions"], constraints?.At("area_constraints.exclusion_zones")];
        YamlValue[] exclusions = [.. zones.OfType<YamlValue>().Select(Areas)];
        var parcels = constraints?.At("area_constraints.parcels");
        var ownBoundary = site["boundaries"] is null ? null : YamlValue.Map(place, ("file", fileName));
        var boundary = parcels is null ? ownBoundary : Areas(parcels);

        // Depths change a study's defaults, so those of another program's file count only where a study names them.
        var isOwn = site.At("energy_resource.name") is { IsScalar: true, Text: WindIoFile.OwnResourceName };
        return YamlValue.Map(
            place,
            // windIO's boundaries bind the hubs, and not the blades.
            ("boundary", boundary?.With("setback", YamlValue.Scalar(place, 0))),
            ("exclusions", exclusions.Length > 0 ? YamlValue.List(place, exclusions) : null),
            ("spacing", SpacingOf(constraints?.At("minimum_spacing"))),
            ("depth", isOwn && site["bathymetry"] is not null ? fileName : null),
            ("neighbours", farms.Count > 1 ? fileName : null)
        );
    }

    /// <summary>
    /// windIO does not say whether an ellipse's axes are whole or half, nor whence its angle is measured.
    /// </summary>
    private static YamlValue? SpacingOf(YamlValue? spacing) =>
        spacing?.At("major_axis") is { } ellipse
            ? YamlValue.Deferred(ellipse.Location, () =>
                throw ellipse
                    .Fault(
                        "windIO's elliptical spacing can be read in several ways. Give it as site.spacing: "
                            + "{along, across, direction}."
                    )
                    .SettledBy("site.spacing", "{along: 6D, across: 3D}")
            )
            : spacing?.At("radius");

    /// <summary>A circle or polygons, with only the keys that a study knows.</summary>
    private static YamlValue Areas(YamlValue areas)
    {
        var circle = areas["circle"];
        var planarCircle = circle?.With("center", Planar(circle.Need("center")));
        var polygons = areas["polygons"];
        var planarPolygons = polygons is null
            ? null
            : YamlValue.List(polygons.Location, [.. polygons.Items.Select(Planar)]);
        return YamlValue.Map(areas.Location, ("circle", planarCircle), ("polygons", planarPolygons));
    }

    private static YamlValue Planar(YamlValue points) =>
        YamlValue.Map(points.Location, ("x", points["x"]), ("y", points["y"]), ("crs", points["crs"]));
}
