using System.Text.Json.Serialization;
using WindIslands.Farm.Wind;

namespace WindIslands.Farm.Turbines;

/// <param name="Name">The user's name for the type.</param>
/// <param name="Diameter">Rotor diameter in metres.</param>
/// <param name="HubHeight">In metres.</param>
/// <param name="Power">Kilowatts against wind speed.</param>
/// <param name="Thrust">Thrust coefficient against wind speed.</param>
/// <param name="Cost">The price of one, where it differs from the cost model's.</param>
internal sealed record TurbineType(
    string Name,
    double Diameter,
    double HubHeight,
    Curve Power,
    Curve Thrust,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] double? Cost = null
)
{
    private const int FastestWind = 100;

    /// <summary>The rating in kW, where one is known that the power curve does not level off at.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? StatedKw { get; init; }

    /// <summary>A-weighted, in dB for each of the octaves, where it is known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double[]? SoundPower { get; init; }

    /// <summary>The other ways in which it can run at night, where it has any.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TurbineMode[]? Modes { get; init; }

    /// <summary>Where it is known, and effective turbulence is then a limit.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public TurbineClass? Class { get; init; }

    /// <summary>The Wöhler exponent of its effective turbulence, where the study states one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Wohler { get; init; }

    /// <summary>The mean of a blade's greatest width and that at 90% of the radius, in metres, where it is known.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? BladeWidth { get; init; }

    /// <summary>Where it differs from the project cost model's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public FoundationCost? Foundation { get; init; }

    /// <summary>The running cost, where it differs from the project cost model's.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? YearlyPerKw { get; init; }

    public double TipHeight() => HubHeight + Diameter / 2;

    public double RatedKw() => StatedKw ?? Power.Peak();

    /// <summary>
    /// What a capacity factor divides by. NaN where the curve's peak only shows where it happens to end.
    /// </summary>
    public double CapacityKw() => StatedKw is not null || Power.LevelsOff() ? RatedKw() : double.NaN;

    /// <summary>The whole speeds from 1 m/s to the end of its power curve.</summary>
    public IEnumerable<int> WholeSpeeds() =>
        Enumerable.Range(1, (int)Math.Clamp(Power.Knots[^1] + Curve.EndTolerance, 1, FastestWind));

    /// <summary>Without wakes, with the wind cut into whole metres per second.</summary>
    public double MeanKw(SectorWind wind) => WholeSpeeds().Sum(speed => wind.Around(speed) * Power.At(speed));
}

/// <summary>A quieter way to run a turbine type, with curves and a sound power of its own.</summary>
/// <param name="SoundPower">Null for a turbine that is stopped.</param>
internal sealed record TurbineMode(string Name, Curve Power, Curve Thrust, double[]? SoundPower)
{
    /// <summary>What results call a type's own curves.</summary>
    public const string Full = "full";

    public static TurbineMode Stop { get; } = new("stop", Curve.Constant(0), Curve.Constant(0), SoundPower: null);
}
