using WindIslands.Farm.Sites;

namespace WindIslands.Formats.Sites;

/// <summary>A point, line or polygon in a file's own coordinates. A point with a radius is a circle.</summary>
internal sealed record Feature(ShapeKind Kind, Point[][] Parts, string? Name = null, double Radius = 0)
{
    public static Feature At(Point point, string? name) =>
        new(
            ShapeKind.Point,
            [
                [point],
            ],
            name
        );
}

/// <summary>What a file, or a key of the study, draws.</summary>
/// <param name="Features">Its points, lines and polygons.</param>
/// <param name="System">Its coordinate system, or null where it names none.</param>
/// <param name="Origin">The file, or the place in one, for messages.</param>
internal sealed record Drawing(Feature[] Features, CoordinateSystem? System, string Origin)
{
    /// <summary>The same in longitude and latitude, where a table has those columns as well as x and y.</summary>
    public Feature[]? InDegrees { get; init; }

    /// <summary>Whether the format means degrees where no system is named, as GeoJSON does.</summary>
    public bool DefaultsToDegrees { get; init; }

    public IEnumerable<Point> Points => Features.SelectMany(feature => feature.Parts).SelectMany(part => part);

    public InputException Fault(string cause) => new($"{Origin}: {cause}");
}

/// <summary>What a drawing is read for.</summary>
internal enum Role
{
    Boundary,
    Exclusions,
    Turbines,
}
