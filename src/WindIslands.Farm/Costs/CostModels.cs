using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Costs;

/// <summary>The cost of a farm from its turbine count and its cable length in metres. It never falls as either grows.</summary>
internal delegate double CostModel(int turbines, double cableMetres);

internal static class CostModels
{
    private static readonly Parameter Fixed = Parameter.Real(
        "fixed",
        0,
        0,
        1e15,
        "Cost that does not depend on the layout."
    );
    private static readonly Parameter PerTurbine = Parameter.Real("per_turbine", 0, 0, 1e15, "Cost of each turbine.");
    private static readonly Parameter PerCableMetre = Parameter.Real(
        "per_cable_metre",
        0,
        0,
        1e15,
        "Cost of each metre of cable."
    );

    public static Catalogue<Func<ModelConfig, CostModel>> All { get; } =
        new(
            "cost model",
            new(
                "mosetti",
                "Mosetti et al. (1994): one turbine costs 1, and up to a third less in a large farm.",
                [],
                _ => Mosetti
            ),
            new(
                "kiranoudis",
                "Kiranoudis et al. (2001), in dollars, for the 800 kW turbine of Şişbot et al. (2010).",
                [],
                _ => Kiranoudis
            ),
            new(
                "linear",
                "A fixed sum, plus a price per turbine and per metre of cable.",
                [Fixed, PerTurbine, PerCableMetre],
                Linear
            )
        );

    public static CostModel Create(ModelConfig choice) => All[choice.Name].Create(choice);

    private static double Mosetti(int n, double cableMetres) => n * (2.0 / 3 + Math.Exp(-0.00174 * n * n) / 3);

    /// <summary>Şişbot et al. (2010), equations 6 to 11 with the constants of Table III.</summary>
    private static double Kiranoudis(int n, double cableMetres)
    {
        const double RatedKw = 800;

        // The paper leaves C_p undefined. This value is fitted to the six costs of its Tables V and VI.
        const double FittedCp = 7_948_910;

        var c0 = 0.824 * Math.Exp(-0.000138 * n);
        var b0 = 4.09 * Math.Exp(0.000154 * n);
        var unitOperation = b0 + (80.1 - b0) * (1 - Math.Exp(-0.00107 * 4));
        var installation = c0 * Math.Pow(RatedKw, 0.948) * Math.Pow(n, 0.102) + FittedCp * n;
        return 0.1 * installation + unitOperation * n * RatedKw;
    }

    private static CostModel Linear(ModelConfig choice)
    {
        var (fixedCost, perTurbine, perMetre) = (
            choice.Number(Fixed),
            choice.Number(PerTurbine),
            choice.Number(PerCableMetre)
        );
        return (n, cableMetres) => fixedCost + perTurbine * n + perMetre * cableMetres;
    }
}
