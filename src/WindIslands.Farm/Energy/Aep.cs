namespace WindIslands.Farm.Energy;

/// <summary>Annual energy production in MWh, with wakes (net) and without (gross).</summary>
internal sealed record Aep(double NetMwh, double GrossMwh, double[] PerTurbineMwh, double[] PerTurbineGrossMwh)
{
    /// <summary>A year of 8,760 hours at one kilowatt.</summary>
    public const double MwhPerKwYear = 8.76;

    /// <summary>In the order of the wind's flow cases.</summary>
    public double[] NetByDirectionMwh { get; init; } = [];

    public double[] GrossByDirectionMwh { get; init; } = [];
}
