using WindIslands.Farm.Cables;
using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Layouts;
using WindIslands.Search.Constraints;
using WindIslands.Search.Objectives;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>A layout's figures from the exact model, and how it stands against the constraints.</summary>
/// <param name="Cost">Null where the study has no cost model.</param>
internal sealed record Assessment(Layout Layout, Aep Aep, double CableMetres, double? Cost, Violation[] Violations)
{
    public const double HoursPerYear = 8760;

    /// <summary>Hides the last digits of a ratio, which would show a turbine without wakes as losing 1e-16.</summary>
    private const int LossDecimals = 12;

    /// <summary>The user's names for the turbines, where this is the user's own layout.</summary>
    public string[]? Names { get; init; }

    /// <summary>The rules that built turbines break. They do not make the layout infeasible.</summary>
    public Violation[] Exemptions { get; init; } = [];

    /// <summary>The energy of the user's own layout, where this is another one.</summary>
    public double? StartingMwh { get; init; }

    /// <summary>See <see cref="Sensitivity"/>. Empty until the layout is rescored for a result folder.</summary>
    public Rescoring[] Rescorings { get; init; } = [];

    /// <summary>Null where the study has no neighbours, and for the members of a front.</summary>
    public NeighbourEffect? Neighbours { get; init; }

    /// <summary>In dB(A) at each receptor; null where the study has none.</summary>
    public double[]? SoundLevels { get; init; }

    /// <summary>Null where the study has no pattern.</summary>
    public LatticeSurvey? Pattern { get; init; }

    /// <summary>Null where the study has no cables.</summary>
    public CableSchedule? Cables { get; init; }

    /// <summary>True where the study names no area for its cables, and they cannot keep inside the boundary.</summary>
    public bool CablesLeaveBoundary { get; init; }

    /// <summary>Null under any cost model but the project's.</summary>
    public CostParts? CostParts { get; init; }

    public Finances Finances { get; init; }

    /// <summary>
    /// The user's own design with its network, where this is another one and the study has cables or project costs.
    /// </summary>
    public Assessment? Starting { get; init; }

    /// <summary>Per MWh; null unless the study states all of the project's costs.</summary>
    public double? Lcoe => Finances.AreKnown ? Finances.Lcoe(Aep.NetMwh) : null;

    /// <summary>Null where the study gives no price.</summary>
    public double? Npv => Finances.Npv(Aep.NetMwh);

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
    public bool HasUsersCount(Study study) => Layout.Count == study.Layout?.Turbines.Count;

    /// <summary>Over the user's own layout, as a share of its energy.</summary>
    public double? Gain(Study study) => StartingMwh > 0 && HasUsersCount(study) ? Aep.NetMwh / StartingMwh - 1 : null;

    public double ValueOf(Objective objective) =>
        objective.Value(new(Layout, new(Cost ?? 0, CableMetres, Finances)), Aep.NetMwh);

    /// <summary>The share of its wake-free energy that one turbine loses.</summary>
    public double WakeLoss(int turbine)
    {
        var gross = Aep.PerTurbineGrossMwh[turbine];
        var loss = gross > 0 ? Math.Round(1 - Aep.PerTurbineMwh[turbine] / gross, LossDecimals) : 0;

        // Rounding can leave a negative zero, which would print with its sign.
        return loss == 0 ? 0 : loss;
    }

    /// <summary>NaN where a type has no rating.</summary>
    public double CapacityFactor(Study study)
    {
        var types = study.Types();
        var ratedKw = Layout.CountBy(turbine => turbine.Type).Sum(type => type.Value * types[type.Key].CapacityKw());
        return MeanPowerKw / ratedKw;
    }

    public string NameOf(int turbine) => new NamedLayout(Layout, Names).NameOf(turbine);
}
