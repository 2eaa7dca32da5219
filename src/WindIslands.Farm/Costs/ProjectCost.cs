using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Settings;

namespace WindIslands.Farm.Costs;

/// <summary>A developer's costs: turbines, foundations by depth, cables and substations, and the terms that discount them.</summary>
internal sealed class ProjectCost
{
    public const string Name = "project";

    public static readonly Parameter PerKw = Parameter.Real(
        "per_kw",
        byDefault: 0,
        minimum: 0,
        CostParameters.Dearest,
        "Cost of each kilowatt of rated power."
    );
    public static readonly Parameter YearlyPerKw = Parameter.Real(
        "yearly_per_kw",
        byDefault: 0,
        minimum: 0,
        CostParameters.Dearest,
        "Running cost of each kilowatt of rated power, each year. lcoe and npv need it stated."
    );
    public static readonly Parameter DiscountRate = Parameter.Share(
        "discount_rate",
        0.07,
        "The real discount rate, as a share: 0.07 for 7%. lcoe and npv need it stated.",
        maximum: 0.5
    ) with
    {
        Units = PerCent,
    };
    public static readonly Parameter Years = Parameter.Whole(
        "years",
        byDefault: 25,
        minimum: 1,
        maximum: 100,
        "The years for which the farm runs."
    );
    public static readonly Parameter Losses = Parameter.Share(
        "losses",
        0,
        "The key losses as a single row. lcoe and npv need one of the two.",
        maximum: 0.9
    ) with
    {
        Units = PerCent,
    };
    public static readonly Parameter Price = Parameter.Real(
        "price",
        byDefault: null,
        minimum: 0,
        CostParameters.Dearest,
        "What one MWh earns. npv needs it."
    );

    private readonly double _fixed;
    private readonly double[] _turbinePrices;
    private readonly Lazy<Foundations>[] _foundations;
    private readonly Finances _terms;

    /// <summary>By type.</summary>
    private readonly double[] _runningCosts;

    private ProjectCost(ModelConfig options, CostBasis basis)
    {
        _fixed = options.Number(CostParameters.Fixed);
        _turbinePrices = Array.ConvertAll(basis.Types, type =>
            type.Cost ?? options.Number(CostParameters.PerTurbine) + options.Number(PerKw) * type.RatedKw()
        );
        _runningCosts = Array.ConvertAll(basis.Types, type =>
            (type.YearlyPerKw ?? options.Number(YearlyPerKw)) * type.RatedKw()
        );
        _foundations = Foundations.ByType(basis);
        var recovery = RecoveryFactor(options.Number(DiscountRate), options.Integer(Years));
        _terms = new(YearlyCost: 0, recovery, basis.DeliveredShare, options.OptionalNumber(Price));
    }

    public static ModelDescriptor<CostFactory> Descriptor { get; } =
        new(
            Name,
            "Turbines, foundations by depth and array cables, with running costs and discounting.",
            [CostParameters.Fixed, PerKw, CostParameters.PerTurbine, YearlyPerKw, DiscountRate, Years, Losses, Price],
            Create
        );

    private static Dictionary<string, double> PerCent => new() { ["%"] = 0.01 };

    public double RunningCostOf(int type) => _runningCosts[type];

    public Foundations FoundationsOf(int type) => _foundations[type].Value;

    public double FoundationOf(Turbine turbine) => FoundationsOf(turbine.Type).At(turbine.Position);

    public Finances FinancesOf(double capital, double runningCost) =>
        _terms with
        {
            YearlyCost = _terms.RecoveryFactor * capital + runningCost,
        };

    public CostParts PartsOf(Layout farm, CableTotal cable) =>
        new(
            _fixed,
            farm.Sum(turbine => _turbinePrices[turbine.Type]),
            farm.Sum(FoundationOf),
            cable.Cost,
            cable.Connection ?? GridConnection.None,
            farm.Sum(turbine => _runningCosts[turbine.Type])
        );

    private static FarmCost Create(ModelConfig options, CostBasis basis)
    {
        var project = new ProjectCost(options, basis);
        return new(
            (_, cable) =>
                project._fixed + (basis.Connection is { } least ? cable.Cost + (cable.Connection ?? least).Cost : 0),
            project._turbinePrices,
            basis.Placed,
            project
        );
    }

    /// <summary>The capital recovery factor, r / (1 − (1 + r)⁻ⁿ), as one over the sum that it stands for.</summary>
    private static double RecoveryFactor(double rate, int years) =>
        1 / Enumerable.Range(1, years).Sum(year => Portable.Pow(1 + rate, -year));
}

/// <summary>A project's capital by what it buys, and what it costs to run.</summary>
/// <param name="Yearly">The running costs of one year, which are no part of the capital.</param>
internal sealed record CostParts(
    double Fixed,
    double Turbines,
    double Foundations,
    double Cables,
    GridConnection Connection,
    double Yearly
);
