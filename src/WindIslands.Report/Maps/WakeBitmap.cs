using OxyPlot;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;

namespace WindIslands.Report.Maps;

/// <summary>A picture of the wind speed over a map's ground in one flow case, by the study's wake model.</summary>
internal sealed class WakeBitmap
{
    /// <summary>
    /// The darkest shade, as a share of the free wind. Stopping here keeps visible the faint far wakes, which cost
    /// the energy.
    /// </summary>
    public const double SlowestShare = 0.6;

    /// <summary>Pairs of pixel and turbine to spend: about half a second of one core.</summary>
    private const double PairsToSpend = 2e7;

    private const int LeastColumns = 240;
    private const int MostColumns = 480;

    /// <summary>A bitmap's rows are whole multiples of so many bytes.</summary>
    private const int RowAlignment = 4;

    /// <summary>Each solves the farm's wakes anew, so there are few.</summary>
    private const int ParallelBands = 8;

    private readonly EnergyModel _model;
    private readonly Layout _layout;
    private readonly MapView _view;
    private readonly int _columns;
    private readonly int _rows;

    public WakeBitmap(EnergyModel model, Layout layout, MapView view)
    {
        _model = model;
        _layout = layout;
        _view = view;
        var affordablePixels = PairsToSpend / (layout.Count + model.Neighbours.Count);
        var columns = (int)Math.Clamp(Math.Sqrt(affordablePixels), LeastColumns, MostColumns);
        _columns = columns - columns % RowAlignment;
        _rows = (int)(_columns * view.Height / MapView.Width);
    }

    /// <summary>From the free wind to the slowest.</summary>
    public static OxyColor[] Shades { get; } =
        Array.ConvertAll(["#f7fbff", "#9ecae1", "#4292c6", "#08519c", "#08306b"], OxyColor.Parse);

    /// <summary>The bytes of a BMP file.</summary>
    public byte[] Draw(double direction, double freeSpeed)
    {
        var shades = new byte[_columns, _rows];
        var pixelsPerBand = _columns * _rows / ParallelBands + 1;
        Parallel.ForEach(Pixels().Chunk(pixelsPerBand), band =>
        {
            var speeds = _model.SpeedsAt(_layout, direction, freeSpeed, Layout.At(band.Select(GroundAt)));
            foreach (var (pixel, speed) in band.Zip(speeds))
                shades[pixel.Column, pixel.Row] = ShadeOf(speed / freeSpeed);
        });

        var palette = OxyPalette.Interpolate(byte.MaxValue + 1, Shades);
        return OxyImage.Create(shades, [.. palette.Colors], ImageFormat.Bmp).GetData();
    }

    private static byte ShadeOf(double shareOfFreeWind)
    {
        var darkness = (1 - shareOfFreeWind) / (1 - SlowestShare);
        return (byte)(byte.MaxValue * Math.Clamp(darkness, 0, 1));
    }

    private IEnumerable<Pixel> Pixels() =>
        from row in Enumerable.Range(0, _rows)
        from column in Enumerable.Range(0, _columns)
        select new Pixel(column, row);

    private Point GroundAt(Pixel pixel)
    {
        var shareEast = (pixel.Column + 0.5) / _columns;
        var shareNorth = (pixel.Row + 0.5) / _rows;
        return _view.ToGround(new(shareEast * MapView.Width, (1 - shareNorth) * _view.Height));
    }

    /// <summary>Rows count from the south, as a bitmap stores them.</summary>
    private readonly record struct Pixel(int Column, int Row);
}
