namespace WindIslands.Farm.Energy;

/// <summary>One wind direction, with only the speeds at which a turbine can produce.</summary>
/// <param name="Sin">Of the direction that the wind comes from.</param>
/// <param name="Cos">Likewise.</param>
/// <param name="Speeds">Free-stream speeds in m/s.</param>
/// <param name="Weights">For each speed, MWh a year per kW.</param>
internal sealed record Inflow(double Sin, double Cos, double[] Speeds, double[] Weights);
