using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>The shapes by which a map tells turbine types apart: a circle for the first, then polygons.</summary>
internal sealed class TypeMarks(TurbineType[] types, double radius)
{
    /// <summary>
    /// The corners of each, and the bearing of one of them. With more types than these, shapes repeat.
    /// </summary>
    private static readonly (int Corners, double Degrees)[] Polygons =
    [
        (24, 0),
        (3, 0),
        (4, 45),
        (4, 0),
        (3, 180),
        (5, 0),
        (3, 90),
        (3, 270),
    ];

    /// <summary>By type, an SVG path that goes on from a turbine's place.</summary>
    public string[] Paths { get; } = [.. types.Select((_, type) => PathOf(type, radius))];

    public static string Square(double radius) => PathOf(Array.IndexOf(Polygons, (4, 45)), radius);

    public Html Key(int type)
    {
        const double KeyRadius = 5;
        Html mark = $"""<svg class="mark" viewBox="-8 -8 16 16"><path d="M0 0{PathOf(type, KeyRadius)}"/></svg>""";
        return $"<span>{mark}{types[type].Name}</span>";
    }

    /// <summary>All have the area of the circle.</summary>
    private static string PathOf(int type, double radius)
    {
        var (corners, degrees) = Polygons[type % Polygons.Length];
        var step = Math.Tau / corners;
        var reach = radius * Math.Sqrt(step / Math.Sin(step));
        Point[] points = [.. Enumerable.Range(0, corners).Select(CornerAt)];
        var strides = points.Zip(points.Prepend(default), (to, from) => to - from);
        var pairs = strides.Select(stride => FormattableString.Invariant($"{stride.X:0.##} {stride.Y:0.##}"));
        return $"m{string.Join(' ', pairs)}z";

        // The drawing's y runs down.
        Point CornerAt(int corner) => Point.Unit(double.DegreesToRadians(degrees - 90) + corner * step) * reach;
    }
}
