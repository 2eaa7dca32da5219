using WindIslands.Farm;
using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Routing;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>Gives whole farms their networks, for a study that has cables. Thread-safe.</summary>
internal sealed class Cabling(Study study, CableRouter router)
{
    /// <exception cref="InputException">No network can be laid.</exception>
    public CableNetwork Route(NamedLayout farm)
    {
        NetworkConstraint.RefuseOverload(router, study.Types(), farm.Turbines);
        RefuseCrowding(farm);
        return router.RouteThoroughly(farm.Turbines)?.Network ?? throw NoNetwork();
    }

    /// <summary>A search's own network, or one that is cheaper over its life, if a thorough routing finds it.</summary>
    public CableNetwork Improved(Layout farm, CableNetwork network) =>
        router.RouteThoroughly(farm, router.Tariff.Schedule(network, farm))!.Network;

    private InputException NoNetwork()
    {
        var lower = router.Rules.Separation is { } separation
            ? $"{NetworkConstraint.SeparationKey} ({separation.Metres} m) or cables.clearance, raise cables.approach"
            : "cables.clearance";
        return new(
            "cables: no network was found that keeps the rules. There may be too little room between the turbines "
                + $"and the edge of the area. Lower {lower}, allow more feeders, or set cables.area to none."
        );
    }

    private void RefuseCrowding(NamedLayout farm)
    {
        var (turbines, clearance) = (farm.Turbines, router.Rules.Clearance);
        for (var first = 0; first < turbines.Count; first++)
        {
            for (var second = first + 1; second < turbines.Count; second++)
            {
                var metres = turbines[first].Position.DistanceTo(turbines[second].Position);
                if (metres <= clearance)
                    throw new InputException(
                        $"cables.clearance: {farm.NameOf(first)} and {farm.NameOf(second)} stand {metres:0.##} m apart, so no cable to one can keep {clearance} m from the other. Lower it."
                    );
                if (metres <= router.Rules.Separation?.Metres)
                    throw new InputException(
                        $"{NetworkConstraint.SeparationKey}: {farm.NameOf(first)} and {farm.NameOf(second)} stand {metres:0.##} m apart, so their cables cannot keep {router.Rules.Separation.Metres} m from each other. Lower it."
                    ).SettledBy(NetworkConstraint.SeparationKey, "0");
            }
        }
    }
}
