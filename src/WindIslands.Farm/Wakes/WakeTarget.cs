using WindIslands.Farm.Turbines;

namespace WindIslands.Farm.Wakes;

/// <summary>A rotor as a wake's source sees it. All in metres.</summary>
/// <param name="Downwind">The distance along the wind.</param>
/// <param name="OffAxis">From its hub to the wake's axis.</param>
/// <param name="Radius">Its own.</param>
/// <param name="HubProduct">
/// Its hub height times the source's, which places the source's image under the ground.
/// </param>
internal readonly record struct WakeTarget(double Downwind, double OffAxis, double Radius, double HubProduct)
{
    /// <param name="aside">The level distance across the wind.</param>
    public static WakeTarget Between(TurbineType source, TurbineType target, double downwind, double aside)
    {
        var offAxis = double.Hypot(aside, target.HubHeight - source.HubHeight);
        return new(downwind, offAxis, target.Diameter / 2, source.HubHeight * target.HubHeight);
    }
}
