namespace WindIslands.Farm.Layouts;

/// <summary>A node of a <see cref="Lattice"/>, by its steps from the origin.</summary>
internal readonly record struct LatticeNode(int I, int J);

/// <summary>The points Origin + i·A + j·B.</summary>
internal readonly record struct Lattice(Point Origin, Point A, Point B)
{
    public double CellArea => Math.Abs(A.Cross(B));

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

    public Point At(LatticeNode node) => Origin + A * node.I + B * node.J;

    /// <summary>The node whose cell, centred on it, holds the point.</summary>
    public LatticeNode NodeAt(Point point)
    {
        var steps = StepsTo(point);
        return new((int)Math.Round(steps.X), (int)Math.Round(steps.Y));
    }

    /// <summary>Metres from the node of <see cref="NodeAt"/>.</summary>
    public double OffsetOf(Point point) => point.DistanceTo(At(NodeAt(point)));

    /// <summary>A point in steps of A and of B.</summary>
    public Point StepsTo(Point point) =>
        new Point((point - Origin).Cross(B), A.Cross(point - Origin)) * (1 / A.Cross(B));

    /// <summary>The same points by their two shortest vectors, the shorter first (Lagrange's reduction).</summary>
    public Lattice Reduced()
    {
        var (shorter, longer) = (A, B);
        do
        {
            (shorter, longer) = (longer, shorter);
            longer -= shorter * Math.Round(longer.Dot(shorter) / shorter.Dot(shorter));
        } while (longer.Dot(longer) < shorter.Dot(shorter));
        return new(Origin, shorter, longer);
    }

    /// <summary>Its nodes within a margin of each rectangle. Where those overlap, a node comes twice.</summary>
    public IEnumerable<LatticeNode> NodesOver(IEnumerable<Bounds> rectangles, double margin)
    {
        foreach (var rectangle in rectangles)
        {
            var centre = rectangle.Centre;
            var half = rectangle.Size * 0.5 + new Point(margin, margin);

            // How far its corners reach from its centre, in steps of A and of B.
            var middle = StepsTo(centre);
            var reachI = (half.X * Math.Abs(B.Y) + half.Y * Math.Abs(B.X)) / CellArea;
            var reachJ = (half.X * Math.Abs(A.Y) + half.Y * Math.Abs(A.X)) / CellArea;
            for (var j = (int)Math.Ceiling(middle.Y - reachJ); j <= middle.Y + reachJ; j++)
            {
                for (var i = (int)Math.Ceiling(middle.X - reachI); i <= middle.X + reachI; i++)
                {
                    var point = At(new(i, j));
                    if (Math.Abs(point.X - centre.X) <= half.X && Math.Abs(point.Y - centre.Y) <= half.Y)
                        yield return new(i, j);
                }
            }
        }
    }

    /// <summary>The points of <see cref="NodesOver"/>.</summary>
    public IEnumerable<Point> Over(IEnumerable<Bounds> rectangles, double margin) =>
        NodesOver(rectangles, margin).Select(At);
}
