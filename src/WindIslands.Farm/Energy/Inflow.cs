using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Energy;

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
