using WindIslands.Farm.Layouts;

namespace WindIslands.Formats.Coordinates;

/// <summary>Longitude and latitude, or lengths in a projected system.</summary>
/// <param name="Name">As <c>EPSG:n</c> where that is known; null where it has no name, and for WGS 84.</param>
/// <param name="Datum">Null where it is not known to have a place on Earth.</param>
/// <param name="Projection">Null where the product does not know it.</param>
internal sealed record CoordinateSystem(
    bool IsDegrees,
    string? Name = null,
    Datum? Datum = null,
    MapProjection? Projection = null
)
{
    public const string CodePrefix = "EPSG:";

    /// <summary>On WGS 84.</summary>
    public static CoordinateSystem Degrees { get; } = new(IsDegrees: true, Datum: Datum.Modern);

    /// <summary>As a table's titles give them: on WGS 84, unless the study names another datum.</summary>
    public static CoordinateSystem PlainDegrees { get; } = Degrees with { NamesNoDatum = true };

    /// <summary>Metres in a system that has no name.</summary>
    public static CoordinateSystem Metres { get; } = new(IsDegrees: false);

    /// <summary>The well-known text of a system that has no code.</summary>
    public string? Definition { get; init; }

    /// <summary>The metres in one unit of a projected system.</summary>
    public double Unit { get; init; } = 1;

    public bool NamesNoDatum { get; private init; }

    public bool HasCode => Name?.StartsWith(CodePrefix, StringComparison.Ordinal) == true;

    /// <summary>Whether its coordinates can be taken to degrees on its own datum, and back.</summary>
    public bool IsConvertible => IsDegrees || Projection is { IsRough: false };

    /// <summary>Whether coordinates in the one are those in the other, as with UTM on WGS 84 and on ETRS89.</summary>
    public bool IsSameAs(CoordinateSystem other) =>
        IsDegrees == other.IsDegrees
        && (
            IsConvertible && other.IsConvertible
                ? (Projection, Datum, Unit) == (other.Projection, other.Datum, other.Unit)
                : Name == other.Name
        );

    /// <summary>Whether a file that says this leaves room for the system that a study states for it.</summary>
    public bool Admits(CoordinateSystem stated) =>
        IsSameAs(stated) || (IsDegrees ? NamesNoDatum && stated.IsDegrees : !HasCode && !stated.IsDegrees);

    /// <summary>
    /// What takes its coordinates to the metres that were made of a table's. A title's feet are its own, of whichever kind.
    /// </summary>
    public double FactorTo(double? titledUnit) =>
        titledUnit is not { } titled || Unit == 1 ? 1
        : Math.Abs(titled / Unit - 1) < 1e-4 ? titled
        : Unit;

    /// <summary>To degrees on its own datum; unchanged where it has no projection.</summary>
    public Func<Point, Point> ToDegrees() =>
        Projection?.ToDegrees(Datum!) is { } inverse ? point => inverse(point * Unit) : degrees => degrees;

    public Func<Point, Point> FromDegrees() =>
        Projection?.FromDegrees(Datum!) is { } forward ? degrees => forward(degrees) * (1 / Unit) : degrees => degrees;

    public override string ToString()
    {
        var unit =
            IsDegrees ? "longitude and latitude"
            : Unit == 1 ? "metres"
            : Math.Abs(Unit - 0.3048) < 1e-4 ? "feet"
            : $"units of {Unit:0.####} m";
        return Name is null ? unit : $"{unit} ({MessageText.Shorten(Name)})";
    }
}
