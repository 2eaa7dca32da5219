using System.Runtime.CompilerServices;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Simd;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Moves;

/// <summary>The gross energy of the turbine being scored, and the factor on its loss in each direction.</summary>
internal sealed class LocalFreeStream<TV>
    where TV : struct, ILanes<TV, float>
{
    private readonly double[] _typicalGrossMwh;
    private readonly (LocalWeights Weights, SectorLanes<TV> Lanes)? _local;
    private readonly SectorWind[] _rose;
    private readonly float[] _bySector;

    /// <param name="lanes">The length of a row of directions.</param>
    public LocalFreeStream(MoveGuide guide, int lanes)
    {
        var compass = guide.Compass;
        _typicalGrossMwh = [.. guide.Exact.Types.Select((_, type) => guide.Exact.TypicalFreeStream(type).GrossMwh)];
        if (guide.Local is { } local)
            _local = (local, new(local.Wind.Blends, compass.PlaceOf.Select(compass.Opposite)));
        _rose = new SectorWind[guide.Local?.Sectors ?? 0];
        _bySector = new float[_rose.Length];
        OppositeWeights = new(lanes);
        OppositeWeights.Slice(0, lanes).Fill(1);
    }

    /// <summary>By opposite direction, for the turbine last measured.</summary>
    public LaneBuffer<float> OppositeWeights { get; }

    /// <returns>Its gross energy in MWh a year.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Measure(Turbine turbine)
    {
        if (_local is not var (weights, lanes))
            return _typicalGrossMwh[turbine.Type];
        var gross = weights.Weigh(turbine, _rose, _bySector);
        lanes.Spread(_bySector, ref OppositeWeights.First);
        return gross;
    }
}
