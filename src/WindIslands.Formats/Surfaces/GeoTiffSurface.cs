using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Rasters;
using WindIslands.Formats.Sources;

namespace WindIslands.Formats.Surfaces;

/// <summary>A GeoTIFF, which may cover a country.</summary>
internal sealed class GeoTiffSurface : ISurfaceFormat
{
    public string Name => GeoTiff.FormatName;

    public bool Recognises(InputFile file) => file.IsTiff;

    public SurfaceData Read(Source source, Surface surface)
    {
        var raster = GeoTiff.Open(source.File);
        var unit = Surface.StatedUnit(source) ?? raster.Unit ?? Surface.UnnamedUnit(raster.System, source);
        if (double.IsNaN(unit))
            throw source.Fault(
                "its values are in neither metres nor feet. Export it in metres, or name their unit.",
                Surface.UnitKey,
                "m"
            );
        if (unit != 1 && unit == raster.Unit)
            source.Assume("unit", $"{unit:0.#######} m, as the file says");
        if (raster.Bands > 1)
            source.Assume("band", $"the first of {raster.Bands}");

        var (least, most) = raster.Extent;
        return new(new([least.X, most.X], [least.Y, most.Y], Values: []), raster.System) { Window = Window };

        SurfaceGrid Window(Bounds bounds, bool isDegrees)
        {
            var period = isDegrees ? 360 : double.PositiveInfinity;
            var columns = Within(raster.Xs, bounds.Centre.X, bounds.Size.X, period);
            var rows = Within(raster.Ys, bounds.Centre.Y, bounds.Size.Y, period: double.PositiveInfinity);
            var step = (int)Math.Ceiling(Math.Sqrt((double)columns.Length * rows.Length / Limits.SurfacePoints));
            if (step > 1)
                source.Assume("cells", $"one in {step} along each axis, since there are so many round the site");
            (columns, rows) = (Thinned(columns, step), Thinned(rows, step));
            var values = raster.Read(columns, rows);
            values = raster.HasNoDataValue ? values : SurfacePoints.WithoutCodes(values, source);
            return new(
                Array.ConvertAll(columns, column => raster.Xs[column]),
                Array.ConvertAll(rows, row => raster.Ys[row]),
                Array.ConvertAll(values, value => SurfacePoints.Metres(value * unit))
            );
        }
    }

    /// <summary>The lines that cover a span, by rising coordinate. Any two serve where it lies beyond them all.</summary>
    private static int[] Within(double[] ticks, double middle, double length, double period)
    {
        var reach = length / 2 + 2 * Math.Abs(ticks[1] - ticks[0]);
        int[] near = [.. Enumerable.Range(0, ticks.Length).Where(IsNear)];
        return [.. (near.Length < 2 ? [0, 1] : near).OrderBy(index => ticks[index])];

        bool IsNear(int index) => Math.Abs(Math.IEEERemainder(ticks[index] - middle, period)) <= reach;
    }

    private static int[] Thinned(int[] lines, int step) =>
        [.. lines.Where((_, index) => index % step == 0 || index == lines.Length - 1)];
}
