using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Sites;

/// <summary>
/// Takes a map that stretches distances, or is in feet, to metres on the ground round one place. It turns nothing, since
/// its matrix is symmetric.
/// </summary>
/// <param name="Centre">The place, which stays where it is.</param>
internal sealed record GroundScale(Point Centre, double Xx, double Xy, double Yy)
{
    /// <summary>Hides the rounding of the way there and back, so that a user's own coordinates return as typed.</summary>
    private const int MapDecimals = 5;

    public Point ToGround(Point onMap)
    {
        var (x, y) = onMap - Centre;
        return Centre + new Point(Xx * x + Xy * y, Xy * x + Yy * y);
    }

    public Point ToMap(Point onGround)
    {
        var (x, y) = (onGround - Centre) * (1 / (Xx * Yy - Xy * Xy));
        var (east, north) = Centre + new Point(Yy * x - Xy * y, Xx * y - Xy * x);
        return new(Math.Round(east, MapDecimals), Math.Round(north, MapDecimals));
    }
}
