using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>Longitude and latitude on WGS 84, or metres in a projected system.</summary>
/// <param name="IsDegrees">Which of the two.</param>
/// <param name="Name">The projected system, as <c>EPSG:n</c> where that is known; null where it has no name.</param>
/// <param name="Projection">Null where the product does not know it.</param>
/// <param name="Definition">The well-known text of a system that has no code.</param>
internal sealed record CoordinateSystem(
    bool IsDegrees,
    string? Name = null,
    MapProjection? Projection = null,
    string? Definition = null
)
{
    public const string CodePrefix = "EPSG:";

    public static CoordinateSystem Degrees { get; } = new(IsDegrees: true);

    /// <summary>Metres in a system that has no name.</summary>
    public static CoordinateSystem Metres { get; } = new(IsDegrees: false);

    public bool HasCode => Name?.StartsWith(CodePrefix, StringComparison.Ordinal) == true;

    public bool IsConvertible => IsDegrees || Projection is { IsConvertible: true };

    public static CoordinateSystem Projected(string name, MapProjection? projection = null) =>
        new(IsDegrees: false, name, projection);

    /// <summary>Whether coordinates in the one are those in the other, as with UTM on WGS 84 and on ETRS89.</summary>
    public bool IsSameAs(CoordinateSystem other) =>
        IsDegrees == other.IsDegrees
        && (IsConvertible && other.IsConvertible ? Projection == other.Projection : Name == other.Name);

    /// <summary>For a system that is convertible.</summary>
    public Func<Point, Point> ToDegrees() => Projection?.ToDegrees() ?? (degrees => degrees);

    /// <summary>For a system that is convertible.</summary>
    public Func<Point, Point> FromDegrees() => Projection?.FromDegrees() ?? (degrees => degrees);

    public override string ToString()
    {
        if (IsDegrees)
            return "longitude and latitude";
        return Name is null ? "metres" : $"metres ({MessageText.Shorten(Name)})";
    }
}
