using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Wind;

/// <summary>
/// Roses at scattered points, which are not interpolated. A turbine takes the point that it stands on, and of several
/// the nearest in height.
/// </summary>
internal sealed class ResourcePoints : WindMap
{
    /// <summary>A turbine stands on a point if it is within this many metres.</summary>
    public const double Reach = 1;

    /// <summary>The points with data, by squares twice as wide as the reach, so that four hold all within it.</summary>
    private readonly ILookup<(long Column, long Row), int> _bySquare;

    /// <param name="heights">Of each point, above the ground.</param>
    public ResourcePoints(Point[] positions, double[] heights, Sectors sectors, RoseArray roses)
        : base(sectors, roses)
    {
        Positions = positions;
        Heights = heights;
        HeightRange = (heights.Min(), heights.Max());
        _bySquare = Enumerable.Range(0, positions.Length).Where(roses.HasData).ToLookup(i => SquareOf(positions[i]));
    }

    public Point[] Positions { get; }

    public double[] Heights { get; }

    public override Bounds Extent => Bounds.Around(Positions);

    public override (double Lowest, double Highest) HeightRange { get; }

    public override bool TryGetRose(Point position, double height, double shear, Span<SectorWind> rose)
    {
        if (PointAt(position, height) is not { } point)
            return false;
        rose.Clear();
        Roses.TryAddTo(rose, point, weight: 1);
        TakeToHeight(rose, Heights[point], height, shear);
        return true;
    }

    public override bool HasData(Point position, double height) => PointAt(position, height) is not null;

    /// <summary>The index of the point whose rose a turbine takes, if there is one.</summary>
    public int? PointAt(Point position, double height)
    {
        var (column, row) = SquareOf(position - new Point(Reach, Reach));
        (long, long)[] squares = [(column, row), (column + 1, row), (column, row + 1), (column + 1, row + 1)];
        var within = squares
            .SelectMany(square => _bySquare[square])
            .Where(i => Positions[i].DistanceTo(position) <= Reach);
        return within
            .Cast<int?>()
            .MinBy(i => (Math.Abs(Heights[i!.Value] - height), Positions[i.Value].DistanceTo(position)));
    }

    private static (long Column, long Row) SquareOf(Point point) =>
        ((long)Math.Floor(point.X / (2 * Reach)), (long)Math.Floor(point.Y / (2 * Reach)));
}
