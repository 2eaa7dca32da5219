using System.Runtime.CompilerServices;

namespace WindIslands.Farm.Noise;

/// <summary>
/// One type's <see cref="SoundModel.Energy"/> at one height, by distance. It is good to about 0.001 dB.
/// </summary>
internal sealed class SoundTable
{
    /// <summary>
    /// Rows lie evenly in the root of the distance, so that they are closest where sound changes fastest.
    /// </summary>
    private const double RowsPerRootMetre = 10;

    /// <summary>These reach 40 km, and the last holds beyond.</summary>
    private const int Rows = 2000;

    private readonly double[] _energies = new double[Rows + 2];

    private readonly double _hubAbove;

    /// <summary>
    /// Over terrain, the ground's share in the change of the energy with distance, as a factor. That share follows the
    /// distance in plan, and the rest the length of the path.
    /// </summary>
    private readonly double[] _ofGround = [];

    public SoundTable(SoundModel model, int type, double height)
    {
        _hubAbove = model.HubAbove(type, height);
        for (var row = 0; row < _energies.Length; row++)
            _energies[row] = model.Energy(type, height, DistanceOf(row));
        if (model.IsLevel)
            return;

        _ofGround = new double[_energies.Length];
        _ofGround[0] = 1;
        for (var row = 1; row < _energies.Length; row++)
        {
            // From the row before, with the hub so much higher that the path is as long as this row's.
            var (near, far) = (DistanceOf(row - 1), DistanceOf(row));
            var rise = Math.Sqrt(far * far - near * near + _hubAbove * _hubAbove) - _hubAbove;
            var before = model.Energy(type, height, near, rise);
            _ofGround[row] = _ofGround[row - 1] * (before > 0 ? _energies[row] / before : 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double distance) => In(_energies, distance);

    /// <param name="rise">From the receptor's ground to the turbine's.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double distance, double rise)
    {
        if (rise == 0)
            return At(distance);

        // The distance at which the path is as long over level ground.
        var level = Math.Sqrt(double.MaxNative(0, distance * distance + rise * (rise + 2 * _hubAbove)));
        return At(level) * In(_ofGround, distance) / In(_ofGround, level);
    }

    private static double DistanceOf(int row) => Portable.Square(row / RowsPerRootMetre);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double In(double[] rows, double distance)
    {
        var position = double.MinNative(Math.Sqrt(distance) * RowsPerRootMetre, Rows);
        var row = double.ConvertToIntegerNative<int>(position);
        return Portable.Lerp(rows[row], rows[row + 1], position - row);
    }
}
