using System.Globalization;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Yaml;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Sites;

/// <summary>Resolves the study's <c>site</c> and <c>layout</c> keys, which share one coordinate system.</summary>
internal static class SiteReader
{
    public static (Site Site, NamedLayout? Layout, CoordinateFrame Frame) Read(
        Node study,
        double diameter,
        Reading reading
    )
    {
        var boundary = Layers("site.boundary", Role.Boundary);
        var layout = Layers("layout", Role.Turbines);
        var neighbours = Layers("site.neighbours", Role.Turbines);
        var exclusions = Layers("site.exclusions", Role.Exclusions);
        if (boundary.DistinctBy(layer => layer.Setback).Count() > 1)
            throw study.At("site.boundary")!.Fault("its parts have different setbacks. Give each the same one.");

        var stated = study.At("site.crs") is { } crs ? CoordinateSystem.Parse(crs.Text, crs.Fault) : null;
        var frame = new SiteFrame(
            [.. boundary.Concat(layout).Concat(neighbours).Concat(exclusions).Select(layer => layer.Drawing)],
            stated,
            reading
        );
        var site = new Site(
            [
                .. boundary
                    .SelectMany(layer => frame.Project(layer.Drawing, Role.Boundary))
                    .Select(feature => SiteShapes.ToShape(feature, 0)),
            ],
            boundary.FirstOrDefault().Setback,
            [
                .. exclusions.SelectMany(layer =>
                    frame.Project(layer.Drawing, Role.Exclusions).Select(f => SiteShapes.ToShape(f, layer.Setback))
                ),
            ],
            study.At("site.spacing") is { } spacing ? Distance(spacing, diameter) : 2 * diameter,
            study.At("site.grid") is { } grid ? ReadGrid(grid) : null,
            [.. Turbines(neighbours).Select(turbine => turbine.Parts[0][0])]
        );

        reading.Assume(
            "site.spacing",
            $"{site.Spacing:0.###} m ({site.Spacing / diameter:0.##}D){(study.At("site.spacing") is null ? ", the default" : "")}"
        );
        if (site.Spacing is > 0 and < 20 && site.Spacing < diameter)
            reading.Warn(
                "site.spacing",
                $"{site.Spacing} m is less than a rotor. For rotor diameters, write {site.Spacing}D."
            );

        return (site, ToLayout(Turbines(layout)), frame.Frame);

        Feature[] Turbines(List<(Drawing Drawing, double Setback)> layers) =>
            layers.SelectMany(layer => frame.Project(layer.Drawing, Role.Turbines)).ToArray()
                is { Length: <= Limits.Turbines } all
                ? all
                : throw layers[^1].Drawing.Fault($"{Limits.Passed("turbines", Limits.Turbines)}. Keep the nearest.");

        List<(Drawing Drawing, double Setback)> Layers(string key, Role role) =>
            [
                .. (study.At(key)?.OneOrMany() ?? []).Select(settings =>
                {
                    var setback = settings["setback"] is { } given ? Distance(given, diameter) : 0;
                    if (setback > 0)
                        reading.Assume($"{key}.setback", $"{setback:0.###} m");
                    return (
                        SiteShapes.For(role, Drawings.Read(key, settings, role, reading), key, setback, reading),
                        setback
                    );
                }),
            ];
    }

    /// <summary>Reads a layout into the coordinates of a study that is resolved already.</summary>
    /// <param name="origin">The study's file, for messages.</param>
    public static NamedLayout? ReadLayoutFor(Study study, string origin, Node settings, Reading reading)
    {
        var drawing = Drawings.Read("layout", settings, Role.Turbines, reading);
        var turbines = SiteShapes.For(Role.Turbines, drawing, "layout", 0, reading);
        var frame = new SiteFrame([CentreOf(study, origin), turbines], null, reading);
        return ToLayout(frame.Project(turbines, Role.Turbines));
    }

    /// <summary>One point in the study's own system, from which its frame is found again.</summary>
    private static Drawing CentreOf(Study study, string origin)
    {
        if (study.Frame is { Longitude: { } longitude, Latitude: { } latitude })
            return new([Feature.At(new(longitude, latitude), null)], CoordinateSystem.Degrees, origin);

        var known = study.Site.Boundary.Select(shape => shape.Parts[0][0]).Concat(study.Layout?.Positions ?? []);
        return new(
            [.. known.Take(1).Select(point => Feature.At(point, null))],
            new(IsDegrees: false, study.Frame.Crs),
            origin
        );
    }

    private static NamedLayout? ToLayout(Feature[] turbines)
    {
        var names = Array.ConvertAll(turbines, turbine => turbine.Name ?? "");
        var positions = Array.ConvertAll(turbines, turbine => turbine.Parts[0][0]);
        return turbines.Length == 0 ? null : new(positions, names.Any(name => name != "") ? names : null);
    }

    /// <summary>Metres, or rotor diameters with a D.</summary>
    private static double Distance(Node node, double diameter)
    {
        var text = node.Text.Trim();
        var unit = text is [.., 'D' or 'd'] ? diameter : 1;
        var number = text is [.., 'D' or 'd' or 'm'] ? text[..^1] : text;
        return
            double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out var value)
            && value * unit is >= 0 and <= 1e6
            ? value * unit
            : throw node.Fault(
                $"'{Wording.Short(text)}' is not a distance. Give metres, as 400, or rotor diameters, as 4D; neither negative."
            );
    }

    private static Grid ReadGrid(Node node)
    {
        var grid = new Grid(
            Number("x0"),
            Number("y0"),
            Number("dx"),
            Number("dy"),
            (int)Number("nx"),
            (int)Number("ny")
        );
        return (long)grid.Nx * grid.Ny <= Limits.GridPoints
            ? grid
            : throw node.Fault($"{Limits.Passed("points", Limits.GridPoints)}. Use a coarser one.");

        double Number(string key) => node.Need(key).Number();
    }
}
