using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Features;

/// <summary>A point, line or polygon in a file's own coordinates. A point with a radius is a circle.</summary>
/// <param name="Parts">A polygon's outer ring and then its holes; else one chain of vertices.</param>
/// <param name="Radius">In metres.</param>
internal sealed record Feature(ShapeKind Kind, Point[][] Parts, string? Name = null, double Radius = 0)
{
    /// <summary>The turbine type that the file gives it, if any.</summary>
    public string? Type { get; init; }

    /// <summary>The setback that the file gives it: metres, or rotor diameters with a D.</summary>
    public string? Setback { get; init; }

    /// <summary>The title that the setback stands under, where that is a GIS's word for one that it has applied.</summary>
    public string? BufferColumn { get; init; }

    /// <summary>In metres, as the file gives it for a turbine.</summary>
    public double? HubHeight { get; init; }

    /// <summary>In metres, as the file gives it for a turbine.</summary>
    public double? Diameter { get; init; }

    /// <summary>A receptor's limit in dB(A), as the file gives it.</summary>
    public string? Limit { get; init; }

    /// <summary>The same for the night.</summary>
    public string? NightLimit { get; init; }

    /// <summary>The mode in which the file has a turbine run at night.</summary>
    public string? NightMode { get; init; }

    /// <summary>A receptor's metres above the ground, as the file gives them.</summary>
    public string? Height { get; init; }

    /// <summary>What a GIS file says of it. The parts of one feature share the same array.</summary>
    public KeyValuePair<string, string>[] Attributes { get; init; } = [];

    /// <summary>Whether it is a polygon made of a bare ring, which may as well be a hole in another.</summary>
    public bool IsBareRing { get; init; }

    /// <summary>What a message calls it.</summary>
    public string? Label => Name ?? Attributes.FirstOrDefault(attribute => attribute.Value != "").Value;

    public IEnumerable<Point> Vertices => Parts.SelectMany(part => part);

    /// <summary>Where a point stands.</summary>
    public Point Position => Parts[0][0];

    public bool IsArea => Kind == ShapeKind.Polygon || Radius > 0;

    public static Feature At(Point point, string? name = null)
    {
        Point[] chain = [point];
        return new(ShapeKind.Point, [chain], name);
    }

    public static Feature Line(Point[] vertices, string? name = null) => new(ShapeKind.Line, [vertices], name);

    public static Feature Polygon(Point[][] rings) => new(ShapeKind.Polygon, rings);

    /// <summary>The area within a line or a chain of a table's rows.</summary>
    public Feature Filled() => this with { Kind = ShapeKind.Polygon, IsBareRing = true };

    /// <summary>Whether a chain has three corners or more, and ends where it starts.</summary>
    public static bool IsClosed(IReadOnlyList<Point> chain) => chain.Count > 3 && chain[0] == chain[^1];
}
