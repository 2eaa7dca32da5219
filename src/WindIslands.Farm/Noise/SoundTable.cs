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

    public SoundTable(SoundModel model, int type, double height)
    {
        for (var row = 0; row < _energies.Length; row++)
            _energies[row] = model.Energy(type, height, Portable.Square(row / RowsPerRootMetre));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double distance)
    {
        var position = double.MinNative(Math.Sqrt(distance) * RowsPerRootMetre, Rows);
        var row = double.ConvertToIntegerNative<int>(position);
        return Portable.Lerp(_energies[row], _energies[row + 1], position - row);
    }
}
