using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Coordinates;
using WindIslands.Formats.Sources;
using WindIslands.Formats.Tables;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Surfaces;

/// <summary>What a grid is read for: the sea bed, or the ground.</summary>
/// <param name="Noun">One of its values, in messages.</param>
/// <param name="Topic">All of them.</param>
/// <param name="Column">In a table.</param>
/// <param name="Variables">Its usual names in NetCDF, in lower case.</param>
internal sealed record Surface(string Noun, string Topic, Quantity Column, string[] Variables)
{
    public const string PositiveKey = "positive";
    public const string UnitKey = "unit";

    /// <summary>A grid is kept this share of the site's size beyond it, for its map and for a sweep's larger scales.</summary>
    private const double Surroundings = 0.6;

    private const int SamplesPerSide = 60;

    public static Surface SeaBed { get; } =
        new("depth", "bathymetry", Quantity.Depth, ["depth", "water_depth", "bathymetry", "elevation", "z", "band1"]);

    public static Surface Ground { get; } =
        new("height", "terrain", Quantity.Elevation, ["elevation", "terrain", "height", "dem", "hgt", "z", "band1"]);

    /// <summary>The part of a grid that a study keeps.</summary>
    public static Bounds Round(Bounds site, double leastMetres) =>
        site.Widened(Math.Max(leastMetres, Surroundings * Math.Max(site.Size.X, site.Size.Y)));

    /// <summary>Points all over the site, and the layout's own.</summary>
    public static IEnumerable<Point> SamplesOf(Study study, Bounds bounds)
    {
        var own = study.Layout?.Turbines.Positions ?? [];
        if (study.Site.Boundary.Length == 0)
            return own.Concat(study.Site.Grid?.Points() ?? []);
        var distances = new SiteDistances(study.Site with { Exclusions = [] });
        double[] shares = [.. Enumerable.Range(0, SamplesPerSide).Select(step => (step + 0.5) / SamplesPerSide)];
        var even = shares.SelectMany(
            _ => shares,
            (east, north) => bounds.Min + new Point(east * bounds.Size.X, north * bounds.Size.Y)
        );
        return own.Concat(even.Where(point => distances.OutsideBoundary(point) <= 0))
            .DefaultIfEmpty(study.Site.Boundary[0].Parts[0][0]);
    }

    /// <summary>The metres in the unit that the study gives the values, if it does.</summary>
    public static double? StatedUnit(Source source) =>
        source.Settings[UnitKey]?.Text switch
        {
            null => null,
            "ft" => Units.MetresPerFoot,
            _ => 1,
        };

    /// <summary>Metres, for values that name no unit. On a map in feet, either is usual.</summary>
    public static double UnnamedUnit(CoordinateSystem? system, Source source) =>
        system is { Unit: not 1 }
            ? throw source.Fault(
                $"its x and y are in {system}, and its values may be in feet or in metres. Say which.",
                UnitKey,
                "ft"
            )
            : 1;

    public static SurfaceGrid Negated(SurfaceGrid grid) =>
        grid with
        {
            Values = Array.ConvertAll(grid.Values, metres => -metres),
        };

    private static FormatRegistry<ISurfaceFormat> Formats { get; } =
        new(new GeoTiffSurface(), new EsriAsciiGrid(), new SurfaceVariables(), new TabularSurface());

    public SurfaceData Read(Source source) => Formats.Choose(source).Read(source, this);

    /// <summary>For a grid that has nothing on the site.</summary>
    public InputException Elsewhere(SurfaceData data, Source source) =>
        source.Fault(
            $"it has no {Noun} anywhere on the site: it covers {data.Extent()}. "
                + $"If it is in another coordinate system, name that with {source.Key}.crs.",
            "crs",
            "EPSG:25832"
        );
}
