using WindIslands.Farm.Cables;
using WindIslands.Farm.Layouts;

namespace WindIslands.Farm.Costs;

/// <summary>A study's costs: what its model makes of the count and the cable, plus what each turbine adds of its own.</summary>
/// <param name="surcharges">By type: what one turbine costs more than the model says.</param>
/// <param name="placed">The types that a search may place.</param>
/// <param name="project">Null under any model but that.</param>
internal sealed class FarmCost(CostModel model, double[] surcharges, int[] placed, ProjectCost? project = null)
{
    private readonly int _cheapest = placed.MinBy(type => surcharges[type] + (project?.FoundationsOf(type).Least ?? 0));

    public bool UsesCable { get; } = model(1, new(1, 1)) > model(1, new(0, 0));

    public bool VariesByType => placed.DistinctBy(type => (surcharges[type], project?.FoundationsOf(type))).Count() > 1;

    public bool VariesByPlace { get; } = placed.Any(type => project?.FoundationsOf(type).Vary == true);

    public ProjectCost? Project => project;

    /// <summary>Of the turbines that stand already.</summary>
    private double BuiltRunningCost { get; init; }

    public Costing Of(ReadOnlySpan<Turbine> turbines, CableTotal cable)
    {
        var own = default(OwnCost);
        foreach (var turbine in turbines)
            own += OwnCostOf(turbine);
        return Of(turbines.Length, own, cable);
    }

    /// <param name="own">The sum over the turbines.</param>
    public Costing Of(int turbines, OwnCost own, CableTotal cable)
    {
        var cost = model(turbines, cable) + own.Capital;
        return new(
            cost,
            cable.Metres,
            project?.FinancesOf(cost + cable.Heat, own.Running + BuiltRunningCost) ?? default
        );
    }

    public OwnCost OwnCostOf(Turbine turbine) =>
        new(
            surcharges[turbine.Type] + (project?.FoundationOf(turbine) ?? 0),
            project?.RunningCostOf(turbine.Type) ?? 0
        );

    /// <summary>The cost of a farm that has these turbines as well as those that are given to it.</summary>
    public FarmCost Beside(Layout built)
    {
        if (built.Count == 0)
            return this;
        var own = built.Aggregate(default(OwnCost), (sum, turbine) => sum + OwnCostOf(turbine));
        return new((turbines, cable) => model(turbines + built.Count, cable) + own.Capital, surcharges, placed, project)
        {
            BuiltRunningCost = BuiltRunningCost + own.Running,
        };
    }

    /// <summary>With so many turbines of the cheapest type that is placed, in the cheapest places.</summary>
    public double Least(int turbines, CableTotal cable) =>
        model(turbines, cable) + turbines * (surcharges[_cheapest] + LeastFoundation(_cheapest));

    public Costing Most(int turbines, CableTotal cable)
    {
        var running = project is null ? 0 : placed.Max(project.RunningCostOf);
        var capital = placed.Max(type => surcharges[type] + (project?.FoundationsOf(type).Most ?? 0));
        return Of(turbines, new(turbines * capital, turbines * running), cable);
    }

    /// <summary>What a turbine of a type costs more than one of the cheapest that is placed, each in its cheapest place.</summary>
    public double Premium(int type) =>
        surcharges[type] - surcharges[_cheapest] + (LeastFoundation(type) - LeastFoundation(_cheapest));

    private double LeastFoundation(int type) => project?.FoundationsOf(type).Least ?? 0;
}

/// <summary>What some turbines cost, whatever else the farm has.</summary>
/// <param name="Running">For one year.</param>
internal readonly record struct OwnCost(double Capital, double Running)
{
    public static OwnCost operator +(OwnCost a, OwnCost b) => new(a.Capital + b.Capital, a.Running + b.Running);
}

/// <summary>What a design takes to build and to run.</summary>
/// <param name="Cost">Zero where the study has no cost model.</param>
/// <param name="CableMetres">In the search, zero unless something depends on it.</param>
internal readonly record struct Costing(double Cost, double CableMetres, Finances Finances = default);
