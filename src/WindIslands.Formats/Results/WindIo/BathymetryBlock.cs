using System.Globalization;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Search.Studies;
using YamlDotNet.RepresentationModel;

namespace WindIslands.Formats.Results.WindIo;

/// <summary>windIO's <c>bathymetry</c>: a list of points with a depth each, here those of a grid over the site.</summary>
internal static class BathymetryBlock
{
    public const string Key = "bathymetry";

    /// <summary>Beyond this the file would take many megabytes.</summary>
    private const int MostPoints = 100_000;

    public static bool IsThinned(Study study) => OverSite(study)?.Values.Length > MostPoints;

    /// <returns>Null where the study has no depths.</returns>
    public static YamlMappingNode? Of(Study study)
    {
        if (OverSite(study) is not { } grid)
            return null;

        // The lines run along the axes of the user's map, which may be skewed against the ground's.
        var (frame, centre) = (study.Frame, grid.Extent.Centre);
        var share = Math.Min(1, Math.Sqrt((double)MostPoints / grid.Values.Length));
        var places =
            from y in Thinned(grid.Ys, share)
            from x in Thinned(grid.Xs, share)
            select frame.FromMap(new(frame.ToMap(new(x, centre.Y)).X, frame.ToMap(new(centre.X, y)).Y));
        var known = places
            .Select(place => (Place: place, Depth: (float)study.Site.Depth!.At(place)))
            .Where(each => float.IsFinite(each.Depth))
            .ToList();
        if (known.Count == 0)
            return null;
        return new()
        {
            { "coordinates", CoordinatesBlock.Of([.. known.Select(each => each.Place)], frame) },
            { "depth", PortableYaml.Numbers(known.Select(each => Shortest(each.Depth))) },
        };
    }

    private static SurfaceGrid? OverSite(Study study)
    {
        if ((study.Site.Depth, SiteBounds.WithTurbines(study)) is not ({ } depths, { } site))
            return null;
        return study.Site.Boundary is [] ? depths : depths.Cropped(site.Widened(study.Turbine.Diameter));
    }

    /// <summary>Evenly spaced between the same ends.</summary>
    private static IEnumerable<double> Thinned(double[] ticks, double share)
    {
        var steps = Math.Max(1, (int)(share * ticks.Length) - 1);
        return share == 1
            ? ticks
            : Enumerable
                .Range(0, steps + 1)
                .Select(step => Math.Round(ticks[0] + (ticks[^1] - ticks[0]) * step / steps, 3));
    }

    /// <summary>Depths are held in single precision, so further digits would be noise.</summary>
    private static double Shortest(float depth) =>
        double.Parse(depth.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}
