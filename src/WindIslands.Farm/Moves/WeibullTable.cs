using System.Numerics;
using System.Runtime.CompilerServices;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Moves;

/// <summary>
/// A turbine's gross energy, and its loss in a typical wake, against the Weibull parameters of its wind.
/// </summary>
internal sealed class WeibullTable
{
    private const double ScaleStep = 0.1;
    private const int Scales = 301;

    // Columns lie evenly in 1/k, in which energy is far straighter than in k. They run from k = 50 to k = 0.8.
    private const double InverseShapeStep = 0.02;
    private const int Shapes = 62;

    private readonly Vector2[] _mwh = new Vector2[Scales * Shapes];

    public WeibullTable(TurbineType type)
    {
        int[] speeds = [.. type.WholeSpeeds()];
        var power = Array.ConvertAll(speeds, speed => type.Power.At(speed));
        var waked = Array.ConvertAll(speeds, speed => type.Power.At(speed * (1 - SpeedCollapse.TypicalDeficit)));

        // From the second row: a scale of zero yields nothing.
        Parallel.For(Shapes, _mwh.Length, cell =>
        {
            var (row, column) = Math.DivRem(cell, Shapes);
            var wind = new SectorWind(Frequency: 1, new(row * ScaleStep, 1 / ((column + 1) * InverseShapeStep)));
            var grossKw = 0.0;
            var lossKw = 0.0;
            foreach (var (i, speed) in speeds.Index())
            {
                var probability = wind.Around(speed);
                grossKw += probability * power[i];
                lossKw += probability * (power[i] - waked[i]);
            }
            _mwh[cell] = new Vector2((float)grossKw, (float)lossKw) * (float)Aep.MwhPerKwYear;
        });
    }

    /// <returns>MWh a year: the gross energy as X, and the loss as Y.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector2 At(SectorWind wind)
    {
        var row = (float)double.ClampNative(wind.Speeds.Scale * (1 / ScaleStep), 0, Scales - 2);
        var column = (float)double.ClampNative(1 / (wind.Speeds.Shape * InverseShapeStep) - 1, 0, Shapes - 2);
        var cell = (int)row * Shapes + (int)column;
        var lower = Lerp(_mwh[cell], _mwh[cell + 1], column - (int)column);
        var upper = Lerp(_mwh[cell + Shapes], _mwh[cell + Shapes + 1], column - (int)column);
        return Lerp(lower, upper, row - (int)row) * (float)wind.Frequency;
    }

    /// <summary>The framework's own rounds differently on different processors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector2 Lerp(Vector2 from, Vector2 to, float share) => from + (to - from) * share;
}
