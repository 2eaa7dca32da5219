namespace WindIslands.Farm.Moves;

/// <summary>
/// A rose's directions completed with their opposites, so that a pair's geometry serves both its turbines: direction
/// k + Count/2 is opposite to direction k.
/// </summary>
internal sealed class Compass
{
    /// <summary>Directions that agree to so many decimals of a degree are one.</summary>
    private const int Decimals = 6;

    public Compass(double[] directions)
    {
        double[] axes = [.. directions.Select(AxisOf).Distinct().Order()];
        Degrees = [.. axes, .. axes.Select(axis => axis + 180)];
        PlaceOf = Array.ConvertAll(directions, direction =>
            Array.BinarySearch(axes, AxisOf(direction)) + (IsInSecondHalf(direction) ? axes.Length : 0)
        );

        // Negated, not computed again, so that both turbines of a pair get the very same numbers.
        float[] sin = [.. axes.Select(axis => (float)double.SinPi(axis / 180))];
        float[] cos = [.. axes.Select(axis => (float)double.CosPi(axis / 180))];
        DownwindEast = [.. sin.Select(value => -value), .. sin];
        DownwindNorth = [.. cos.Select(value => -value), .. cos];
    }

    public int Count => Degrees.Length;

    /// <summary>True if directions are so close that a far wake never falls between two.</summary>
    public bool IsFine => Count >= 360;

    public double[] Degrees { get; }

    /// <summary>For each direction of the rose, its index here.</summary>
    public int[] PlaceOf { get; }

    public float[] DownwindEast { get; }

    public float[] DownwindNorth { get; }

    public int Opposite(int direction) => (direction + Count / 2) % Count;

    private static bool IsInSecondHalf(double direction) => Math.Round(direction, Decimals) % 360 >= 180;

    private static double AxisOf(double direction) => Math.Round(Math.Round(direction, Decimals) % 180, Decimals);
}
