using WindIslands.Farm.Settings;
using static WindIslands.Farm.Costs.CostParameters;

namespace WindIslands.Farm.Costs;

internal static class CostModels
{
    private static readonly Parameter PerCableMetre = Parameter.Real(
        "per_cable_metre",
        byDefault: 0,
        minimum: 0,
        Dearest,
        "Cost of each metre of cable."
    );

    public static Catalogue<CostFactory> All { get; } =
        new(
            "cost model",
            new(
                "mosetti",
                "Mosetti et al. (1994): one turbine costs 1, and up to a third less in a large farm.",
                [],
                (options, basis) => ByCount(Mosetti, options, basis)
            ),
            new(
                "kiranoudis",
                "Kiranoudis et al. (2001), in dollars, for the 800 kW turbine of Şişbot et al. (2010).",
                [],
                (options, basis) => ByCount(Kiranoudis, options, basis)
            ),
            new(
                "linear",
                "A fixed sum, plus a price per turbine and per metre of cable.",
                [Fixed, PerTurbine, PerCableMetre],
                Linear
            ),
            ProjectCost.Descriptor
        );

    /// <param name="options">Null for no model, under which everything costs nothing.</param>
    /// <exception cref="InputException">A type has a cost, and the model has no price for it to replace.</exception>
    public static FarmCost Create(ModelConfig? options, CostBasis basis) =>
        options is null
            ? new((_, _) => 0, new double[basis.Types.Length], basis.Placed)
            : All[options.Name].Create(options, basis);

    private static FarmCost ByCount(Func<int, double> model, ModelConfig options, CostBasis basis)
    {
        if (Array.Find(basis.Types, type => type.Cost is not null) is { } priced)
        {
            throw new InputException(
                $"cost.model: {priced.Name} has a cost of its own, and {options.Name} has no price per turbine for it "
                    + "to replace. Use the linear or the project model, or remove that cost."
            );
        }
        return new((turbines, _) => model(turbines), new double[basis.Types.Length], basis.Placed);
    }

    /// <summary>Mosetti et al. (1994), for n turbines.</summary>
    private static double Mosetti(int n) => n * (2.0 / 3 + Portable.Exp(-0.00174 * n * n) / 3);

    /// <summary>Şişbot et al. (2010), equations 6 to 11 with the constants of Table III.</summary>
    private static double Kiranoudis(int n)
    {
        const double RatedKw = 800;

        // The paper leaves C_p undefined. This value is fitted to the six costs of its Tables V and VI.
        const double FittedCp = 7_948_910;

        var c0 = 0.824 * Portable.Exp(-0.000138 * n);
        var b0 = 4.09 * Portable.Exp(0.000154 * n);
        var unitOperation = b0 + (80.1 - b0) * (1 - Portable.Exp(-0.00107 * 4));
        var installation = c0 * Portable.Pow(RatedKw, 0.948) * Portable.Pow(n, 0.102) + FittedCp * n;
        return 0.1 * installation + unitOperation * n * RatedKw;
    }

    private static FarmCost Linear(ModelConfig options, CostBasis basis)
    {
        var fixedCost = options.Number(Fixed);
        var perTurbine = options.Number(PerTurbine);
        var perMetre = options.Number(PerCableMetre);
        var surcharges = Array.ConvertAll(basis.Types, type => type.Cost - perTurbine ?? 0);
        return new((n, cable) => fixedCost + perTurbine * n + perMetre * cable.Metres, surcharges, basis.Placed);
    }
}
