using System.Globalization;
using System.Text;
using System.Text.Json;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Union;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;
using Point = WindIslands.Farm.Sites.Point;

namespace WindIslands.Formats.WindIo;

/// <summary>Writes a study and a layout as one windIO 2 wind energy system.</summary>
internal sealed class WindIoWriter(Study study)
{
    /// <summary>The step, in m/s, at which a curve that windIO has no form for is tabulated.</summary>
    private const double TableStep = 0.005;

    private static readonly Dictionary<string, string> Deficits = new()
    {
        ["jensen"] = "Jensen",
        ["gaussian"] = "Bastankhah2014",
        ["iea37"] = "Bastankhah2014",
    };

    private readonly StringBuilder _yaml = new();

    /// <summary>What windIO cannot say about this study.</summary>
    public static IEnumerable<string> LeftOut(Study study)
    {
        if (!Deficits.ContainsKey(study.Wake.Name))
            yield return $"the {study.Wake.Name} wake model, so its energy will differ";
        foreach (
            var (key, value) in study.Wake.Options.Where(o =>
                o is { Key: "max_distance" } or { Key: "initial_radius", Value: "expanded" }
            )
        )
        {
            yield return $"wake.{key}: {value}, so its energy will differ";
        }
        if (!IsTable(study.Turbine.Power) && !IsRated(study.Turbine.Power))
            yield return $"the power curve's formula, which is tabulated every {TableStep} m/s instead";
        if (study.Site.Boundary.Length == 0)
            yield return "that the study has no boundary: a circle round the layout stands in";

        // The schema has a minimum_spacing, but any value of it matches both of its exclusive forms, so none validates.
        if (study.Site.Spacing != 2 * study.Turbine.Diameter)
            yield return $"the spacing of {study.Site.Spacing:0.###} m";
        if (study.Site.Grid is not null)
            yield return "the grid";
        if (study.Cost is not null)
            yield return "the cost model";
    }

    public string Text(Assessment assessment)
    {
        foreach (var omission in LeftOut(study))
            Line($"# Left out, since windIO cannot express it: {omission}.");
        Line($"name: {Quoted(study.Name)}\nsite:\n  name: {Quoted(study.Name)}");
        WriteAreas(assessment.Layout);
        WriteWind();
        Line("wind_farm:");
        var hasNeighbours = study.Site.Neighbours.Length > 0;
        WriteFarm(
            hasNeighbours ? "  - " : "  ",
            study.Name,
            assessment.Layout,
            [.. assessment.Layout.Select((_, i) => assessment.NameOf(i))]
        );
        if (hasNeighbours)
            WriteFarm("  - ", "Neighbours", study.Site.Neighbours, null);
        WriteWake();
        return _yaml.ToString();
    }

    private static bool IsTable(Curve curve) =>
        curve.Cap == double.MaxValue
        && curve.Pieces.All(piece => piece.Length == 2)
        && curve
            .Pieces.Select(
                (piece, i) => Math.Min(piece[0], piece[0] + piece[1] * (curve.Knots[i + 1] - curve.Knots[i]))
            )
            .Min() > -1e-6;

    private static bool IsRated(Curve curve) => curve is { Pieces: [[0, 0, 0, _], [_]], Cap: double.MaxValue };

    /// <summary>YAML 1.1 readers take 1E-05 for text, so an exponent always follows a decimal point.</summary>
    private static string Number(double value) =>
        value.ToString(CultureInfo.InvariantCulture) is var text && text.Contains('.')
            ? text
            : text.Replace("E", ".0E");

    private static string List(IEnumerable<double> values) => $"[{string.Join(", ", values.Select(Number))}]";

    private static string Quoted(string text) =>
        $"\"{string.Concat(text.EnumerateRunes().Select(rune => rune.IsBmp ? JsonEncodedText.Encode($"{rune}").Value : $"{rune}"))}\"";

    private void Line(string text) => _yaml.Append(text).Append('\n');

    private string Coordinates(IEnumerable<Point> points) =>
        $"{{x: {List(points.Select(p => p.X))}, y: {List(points.Select(p => p.Y))}{Crs()}}}";

    private string Crs() =>
        study.Frame switch
        {
            { Longitude: { } lon, Latitude: { } lat } =>
                $", crs: \"+proj=tmerc +lat_0={Number(lat)} +lon_0={Number(lon)} +k=1 +datum=WGS84 +units=m\"",
            { Crs: { } name } => $", crs: {Quoted(name)}",
            _ => "",
        };

