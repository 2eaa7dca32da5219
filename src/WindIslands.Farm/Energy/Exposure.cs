using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Energy;

/// <summary>How one turbine meets the wind of each direction, before any wakes.</summary>
/// <param name="SpeedUps">Its free speed over the reference speed.</param>
/// <param name="Weights">MWh a year for each kW that it produces, at each speed of the <see cref="Inflow"/>.</param>
/// <param name="GrossByDirection">MWh a year.</param>
internal sealed record Exposure(double[] SpeedUps, double[][] Weights, double[] GrossByDirection)
{
    public double GrossMwh { get; } = GrossByDirection.Sum();

    public static Exposure Of(TurbineType type, LocalWind wind, Inflow[] inflows)
    {
        var weights = new double[inflows.Length][];
        var gross = new double[inflows.Length];
        foreach (var (direction, inflow) in inflows.Index())
        {
            var probabilities = wind.Probabilities[direction];
            weights[direction] = Array.ConvertAll(inflow.Cases, index => probabilities[index] * Aep.MwhPerKwYear);

            var meanKw = 0.0;
            foreach (var (index, speed) in inflow.Cases.Zip(inflow.Speeds))
                meanKw += probabilities[index] * type.Power.At(speed * wind.SpeedUps[direction]);
            gross[direction] = Aep.MwhPerKwYear * meanKw;
        }
        return new(wind.SpeedUps, weights, gross);
    }
}
