using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Sites;

internal enum ShapeKind
{
    /// <summary>One part with one point. With a margin it is a circle.</summary>
    Point,

    /// <summary>One part: an open chain of points.</summary>
    Line,

    /// <summary>The outer ring, then any holes. A ring does not repeat its first point.</summary>
    Polygon,
}

/// <summary>
/// A piece of a boundary or of an exclusion: everything within <paramref name="Margin"/> metres of the figure.
/// </summary>
internal sealed record Shape(ShapeKind Kind, Point[][] Parts, double Margin)
{
    /// <summary>Among several turbine types, an exclusion's setback where it was given in rotor diameters.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MarginDiameters { get; init; }

    /// <summary>Likewise, where it was given in tip heights.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? MarginTipHeights { get; init; }

    /// <summary>What its margin has beside that setback: the radius of a circle.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public double MarginBesideDiameters { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Provenance? Source { get; init; }

    public static Shape Circle(Point centre, double radius) =>
        new(
            ShapeKind.Point,
            [
                [centre],
            ],
            radius
        );

    public static Shape Polygon(params Point[][] rings) => new(ShapeKind.Polygon, rings, 0);

    public static Shape Line(Point[] points, double setback) => new(ShapeKind.Line, [points], setback);

    /// <summary>With one type's margin.</summary>
    public Shape For(TurbineType type) =>
        this with
        {
            Margin =
                MarginBesideDiameters + (MarginDiameters * type.Diameter ?? MarginTipHeights * type.TipHeight())
                ?? Margin,
        };

    public bool VariesByType() => (MarginDiameters ?? MarginTipHeights) is not null;
}
