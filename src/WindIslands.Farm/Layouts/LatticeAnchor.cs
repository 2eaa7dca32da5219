namespace WindIslands.Farm.Layouts;

/// <summary>The lattice on which built turbines stand. Another lines up with it by having all of its nodes.</summary>
/// <param name="Own">Their lattice. Where they show no pitch, it has one that leads off the site.</param>
/// <param name="Directions">How many pitches they show: none for one turbine, one for a row, and else two.</param>
/// <param name="Nodes">Those that have a turbine.</param>
/// <param name="Scatter">The most metres between one of those and its turbine.</param>
internal sealed record LatticeAnchor(Lattice Own, int Directions, Point[] Nodes, double Scatter)
{
    /// <summary>No turbine is built exactly on its node. This is a share of the shorter pitch.</summary>
    private const double MostScatter = 0.02;

    private const double LeastShareOnNodes = 0.75;

    /// <summary>Any three points stand on a lattice, so it takes this many to tell a stray from the rest.</summary>
    private const int FewestBesideStrays = 5;

    /// <summary>A pitch under this share of the least gap between the turbines is an accident of the fit.</summary>
    private const double LeastPitch = 0.5;

    /// <param name="points">At least one.</param>
    /// <param name="beyond">As <see cref="LatticeFit.Of"/> takes it.</param>
    /// <returns>Null where they stand on no lattice.</returns>
    public static LatticeAnchor? Of(Point[] points, double beyond)
    {
        var lattice = LatticeFit.Of(points, beyond);
        var pitch = lattice.A.Length();
        var onNodes = Array.FindAll(points, point => lattice.OffsetOf(point) <= MostScatter * pitch);
        var fewest = Math.Min(points.Length, Math.Max(FewestBesideStrays, LeastShareOnNodes * points.Length));
        var gaps = points.SelectMany((point, index) => points.Take(index).Select(point.DistanceTo));
        if (onNodes.Length < fewest || pitch < LeastPitch * gaps.DefaultIfEmpty().Min())
            return null;
        return new(
            lattice,
            LatticeFit.StepsShown(lattice, beyond).Length,
            Array.ConvertAll(onNodes, point => lattice.At(lattice.NodeAt(point))),
            onNodes.Max(lattice.OffsetOf)
        );
    }

    /// <summary>For one that lines up: whether it adds no node of its own.</summary>
    public bool IsOwn(Lattice lattice)
    {
        const double Rounding = 1e-3;
        return Directions > 0 && Math.Abs(lattice.CellArea / Own.CellArea - 1) < Rounding;
    }

    /// <summary>A lattice near another that lines up: each pitch of the built turbines is a whole number of its steps.</summary>
    public Lattice LinedUp(Lattice lattice)
    {
        var (a, b) = Directions switch
        {
            0 => (lattice.A, lattice.B),
            1 => AlongRow(lattice),
            _ => InBothDirections(lattice),
        };
        var node = lattice.NodeAt(Nodes[0]);
        return new(Nodes[0] - a * node.I - b * node.J, a, b);
    }

    private static Point WholeSteps(Lattice lattice, Point vector)
    {
        var node = lattice.NodeAt(lattice.Origin + vector);
        return new(node.I, node.J);
    }

    /// <summary>By the least change to the two vectors.</summary>
    private (Point A, Point B) AlongRow(Lattice lattice)
    {
        var exact = lattice.StepsTo(lattice.Origin + Own.A);
        var steps = WholeSteps(lattice, Own.A);
        if (steps == default)
            steps = Math.Abs(exact.X) > Math.Abs(exact.Y) ? new(Math.Sign(exact.X), 0) : new(0, Math.Sign(exact.Y));
        var miss = (Own.A - lattice.A * steps.X - lattice.B * steps.Y) * (1 / steps.Dot(steps));
        return (lattice.A + miss * steps.X, lattice.B + miss * steps.Y);
    }

    /// <summary>By Cramer's rule. A lattice that is too coarse becomes their own.</summary>
    private (Point A, Point B) InBothDirections(Lattice lattice)
    {
        var (first, second) = (WholeSteps(lattice, Own.A), WholeSteps(lattice, Own.B));
        var determinant = first.Cross(second);
        if (determinant == 0)
            return (Own.A, Own.B);
        return (
            (Own.A * second.Y - Own.B * first.Y) * (1 / determinant),
            (Own.B * first.X - Own.A * second.X) * (1 / determinant)
        );
    }
}
