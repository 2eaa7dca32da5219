using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Yields;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>An evaluated layout with its verdict, and with what it is compared with.</summary>
internal sealed record Assessment : EvaluatedLayout
{
    public const double HoursPerYear = 8760;

    /// <summary>Hides the last digits of a ratio, which would show a turbine without wakes as losing 1e-16.</summary>
    private const int LossDecimals = 12;

    public Assessment(EvaluatedLayout layout)
        : base(layout) { }

    public required Violation[] Violations { get; init; }

    /// <summary>The rules that built turbines break. They do not make the layout infeasible.</summary>
    public Violation[] Exemptions { get; init; } = [];

    /// <summary>The energy of the user's own layout, where this is another one.</summary>
    public double? StartingMwh { get; init; }

    /// <summary>The same after all losses.</summary>
    public double? StartingNetMwh
    {
        get => field ?? StartingMwh;
        init;
    }

    /// <summary>See <see cref="Sensitivity"/>. Empty until the layout is rescored for a result folder.</summary>
    public Rescoring[] Rescorings { get; init; } = [];

    /// <summary>Null where the study has no neighbours, and for the members of a front.</summary>
    public NeighbourEffect? Neighbours { get; init; }

    /// <summary>From the gross energy to the net, in order.</summary>
    public Loss[] Losses =>
        [
            .. Loss.OfWakes(Aep.GrossMwh, Aep.NetMwh, Neighbours?.LostMwh),
            .. Loss.Chain(
                Aep.NetMwh,
                (Loss.NightModes, Models.Night is null ? null : Yield.AfterModes),
                (Loss.Cables, Study.HeatingCables() is null ? null : Yield.AfterCables),
                (Loss.ExportLimit, Study.Part<ExportLimit>() is null ? null : Yield.AfterLimit)
            ),
            .. Study.StatedLosses()?.After(ModelledMwh) ?? [],
        ];

    /// <summary>Whether results give the net energy beside that after wakes.</summary>
    public bool HasNetYield =>
        Models.Night is not null
        || Study.HeatingCables() is not null
        || Study.Part<ExportLimit>() is not null
        || Study.StatedLosses() is not null
        || Study.Part<Uncertainty>() is not null;

    public double? NetIfFurtherLosses => HasNetYield ? NetMwh : null;

    /// <summary>The per cent of net energy that one per cent of wind speed makes.</summary>
    public double WindSensitivity => Figure(nameof(WindSensitivity), () =>
        {
            const double Step = Uncertainty.SpeedStep;
            return NetMwh > 0 ? (NetAt(1 + Step) - NetAt(1 - Step)) / (2 * Step * NetMwh) : 0;

            double NetAt(double factor) => Under(new(Study, Models.Energy.Wind.Scaled(factor))).NetMwh;
        });

    /// <summary>Null where the study states no uncertainty.</summary>
    public Exceedance[]? Exceedances => Study.Part<Uncertainty>()?.Exceedances(NetMwh, WindSensitivity);

    public double CableMetres => Costing.CableMetres;

    /// <summary>Null where the study has no cost model.</summary>
    public double? Cost => Study.Cost is null ? null : Costing.Cost;

    /// <summary>Null under any cost model but the project's.</summary>
    public CostParts? CostParts => Models.Cost.Project?.PartsOf(Layout, CableTotal);

    private Finances Finances => Study.OmitsFinances ? default : Costing.Finances;

    /// <summary>
    /// The user's own design with its network, where this is another one and the study has cables or project costs.
    /// </summary>
    public Assessment? Starting { get; init; }

    /// <summary>Null unless it is the headline layout of a run that revises another.</summary>
    public RevisedFrom? Revised { get; init; }

    /// <summary>Per MWh; null unless the study states all of the project's costs.</summary>
    public double? Lcoe => Finances.AreKnown ? Finances.Lcoe(ModelledMwh) : null;

    /// <summary>Null where the study gives no price.</summary>
    public double? Npv => Finances.Npv(ModelledMwh);

    public bool IsFeasible => Violations.Length == 0;

    /// <summary>How far the cost is above the study's budget; zero within it.</summary>
    public double OverBudget =>
        Violations.Where(breach => breach.Kind == BudgetConstraint.Kind).Sum(breach => breach.Amount);

    public double Efficiency => Aep.GrossMwh > 0 ? Aep.NetMwh / Aep.GrossMwh : 1;

    public double MeanPowerKw => MeanKw(Aep.NetMwh);

    public static double MeanKw(double mwhPerYear) => mwhPerYear * 1000 / HoursPerYear;

    /// <summary>
    /// Whether it has as many turbines as the user's own layout. More make more energy whatever their places, so only
    /// then is there a gain.
    /// </summary>
    public bool HasUsersCount => Layout.Count == Study.Layout?.Turbines.Count;

    /// <summary>Over the user's own layout, as a share of its energy.</summary>
    public double? Gain => StartingNetMwh > 0 && HasUsersCount ? NetMwh / StartingNetMwh - 1 : null;

    public double ValueOf(Objective objective) =>
        objective.Value(new(Layout, new(Cost ?? 0, CableMetres, Finances)), ModelledMwh);

    /// <summary>The share of its wake-free energy that one turbine loses.</summary>
    public double WakeLoss(int turbine)
    {
        var gross = Aep.PerTurbineGrossMwh[turbine];
        var loss = gross > 0 ? Math.Round(1 - Aep.PerTurbineMwh[turbine] / gross, LossDecimals) : 0;

        // Rounding can leave a negative zero, which would print with its sign.
        return loss == 0 ? 0 : loss;
    }

    /// <summary>Of a yearly energy. NaN where a type has no rating.</summary>
    public double CapacityFactor(double mwh)
    {
        var types = Study.Types();
        var ratedKw = Layout.CountBy(turbine => turbine.Type).Sum(type => type.Value * types[type.Key].CapacityKw());
        return MeanKw(mwh) / ratedKw;
    }
}

/// <summary>What a farm and its neighbours cost each other, in MWh a year.</summary>
/// <param name="LostMwh">The farm's energy without the neighbours, less that with them.</param>
/// <param name="TakenMwh">The neighbours' energy without the farm, less that with it.</param>
internal sealed record NeighbourEffect(double LostMwh, double TakenMwh);

/// <summary>What a revision is compared with.</summary>
/// <param name="Old">The old design, under the study as it is now.</param>
/// <param name="AllMoved">The best of the search in which everything could move; null if it found none.</param>
/// <param name="Generations">Those of that search.</param>
internal sealed record RevisedFrom(Assessment Old, Assessment? AllMoved, int Generations);
