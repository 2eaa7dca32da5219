using OxyPlot;
using WindIslands.Farm.Layouts;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>A picture that covers a map's ground, with a shade for each pixel. Beyond the site it is coarser.</summary>
internal sealed class GroundBitmap(MapView view, int columns)
{
    /// <summary>A bitmap's rows are whole multiples of so many bytes.</summary>
    private const int RowAlignment = 4;

    /// <summary>Few, since each may have to solve a farm's wakes anew.</summary>
    private const int ParallelBands = 8;

    private const int ColumnsOfWhole = 240;

    private readonly Sheet[] _sheets =
        view.Whole == view.Opening
            ? [new(view.Opening, columns - columns % RowAlignment)]
            : [new(view.Whole, ColumnsOfWhole), new(view.Opening, columns - columns % RowAlignment)];

    /// <summary>A figure for every pixel.</summary>
    /// <param name="valuesAt">Is given many places at once, and from several threads.</param>
    public double[] Sample(Func<Point[], IEnumerable<double>> valuesAt)
    {
        Point[] places = [.. _sheets.SelectMany(sheet => sheet.Pixels).Select(view.ToGround)];
        var bands = places.Chunk(places.Length / ParallelBands + 1).ToArray();
        return [.. bands.AsParallel().AsOrdered().SelectMany(valuesAt)];
    }

    /// <summary>SVG images.</summary>
    /// <param name="shares">
    /// For each pixel, from 0 for the first of the colours to 1 for the last; NaN for white.
    /// </param>
    public Html Image(IEnumerable<double> shares, OxyColor[] colours)
    {
        const byte White = byte.MaxValue;
        OxyColor[] palette = [.. OxyPalette.Interpolate(White, colours).Colors, OxyColors.White];
        var shades = new Queue<byte>(
            shares.Select(share => double.IsNaN(share) ? White : (byte)((White - 1) * Math.Clamp(share, 0, 1)))
        );
        return $"{_sheets.Select(ImageOf)}";

        Html ImageOf(Sheet sheet)
        {
            var pixels = new byte[sheet.Columns, sheet.Rows];
            for (var pixel = 0; pixel < pixels.Length; pixel++)
                pixels[pixel % sheet.Columns, pixel / sheet.Columns] = shades.Dequeue();
            var bytes = OxyImage.Create(pixels, palette, ImageFormat.Bmp).GetData();
            var (corner, size) = (sheet.Area.Min, sheet.Area.Size);
            return $"""
                <image x="{corner.X:0.##}" y="{corner.Y:0.##}" width="{size.X:0.##}" height="{size.Y:0.##}"
                preserveAspectRatio="none" href="data:image/bmp;base64,{Convert.ToBase64String(bytes)}"/>
                """;
        }
    }

    public static Html Ramp(OxyColor[] colours)
    {
        var stops = string.Join(',', colours.Select(Palette.Css));
        return $"""<span class="ramp" style="background:linear-gradient(90deg,{stops})"></span>""";
    }

    /// <param name="Area">In units of the drawing.</param>
    private sealed record Sheet(Bounds Area, int Columns)
    {
        public int Rows => (int)(Columns * Area.Size.Y / Area.Size.X);

        /// <summary>Their centres, row by row from the south, as a bitmap stores them.</summary>
        public IEnumerable<Point> Pixels =>
            Enumerable
                .Range(0, Columns * Rows)
                .Select(pixel => new Point(
                    Area.Min.X + (pixel % Columns + 0.5) / Columns * Area.Size.X,
                    Area.Max.Y - (pixel / Columns + 0.5) / Rows * Area.Size.Y
                ));
    }
}
