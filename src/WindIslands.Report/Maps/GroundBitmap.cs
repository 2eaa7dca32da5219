using OxyPlot;
using WindIslands.Farm.Layouts;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Maps;

/// <summary>A picture that covers a map's ground, with a shade for each pixel.</summary>
internal sealed class GroundBitmap(MapView view, int columns)
{
    /// <summary>A bitmap's rows are whole multiples of so many bytes.</summary>
    private const int RowAlignment = 4;

    /// <summary>Few, since each may have to solve a farm's wakes anew.</summary>
    private const int ParallelBands = 8;

    private readonly int _columns = columns - columns % RowAlignment;

    private int Rows => (int)(_columns * view.Height / MapView.Width);

    /// <summary>A figure for every pixel, row by row from the south, as a bitmap stores them.</summary>
    /// <param name="valuesAt">Is given many places at once, and from several threads.</param>
    public double[] Sample(Func<Point[], IEnumerable<double>> valuesAt)
    {
        var pixels = _columns * Rows;
        var bands = Enumerable.Range(0, pixels).Select(GroundAt).Chunk(pixels / ParallelBands + 1).ToArray();
        return [.. bands.AsParallel().AsOrdered().SelectMany(valuesAt)];
    }

    /// <summary>An SVG image.</summary>
    /// <param name="shares">
    /// For each pixel, from 0 for the first of the colours to 1 for the last; NaN for white.
    /// </param>
    public Html Image(IEnumerable<double> shares, OxyColor[] colours)
    {
        const byte White = byte.MaxValue;
        var shades = new byte[_columns, Rows];
        foreach (var (pixel, share) in shares.Index())
            shades[pixel % _columns, pixel / _columns] = double.IsNaN(share)
                ? White
                : (byte)((White - 1) * Math.Clamp(share, 0, 1));

        OxyColor[] palette = [.. OxyPalette.Interpolate(White, colours).Colors, OxyColors.White];
        var bytes = OxyImage.Create(shades, palette, ImageFormat.Bmp).GetData();
        return $"""
            <image width="{MapView.Width}" height="{view.Height}" preserveAspectRatio="none"
            href="data:image/bmp;base64,{Convert.ToBase64String(bytes)}"/>
            """;
    }

    public static Html Ramp(OxyColor[] colours)
    {
        var stops = string.Join(',', colours.Select(Palette.Css));
        return $"""<span class="ramp" style="background:linear-gradient(90deg,{stops})"></span>""";
    }

    private Point GroundAt(int pixel)
    {
        var shareEast = (pixel % _columns + 0.5) / _columns;
        var shareNorth = (pixel / _columns + 0.5) / Rows;
        return view.ToGround(new(shareEast * MapView.Width, (1 - shareNorth) * view.Height));
    }
}
