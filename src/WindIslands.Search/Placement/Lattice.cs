using WindIslands.Farm.Sites;

namespace WindIslands.Search.Placement;

/// <summary>The points Origin + i·A + j·B.</summary>
internal readonly record struct Lattice(Point Origin, Point A, Point B)
{
    /// <summary>The lattice whose cell has the given area, with rows at an angle, stretched along them and sheared.</summary>
    public static Lattice Of(Point origin, double cellArea, double angle, double stretch, double shear)
    {
        var along = Point.Unit(angle);
        var a = along * Math.Sqrt(cellArea * stretch);
        return new(origin, a, a * shear + new Point(-along.Y, along.X) * Math.Sqrt(cellArea / stretch));
    }

    /// <summary>The densest lattice that keeps a spacing.</summary>
    public static Lattice Hexagonal(Point origin, double spacing, double angle) =>
        new(origin, Point.Unit(angle) * spacing, Point.Unit(angle + Math.PI / 3) * spacing);

    /// <summary>Its points within a margin of the bounds of the area's parcels. Where those overlap, a point comes twice.</summary>
    public IEnumerable<Point> Over(BuildableArea area, double margin)
    {
        var cell = A.Cross(B);
        foreach (var parcel in area.Parcels)
        {
            var centre = (parcel.Min + parcel.Max) * 0.5;
            var half = (parcel.Max - parcel.Min) * 0.5 + new Point(margin, margin);
            var (midI, reachI) = (
                (centre - Origin).Cross(B) / cell,
                (half.X * Math.Abs(B.Y) + half.Y * Math.Abs(B.X)) / cell
            );
            var (midJ, reachJ) = (
                A.Cross(centre - Origin) / cell,
                (half.X * Math.Abs(A.Y) + half.Y * Math.Abs(A.X)) / cell
            );
            for (var j = Math.Ceiling(midJ - reachJ); j <= midJ + reachJ; j++)
            {
                for (var i = Math.Ceiling(midI - reachI); i <= midI + reachI; i++)
                {
                    var point = Origin + A * i + B * j;
                    if (Math.Abs(point.X - centre.X) <= half.X && Math.Abs(point.Y - centre.Y) <= half.Y)
                        yield return point;
                }
            }
        }
    }
}
