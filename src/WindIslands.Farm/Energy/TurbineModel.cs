using WindIslands.Farm.Turbines;
using WindIslands.Farm.Wakes;

namespace WindIslands.Farm.Energy;

/// <summary>A turbine type made ready for the solvers: with its wake, and its curves as a table.</summary>
internal sealed class TurbineModel
{
    /// <param name="topSpeed">The fastest wind that is to be expected.</param>
    public TurbineModel(TurbineType type, WakeModel wake, double topSpeed)
    {
        Type = type;
        Wake = wake;
        Table = new(type, topSpeed);
        FixedThrust = wake.Deficit.FixedThrust ?? type.Thrust.ConstantUpTo(topSpeed);
        PeakThrust = FixedThrust ?? type.Thrust.Peak();
    }

    public TurbineType Type { get; }

    public WakeModel Wake { get; }

    public TurbineTable Table { get; }

    /// <summary>The thrust coefficient, if it is the same at all speeds.</summary>
    public double? FixedThrust { get; }

    public double PeakThrust { get; }

    public double ThrustAt(double speed) => Wake.Deficit.FixedThrust ?? Type.Thrust.At(speed);
}
