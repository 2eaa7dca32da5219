using System.Runtime.CompilerServices;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Moves;

/// <summary>
/// How the wind at one place differs from the map's mean, as the guide sees it: a gross energy, and for each sector a
/// factor on the loss curves. The speed-up from a source to its target is left out.
/// </summary>
internal sealed class LocalWeights
{
    private readonly TurbineModel[] _types;
    private readonly WeibullTable[] _tables;

    /// <summary>By type and sector: one over the typical loss in the mean rose.</summary>
    private readonly float[][] _perMeanLoss;

    public LocalWeights(EnergyModel model, MappedWind wind)
    {
        Wind = wind;
        _types = model.Types;
        _tables = Array.ConvertAll(_types, type => new WeibullTable(type.Type));
        _perMeanLoss = Array.ConvertAll(_tables, table =>
            Array.ConvertAll(wind.Map.MeanRose, mean => Inverse(table.At(mean).Y))
        );

        static float Inverse(float loss) => loss > 0 ? 1 / loss : 0;
    }

    public MappedWind Wind { get; }

    public int Sectors => Wind.Map.Sectors.Count;

    /// <param name="rose">Scratch, with room for each sector.</param>
    /// <param name="weights">Receives each sector's factor.</param>
    /// <returns>The turbine's gross energy in MWh a year.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Weigh(Turbine turbine, Span<SectorWind> rose, Span<float> weights)
    {
        Wind.RoseAt(turbine.Position, _types[turbine.Type].Type.HubHeight, rose);
        var table = _tables[turbine.Type];
        var perMeanLoss = _perMeanLoss[turbine.Type];
        var gross = 0.0;
        for (var sector = 0; sector < rose.Length; sector++)
        {
            var mwh = table.At(rose[sector]);
            gross += mwh.X;
            weights[sector] = mwh.Y * perMeanLoss[sector];
        }
        return gross;
    }
}
