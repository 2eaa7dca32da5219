using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Costs;

/// <summary>The study keys that several cost models have.</summary>
internal static class CostParameters
{
    public const double Dearest = 1e15;

    public static readonly Parameter Fixed = Parameter.Real(
        "fixed",
        byDefault: 0,
        minimum: 0,
        Dearest,
        "Cost that does not depend on the layout."
    );
    public static readonly Parameter PerTurbine = Parameter.Real(
        "per_turbine",
        byDefault: 0,
        minimum: 0,
        Dearest,
        "Cost of each turbine."
    );
}
