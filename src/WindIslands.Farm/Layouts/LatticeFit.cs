namespace WindIslands.Farm.Layouts;

/// <summary>
/// Finds the lattice that some points lie on or near. Any points lie near a fine enough one, so it tries only those
/// that the steps between close neighbours span.
/// </summary>
internal static class LatticeFit
{
    private const int MostStarts = 24;
    private const int StepsTried = 3;

    /// <summary>Points that were rounded to millimetres lie within this many metres of their lattice.</summary>
    private const double ExactMetres = 0.002;

    /// <summary>A second step must lead this share of the first aside from it.</summary>
    private const double LeastAside = 0.1;

    /// <summary>
    /// An inexact lattice's cell is at least this share of the square on the typical gap between points.
    /// </summary>
    private const double LeastCell = 0.3;

    /// <summary>A point that is so many times further off than is typical does not pull the lattice.</summary>
    private const double StrayFactor = 3;

    private const int FirstFitted = 6;
    private const int TrimmedFits = 4;

    /// <summary>The gaps in a single row may all be several pitches wide, and up to so many.</summary>
    private const int MostPitchesInGap = 4;

    /// <param name="points">At least one.</param>
    /// <param name="beyond">The pitch in a direction in which the points show none: more than the site is wide.</param>
    public static Lattice Of(Point[] points, double beyond)
    {
        List<Lattice> tried = [];
        List<double> gaps = [];
        var stride = (points.Length + MostStarts - 1) / MostStarts;
        foreach (var start in points.Where((_, index) => index % stride == 0))
        {
            Point[] outwards = [.. points.OrderBy(start.SquaredDistanceTo)];
            Point[] steps = [.. outwards.Select(point => point - start).Where(step => step.Length() >= 1)];
            gaps.AddRange(steps.Take(1).Select(step => step.Length()));
            foreach (var lattice in Spanned(start, steps).Select(first => Grown(first, outwards)))
            {
                if (Array.TrueForAll(points, point => lattice.OffsetOf(point) <= ExactMetres))
                    return Tidy(lattice);
                tried.Add(lattice);
            }
        }
        if (tried.Count == 0)
            return Tidy(OfRow(points, beyond));

        var leastArea = Math.Min(LeastCell * Portable.Square(Median(gaps)), tried.Max(lattice => lattice.CellArea));
        var nearest = tried
            .Where(lattice => lattice.CellArea >= leastArea)
            .MinBy(lattice => points.Sum(lattice.OffsetOf) / Math.Sqrt(lattice.CellArea));
        return Tidy(WithoutStrays(nearest, points));
    }

    /// <summary>Those of a fitted lattice's two vectors that its points showed.</summary>
    /// <param name="beyond">No more than it was fitted with.</param>
    public static Point[] StepsShown(Lattice fitted, double beyond) =>
        Array.FindAll([fitted.A, fitted.B], step => step.Length() < beyond - 1);

    /// <param name="steps">From the start to the other points, the shortest first.</param>
    private static IEnumerable<Lattice> Spanned(Point start, Point[] steps) =>
        from a in steps.Take(StepsTried)
        from b in steps.Where(step => Math.Abs(a.Cross(step)) > LeastAside * a.Dot(a)).Take(StepsTried)
        select new Lattice(start, a, b).Reduced();

    /// <summary>Fits ever more of the points, so that a small error in a step never miscounts a far node.</summary>
    private static Lattice Grown(Lattice lattice, Point[] outwards)
    {
        for (var count = FirstFitted; count < outwards.Length; count *= 2)
            lattice = Refitted(lattice, outwards[..count]);
        return Refitted(lattice, outwards);
    }

    private static Lattice WithoutStrays(Lattice lattice, Point[] points)
    {
        // Among few points a stray drags the lattice so far that it no longer stands out, so the worst go first.
        lattice = Refitted(lattice, [.. points.OrderBy(lattice.OffsetOf).SkipLast(points.Length / 4)]);
        for (var fit = 0; fit < TrimmedFits; fit++)
        {
            var limit = StrayFactor * Median(points.Select(lattice.OffsetOf)) + ExactMetres;
            lattice = Refitted(lattice, Array.FindAll(points, point => lattice.OffsetOf(point) <= limit));
        }
        return lattice;
    }

    /// <summary>By least squares, with each point held to the node that it has now.</summary>
    private static Lattice Refitted(Lattice lattice, Point[] points)
    {
        var nodes = Array.ConvertAll(points, lattice.NodeAt);
        var (meanI, meanJ) = (nodes.Average(node => node.I), nodes.Average(node => node.J));
        var (ii, ij, jj) = (0.0, 0.0, 0.0);
        var (mean, alongI, alongJ) = (default(Point), default(Point), default(Point));
        foreach (var (point, node) in points.Zip(nodes))
        {
            var (i, j) = (node.I - meanI, node.J - meanJ);
            var miss = point - lattice.At(node);
            (ii, ij, jj) = (ii + i * i, ij + i * j, jj + j * j);
            mean += miss * (1.0 / points.Length);
            alongI += miss * i;
            alongJ += miss * j;
        }

        // Nodes in one line say nothing of the other vector.
        const double LeastDeterminant = 0.01;
        var determinant = ii * jj - ij * ij;
        if (determinant < LeastDeterminant)
            return lattice;
        var changeOfA = (alongI * jj - alongJ * ij) * (1 / determinant);
        var changeOfB = (alongJ * ii - alongI * ij) * (1 / determinant);
        var origin = lattice.Origin + mean - changeOfA * meanI - changeOfB * meanJ;
        var fitted = new Lattice(origin, lattice.A + changeOfA, lattice.B + changeOfB);
        return fitted.CellArea > lattice.CellArea / 2 ? fitted : lattice;
    }

    private static Lattice OfRow(Point[] points, double beyond)
    {
        var end = points.MaxBy(points[0].SquaredDistanceTo);
        double[] places = [.. points.Select(end.DistanceTo).Order()];
        var gaps = places.Skip(1).Zip(places, (next, last) => next - last).Where(gap => gap >= 1).ToList();
        if (gaps.Count == 0)
            return new(end, new(beyond, 0), new(0, beyond));

        var row = points.MaxBy(end.SquaredDistanceTo) - end;
        var aside = new Point(-row.Y, row.X) * (beyond / row.Length());
        var divisions = Enumerable
            .Range(1, MostPitchesInGap)
            .Select(pitches => Math.Round(pitches * row.Length() / gaps.Min()));
        Lattice[] lattices = [.. divisions.Select(steps => new Lattice(end, row * (1 / steps), aside))];
        return lattices.FirstOrDefault(lattice => points.Max(lattice.OffsetOf) < 1, lattices[0]);
    }

    /// <summary>With the shortest vectors, both pointing to the east of north and south.</summary>
    private static Lattice Tidy(Lattice lattice)
    {
        var (origin, a, b) = lattice.Reduced();
        return new(origin, Eastward(a), Eastward(b));

        static Point Eastward(Point vector) => vector.X < 0 ? vector * -1 : vector;
    }

    private static double Median(IEnumerable<double> values)
    {
        double[] rising = [.. values.Order()];
        return rising[rising.Length / 2];
    }
}