    /// <summary>windIO has neither holes nor setbacks, so whatever has them is written as the area that they leave.</summary>
    private void WriteAreas(Point[] layout)
    {
        var site = study.Site;
        if (site.Boundary.Length == 0)
            site = site with
            {
                Boundary = [Shape.Circle(layout[0], layout.Max(layout[0].DistanceTo) + study.Turbine.Diameter)],
            };
        var isPlain = site.Setback == 0 && site.Exclusions.Length == 0;
        if (isPlain && site.Boundary is [{ Kind: ShapeKind.Point, Parts: [[var centre]], Margin: var radius }])
        {
            Line(
                $"  boundaries:\n    circle: "
                    + $"{{center: {{x: {Number(centre.X)}, y: {Number(centre.Y)}{Crs()}}}, radius: {Number(radius)}}}"
            );
            return;
        }

        var outline = SiteGeometry.Outline(site);
        var areArea = site.Exclusions.All(shape => shape is { Kind: ShapeKind.Polygon, Margin: 0, Parts.Length: 1 });
        var area = site.Setback == 0 && areArea ? outline : SiteGeometry.Buildable(site);
        var polygons = Polygons(area.IsEmpty ? outline : area);

        // An island inside a hole would be excluded with it, so such a hole is cut into triangles round the island.
        var holes = polygons
            .SelectMany(polygon => polygon.Holes)
            .Select(ring => new Polygon(ring))
            .SelectMany(hole =>
                polygons.Where(hole.Contains).ToArray<Geometry>() is { Length: > 0 } islands
                    ? Polygons(
                        NetTopologySuite.Triangulate.Polygon.PolygonTriangulator.Triangulate(
                            hole.Difference(UnaryUnionOp.Union(islands))
                        )
                    )
                    : [hole]
            );
        WritePolygons("boundaries", polygons.Select(Shell));
        WritePolygons(
            "exclusions",
            holes.Select(Shell).Concat(area == outline ? site.Exclusions.Select(shape => shape.Parts[0]) : [])
        );

        static Polygon[] Polygons(Geometry geometry) =>
            [.. Enumerable.Range(0, geometry.NumGeometries).Select(geometry.GetGeometryN).OfType<Polygon>()];

        static Point[] Shell(Polygon polygon) =>
            [.. polygon.Shell.Coordinates.SkipLast(1).Select(vertex => new Point(vertex.X, vertex.Y))];
    }

    private void WritePolygons(string key, IEnumerable<Point[]> rings)
    {
        foreach (var (i, ring) in rings.Index())
            Line($"{(i == 0 ? $"  {key}:\n    polygons:\n" : "")}      - {Coordinates(ring)}");
    }

    private void WriteWind()
    {
        Line(
            $"""
              energy_resource:
                name: Flow cases at hub height
                wind_resource:
                  wind_direction: {List(study.Wind.Directions)}
                  wind_speed: {List(study.Wind.Speeds)}
                  probability:
                    dims: [wind_direction, wind_speed]
                    data:
            """
        );
        foreach (var row in study.Wind.Probabilities)
            Line($"          - {List(row)}");
    }

    private void WriteFarm(string opening, string name, Point[] layout, string[]? names)
    {
        var turbine = study.Turbine;

        // The case study's wake ignores the turbine's own thrust curve.
        var thrust = study.Wake.Name == "iea37" ? Curve.Constant(8.0 / 9) : turbine.Thrust;
        string[] power = IsRated(turbine.Power)
            ?
            [
                $"rated_power: {Number(turbine.Power.Pieces[1][0] * 1000)}",
                $"cutin_wind_speed: {Number(turbine.Power.Knots[0])}",
                $"rated_wind_speed: {Number(turbine.Power.Knots[1])}",
                $"cutout_wind_speed: {Number(turbine.Power.Knots[2])}",
            ]
            : [Table("power", turbine.Power, 1000)];
        string[] lines =
        [
            $"name: {Quoted(name)}",
            "layouts:",
            $"  - coordinates: {Coordinates(layout)}",
            .. names is null ? [] : new[] { $"    turbine_identifiers: [{string.Join(", ", names.Select(Quoted))}]" },
            "turbines:",
            $"  name: {Quoted(turbine.Name)}",
            $"  hub_height: {Number(turbine.HubHeight)}",
            $"  rotor_diameter: {Number(turbine.Diameter)}",
            "  performance:",
            .. power.Append(Table("Ct", thrust, 1)).Select(line => "    " + line),
        ];
        Line(opening + string.Join("\n" + new string(' ', opening.Length), lines));

        static string Table(string name, Curve curve, double factor)
        {
            // A point just before each knot keeps any step there.
            var step = Math.Max(TableStep, (curve.Knots[^1] - curve.Knots[0]) / (Limits.CurvePoints * 0.8));
            var speeds = IsTable(curve)
                ? curve.Knots
                :
                [
                    .. Enumerable
                        .Sequence(curve.Knots[0], curve.Knots[^1], step)
                        .Select(speed => Math.Round(speed, 9))
                        .Concat(curve.Knots)
                        .Concat(curve.Knots.Skip(1).Select(knot => knot - 1e-7))
                        .Distinct()
                        .Order(),
                ];
            return $"{name}_curve: "
                + $"{{{name}_wind_speeds: {List(speeds)}, {name}_values: {List(speeds.Select(speed => curve.At(speed) * factor))}}}";
        }
    }

    private void WriteWake()
    {
        if (!Deficits.TryGetValue(study.Wake.Name, out var deficit))
            return;
        var k = WakeModels.Create(study.Wake, study.Turbine).Expansion;
        var overlaps = study.Wake.Name == "jensen" && study.Wake.Options.GetValueOrDefault("rotor") != "centre";
        var ceps = study.Wake.Name switch
        {
            "gaussian" => "\n      ceps: 0.2",
            "iea37" => $"\n      ceps: {Number(WindIoWake.Iea37Ceps)}",
            _ => "",
        };
        Line(
            $$"""
            attributes:
              analysis:
                wind_deficit_model:
                  name: {{deficit}}
                  wake_expansion_coefficient: {k_a: {{Number(k)}}, k_b: 0}
                  use_effective_ws: false{{ceps}}
                axial_induction_model: 1D
                superposition_model: {ws_superposition: Squared}
                rotor_averaging: {background_averaging: center, wake_averaging: {{(overlaps ? "grid" : "center")}}}
            """
        );
    }
}
