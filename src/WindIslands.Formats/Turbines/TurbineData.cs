using WindIslands.Farm.Turbines;

namespace WindIslands.Formats.Turbines;

/// <summary>As much of a turbine as a file gives. The study's keys fill in or replace the rest.</summary>
internal sealed record TurbineData
{
    public string? Name { get; init; }

    public double? Diameter { get; init; }

    public double? HubHeight { get; init; }

    /// <summary>In kilowatts.</summary>
    public Curve? Power { get; init; }

    /// <summary>As stated, which the power curve may pass a little.</summary>
    public double? RatedKw { get; init; }

    public Curve? Thrust { get; init; }

    /// <summary>In kg/m³: the air that the curves are for, where the file tells it.</summary>
    public double? Density { get; init; }

    /// <summary>In m/s, where the file tells it apart from the curves.</summary>
    public double? CutOut { get; init; }

    /// <summary>Whether the power was worked out from Cp.</summary>
    public bool IsOfCp { get; init; }

    /// <summary>
    /// Whether only the power curve's shape is known, since its scale waits on a key that was asked for.
    /// </summary>
    public bool IsUnscaled { get; init; }
}
