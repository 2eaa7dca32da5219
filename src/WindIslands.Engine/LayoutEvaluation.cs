using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands;

/// <summary>A layout's figures from the exact model, and how it stands against the study's rules.</summary>
public sealed class LayoutEvaluation
{
    internal LayoutEvaluation(Assessment assessment, Study study)
    {
        Layout = FarmLayout.Of(assessment.Layout, assessment.Names, study);
        AepMwh = assessment.Aep.NetMwh;
        GrossAepMwh = assessment.Aep.GrossMwh;
        TurbineAepMwh = [.. assessment.Aep.PerTurbineMwh];
        CableMetres = assessment.CableMetres;
        LostToNeighboursMwh = assessment.Neighbours?.LostMwh;
        TakenFromNeighboursMwh = assessment.Neighbours?.TakenMwh;
        Cost = assessment.Cost;
        Violations = [.. assessment.Violations.Select(violation => violation.Message)];
    }

    /// <summary>The layout that was scored.</summary>
    public FarmLayout Layout { get; }

    /// <summary>The energy of a year of 8,760 hours, after wake losses.</summary>
    public double AepMwh { get; }

    /// <summary>The same without wakes.</summary>
    public double GrossAepMwh { get; }

    /// <summary>Each turbine's part of <see cref="AepMwh"/>, in the layout's order.</summary>
    public IReadOnlyList<double> TurbineAepMwh { get; }

    /// <summary>What the neighbours' wakes cost this farm. Null without any, and for a front but its best.</summary>
    public double? LostToNeighboursMwh { get; }

    /// <summary>What this farm's wakes cost the neighbours. Null where <see cref="LostToNeighboursMwh"/> is.</summary>
    public double? TakenFromNeighboursMwh { get; }

    /// <summary>The length of cable that joins the turbines: a result's <c>cable_m</c>.</summary>
    public double CableMetres { get; }

    /// <summary>The cost, or null if the study has no cost model.</summary>
    public double? Cost { get; }

    /// <summary>Whether the layout has no <see cref="Violations"/>.</summary>
    public bool IsFeasible => Violations.Count == 0;

    /// <summary>Each rule that the layout breaks, in words for people.</summary>
    public IReadOnlyList<string> Violations { get; }
}
