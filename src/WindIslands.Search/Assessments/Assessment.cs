using WindIslands.Farm.Costs;
using WindIslands.Farm.Energy;
using WindIslands.Farm.Sites;
using WindIslands.Search.Studies;

namespace WindIslands.Search.Assessments;

/// <summary>A layout's figures from the exact model, and how it stands against the site.</summary>
internal sealed record Assessment(Point[] Layout, Aep Aep, double CableMetres, double? Cost, Violation[] Violations)
{
    public const double HoursPerYear = 8760;

    /// <summary>The user's names for the turbines, where this is the user's own layout.</summary>
    public string[]? Names { get; init; }

    /// <summary>The energy of the user's own layout, where this is another one.</summary>
    public double? StartingMwh { get; init; }

    /// <summary>How far the cost is above the study's budget; zero within it.</summary>
    public double OverBudget { get; init; }

    /// <summary>See <see cref="Sensitivity"/>. Empty until the layout is rescored for a result folder.</summary>
    public Rescoring[] Rescorings { get; init; } = [];

    public bool IsFeasible => Violations.Length == 0 && OverBudget == 0;

    public double Efficiency => Aep.GrossMwh > 0 ? Aep.NetMwh / Aep.GrossMwh : 1;

    public double MeanPowerKw => MeanKw(Aep.NetMwh);

    /// <summary>The gain over the user's own layout, as a share of its energy.</summary>
    public double? Gain => StartingMwh > 0 ? Aep.NetMwh / StartingMwh - 1 : null;

    public static double MeanKw(double mwhPerYear) => mwhPerYear * 1000 / HoursPerYear;

    public static Assessment Of(Study study, Point[] layout, double tolerance)
    {
        var model = ModelOf(study);
        var assessment = Of(study, model, layout) with
        {
            Violations = new SiteCheck(study.Site).Violations(layout, tolerance),
        };
        return study.Layout switch
        {
            null => assessment,
            var own when ReferenceEquals(own.Positions, layout) => assessment with { Names = own.Names },
            var own => assessment with { StartingMwh = model.Aep(own.Positions).NetMwh },
        };
    }

    public static EnergyModel ModelOf(Study study) => new(study.Turbine, study.Wind, study.Wake, study.Site.Neighbours);

    /// <summary>The figures alone, for layouts known to fit the site.</summary>
    public static Assessment Of(Study study, EnergyModel model, Point[] layout)
    {
        var cable = Cable.Length(layout);
        double? cost = study.Cost is { } choice ? CostModels.Create(choice)(layout.Length, cable) : null;
        return new(layout, model.Aep(layout), cable, cost, []) { OverBudget = Math.Max(0, cost - study.Budget ?? 0) };
    }

    /// <summary>The share of its wake-free energy that one turbine loses.</summary>
    public double WakeLoss(int turbine) =>
        Aep.GrossMwh > 0 ? Math.Round(1 - Aep.PerTurbineMwh[turbine] * Layout.Length / Aep.GrossMwh, 12) + 0.0 : 0;

    public double CapacityFactor(Study study) => MeanPowerKw / (Layout.Length * study.Turbine.Power.Peak());

    public string NameOf(int turbine) => Names?[turbine] is { Length: > 0 } name ? name : $"T{turbine + 1}";

    /// <summary>Every breach, in words.</summary>
    public IEnumerable<string> Breaches()
    {
        var breaches = Violations.Select(Describe);
        return OverBudget > 0 ? breaches.Append($"The cost is {OverBudget:#,0.##} above the budget") : breaches;
    }

    public string Describe(Violation breach) =>
        breach.Kind switch
        {
            ViolationKind.Boundary => $"{NameOf(breach.Turbine)} is {breach.Metres:0.###} m outside the site",
            ViolationKind.Exclusion => $"{NameOf(breach.Turbine)} is {breach.Metres:0.###} m inside an exclusion",
            ViolationKind.Spacing =>
                $"{NameOf(breach.Turbine)} and {NameOf(breach.Other ?? 0)} are {breach.Metres:0.###} m too close",
            ViolationKind.Neighbour => $"{NameOf(breach.Turbine)} is {breach.Metres:0.###} m too close to a neighbour",
            _ => $"{NameOf(breach.Turbine)} is {breach.Metres:0.###} m off the grid",
        };
}
