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
}
