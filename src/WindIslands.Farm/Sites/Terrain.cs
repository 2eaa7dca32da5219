using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Sites;

/// <summary>The ground's height at one place.</summary>
internal sealed record SpotHeight(double X, double Y, double Metres);

/// <summary>The ground under a site and round it.</summary>
/// <param name="Heights">In metres.</param>
/// <param name="MaxSlope">The steepest on which a turbine may stand, in degrees.</param>
/// <param name="Beyond">Of the receptors and neighbours that lie outside the part of the grid that is kept.</param>
internal sealed record Terrain(SurfaceGrid Heights, double? MaxSlope, SpotHeight[] Beyond) : IStudyPart
{
    private static readonly ConditionalWeakTable<SurfaceGrid, SurfaceGrid> KnownSlopes = [];

    private readonly Dictionary<Point, double> _beyond = Beyond.ToDictionary(
        spot => new Point(spot.X, spot.Y),
        spot => spot.Metres
    );

    public static string Key => "terrain";

    /// <summary>From one ground height to another. Where either is not known, the two count as level.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Rise(double from, double to) => double.IsNaN(to - from) ? 0 : to - from;

    /// <summary>NaN where it is not known.</summary>
    public double HeightAt(Point place) =>
        Heights.At(place) is var metres && double.IsNaN(metres) ? _beyond.GetValueOrDefault(place, metres) : metres;

    /// <summary>In degrees, at the grid's points. One that lacks any of its eight neighbours has none.</summary>
    public SurfaceGrid Slopes() => KnownSlopes.GetValue(Heights, SlopesOf);

    /// <summary>Horn (1981): central differences on a point's row and the two beside it, weighted 1 : 2 : 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static SurfaceGrid SlopesOf(SurfaceGrid heights)
    {
        var (xs, ys, z) = heights;
        var north = xs.Length;
        var slopes = new float[z.Length];
        Array.Fill(slopes, float.NaN);
        for (var row = 1; row < ys.Length - 1; row++)
        {
            for (var column = 1; column < xs.Length - 1; column++)
            {
                var at = row * north + column;
                var alongX = (Line(at + 1, north) - Line(at - 1, north)) / (xs[column + 1] - xs[column - 1]);
                var alongY = (Line(at + north, 1) - Line(at - north, 1)) / (ys[row + 1] - ys[row - 1]);
                if (!float.IsNaN(z[at]))
                    slopes[at] = (float)double.RadiansToDegrees(Portable.Atan(new Point(alongX, alongY).Length()));
            }
        }
        return heights with { Values = slopes };

        double Line(int middle, int step) => (2.0 * z[middle] + z[middle - step] + z[middle + step]) / 4;
    }
}
