using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;

namespace WindIslands.Search.Spaces;

/// <summary>The points Origin + i·A + j·B.</summary>
internal readonly record struct Lattice(Point Origin, Point A, Point B)
{
    /// <summary>One whose cell has the given area, with rows at an angle, stretched along them and sheared.</summary>
    public static Lattice Of(Point origin, double cellArea, double angle, double stretch, double shear)
    {
        var along = Point.Unit(angle);
        var across = new Point(-along.Y, along.X);
        var a = along * Math.Sqrt(cellArea * stretch);
        return new(origin, a, a * shear + across * Math.Sqrt(cellArea / stretch));
    }

    /// <summary>The densest lattice that keeps a spacing.</summary>
    public static Lattice Hexagonal(Point origin, double spacing, double angle) =>
        new(origin, Point.Unit(angle) * spacing, Point.Unit(angle + Math.PI / 3) * spacing);

    /// <summary>Its points within a margin of each parcel's bounds. Where those overlap, a point comes twice.</summary>
    public IEnumerable<Point> Over(BuildableArea area, double margin)
    {
        var cellArea = A.Cross(B);
        foreach (var parcel in area.Parcels)
        {
            var centre = parcel.Centre;
            var half = parcel.Size * 0.5 + new Point(margin, margin);

            // The parcel's centre, and how far its corners reach from that, in steps of A and of B.
            var middleI = (centre - Origin).Cross(B) / cellArea;
            var middleJ = A.Cross(centre - Origin) / cellArea;
            var reachI = (half.X * Math.Abs(B.Y) + half.Y * Math.Abs(B.X)) / cellArea;
            var reachJ = (half.X * Math.Abs(A.Y) + half.Y * Math.Abs(A.X)) / cellArea;
            for (var j = Math.Ceiling(middleJ - reachJ); j <= middleJ + reachJ; j++)
            {
                for (var i = Math.Ceiling(middleI - reachI); i <= middleI + reachI; i++)
                {
                    var point = Origin + A * i + B * j;
                    if (Math.Abs(point.X - centre.X) <= half.X && Math.Abs(point.Y - centre.Y) <= half.Y)
                        yield return point;
                }
            }
        }
    }
}
