using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Features;

namespace WindIslands.Formats.Sites;

/// <summary>Takes features from their file's coordinates to a site's metres.</summary>
internal sealed class FeatureProjector(Func<Point, Point> convert, FaultFactory fault)
{
    /// <summary>How far, in metres, a projected edge may stray from the one that was drawn.</summary>
    private const double EdgeTolerance = 0.0002;

    private const double MicrometresPerMetre = 1e6;

    private int _verticesAdded;

    public Feature Project(Feature feature)
    {
        var isRing = feature.Kind == ShapeKind.Polygon;
        return feature with { Parts = Array.ConvertAll(feature.Parts, part => Project(part, isRing)) };
    }

    private Point[] Project(Point[] chain, bool isRing)
    {
        List<Point> metres = [];
        foreach (var (i, vertex) in chain.Index())
        {
            metres.Add(ToMetres(vertex));
            if (i + 1 < chain.Length)
                AddBetween(vertex, chain[i + 1], metres);
            else if (isRing)
                AddBetween(vertex, chain[0], metres);
        }
        return [.. metres];
    }

    /// <summary>An edge that is straight in one system curves in another, so it is halved until it follows.</summary>
    private void AddBetween(Point from, Point to, List<Point> metres)
    {
        var middle = from + (to - from) * 0.5;
        var onCurve = ToMetres(middle);
        var onChord = (ToMetres(from) + ToMetres(to)) * 0.5;
        if (!(onCurve.DistanceTo(onChord) > EdgeTolerance))
            return;
        if (++_verticesAdded > Limits.Vertices)
            throw fault($"once projected, {Limits.Passed("vertices", Limits.Vertices)}. Clip it to the site.");
        AddBetween(from, middle, metres);
        metres.Add(onCurve);
        AddBetween(middle, to, metres);
    }

    /// <summary>Rounded to micrometres, so that a layout written in degrees reads back as the same metres.</summary>
    private Point ToMetres(Point own)
    {
        var (x, y) = convert(own);
        return new(Rounded(x), Rounded(y));

        static double Rounded(double metres) => Math.Round(metres * MicrometresPerMetre) / MicrometresPerMetre;
    }
}
