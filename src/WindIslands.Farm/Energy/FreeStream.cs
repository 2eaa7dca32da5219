using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Energy;

/// <summary>How one turbine meets the wind of each direction, before any wakes.</summary>
/// <param name="SpeedUps">Its free speed over the reference speed.</param>
/// <param name="Weights">MWh a year for each kW that it produces, at each speed of the <see cref="Inflow"/>.</param>
/// <param name="GrossByDirection">MWh a year.</param>
internal sealed record FreeStream(double[] SpeedUps, double[][] Weights, double[] GrossByDirection)
{
    public double GrossMwh { get; } = GrossByDirection.Sum();

    public static FreeStream Of(TurbineType type, LocalWind wind, Inflow[] inflows)
    {
        var gross = ByDirection(wind, inflows, d => GrossInFlowCases(type, wind, inflows[d], d));
        var ownRoseOverFlowCases = 1.0;
        if (wind.OwnRose is { } rose)
        {
            var inFlowCases = gross.Sum();
            var ofOwnRose = ByDirection(wind, inflows, d => Aep.MwhPerKwYear * type.MeanKw(rose[d])).Sum();
            ownRoseOverFlowCases = inFlowCases > 0 ? ofOwnRose / inFlowCases : 0;
        }
        var weights = ByDirection(wind, inflows, WeightsOf);
        return new(wind.SpeedUps, weights, Array.ConvertAll(gross, mwh => mwh * ownRoseOverFlowCases));

        double[] WeightsOf(int d) =>
            Array.ConvertAll(inflows[d].Cases, index =>
                wind.Probabilities[d][index] * Aep.MwhPerKwYear * ownRoseOverFlowCases
            );
    }

    private static double GrossInFlowCases(TurbineType type, LocalWind wind, Inflow inflow, int direction)
    {
        var meanKw = 0.0;
        foreach (var (index, speed) in inflow.Cases.Zip(inflow.Speeds))
            meanKw += wind.Probabilities[direction][index] * type.Power.At(speed * wind.SpeedUps[direction]);
        return Aep.MwhPerKwYear * meanKw;
    }

    /// <summary>Works a figure out once for each run of directions that have the same wind.</summary>
    private static T[] ByDirection<T>(LocalWind wind, Inflow[] inflows, Func<int, T> figure)
    {
        var figures = new T[inflows.Length];
        for (var d = 0; d < figures.Length; d++)
        {
            // By reference: like directions share one row.
            var isLikeLast =
                d > 0
                && wind.Probabilities[d] == wind.Probabilities[d - 1]
                && wind.SpeedUps[d] == wind.SpeedUps[d - 1]
                && inflows[d].Cases.SequenceEqual(inflows[d - 1].Cases);
            figures[d] = isLikeLast ? figures[d - 1] : figure(d);
        }
        return figures;
    }
}

/// <summary>One wind direction, with only the flow cases in which a turbine can produce.</summary>
internal sealed class Inflow
{
    /// <param name="cases">Indices into the speeds of the wind's flow cases.</param>
    public Inflow(WindResource wind, double direction, int[] cases)
    {
        (Sin, Cos) = double.SinCosPi(direction / 180);
        Cases = cases;
        Speeds = Array.ConvertAll(cases, index => wind.FlowCases.Speeds[index]);
        Turbulence = Array.ConvertAll(Speeds, speed => wind.Turbulence?.At(speed) ?? 0);
    }

    /// <summary>Of the direction that the wind comes from.</summary>
    public double Sin { get; }

    public double Cos { get; }

    public int[] Cases { get; }

    /// <summary>Reference speeds in m/s.</summary>
    public double[] Speeds { get; }

    /// <summary>The ambient intensity at each speed; zero where it is not known.</summary>
    public double[] Turbulence { get; }
}
