namespace WindIslands.Search.Objectives;

internal static class ObjectiveCatalogue
{
    public static IReadOnlyList<Objective> All { get; } =
    [
        EnergyObjective.Instance,
        CostPerEnergyObjective.Instance,
        CostObjective.Instance,
        CableObjective.Instance,
        LcoeObjective.Instance,
        NpvObjective.Instance,
    ];

    public static Objective? Find(string name) => All.FirstOrDefault(objective => objective.Name == name);
}
