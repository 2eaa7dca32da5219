using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Takes features from longitude and latitude to a site's metres.</summary>
internal sealed class FeatureProjector(TransverseMercator projection)
{
    /// <summary>How far, in metres, a projected edge may stray from the one drawn in degrees.</summary>
    private const double EdgeTolerance = 0.0002;

    private const double MicrometresPerMetre = 1e6;

    private int _verticesAdded;

    public Feature Project(Feature feature, FaultFactory fault)
    {
        var isRing = feature.Kind == ShapeKind.Polygon;
        return feature with { Parts = Array.ConvertAll(feature.Parts, part => Project(part, isRing, fault)) };
    }

    private Point[] Project(Point[] degrees, bool isRing, FaultFactory fault)
    {
        List<Point> metres = [];
        foreach (var (i, vertex) in degrees.Index())
        {
            metres.Add(ToMetres(vertex));
            if (i + 1 < degrees.Length)
                AddBetween(vertex, degrees[i + 1], metres, fault);
            else if (isRing)
                AddBetween(vertex, degrees[0], metres, fault);
        }
        return [.. metres];
    }

    /// <summary>An edge that is straight in degrees curves when projected, so it is halved until it follows.</summary>
    private void AddBetween(Point from, Point to, List<Point> metres, FaultFactory fault)
    {
        var edge = new Point(SiteCentre.DegreesEast(from, to), to.Y - from.Y);
        var middle = from + edge * 0.5;
        var onCurve = ToMetres(middle);
        var onChord = (ToMetres(from) + ToMetres(to)) * 0.5;
        if (onCurve.DistanceTo(onChord) <= EdgeTolerance)
            return;
        if (++_verticesAdded > Limits.Vertices)
            throw fault($"once projected, {Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site.");
        AddBetween(from, middle, metres, fault);
        metres.Add(onCurve);
        AddBetween(middle, to, metres, fault);
    }

    /// <summary>Rounded to micrometres, so that a layout written in degrees reads back as the same metres.</summary>
    private Point ToMetres(Point degrees)
    {
        var (x, y) = projection.ToMetres(degrees);
        return new(Rounded(x), Rounded(y));

        static double Rounded(double metres) => Math.Round(metres * MicrometresPerMetre) / MicrometresPerMetre;
    }
}
