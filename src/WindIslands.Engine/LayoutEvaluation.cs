using WindIslands.Formats.Topics;
using WindIslands.Search.Assessments;

namespace WindIslands;

/// <summary>A layout's figures from the exact model, and how it stands against the study's rules.</summary>
public sealed class LayoutEvaluation
{
    /// <summary>It takes two more solves, which few members of a front need.</summary>
    private readonly Lazy<(int, double, double)[]> _exceedance;

    internal LayoutEvaluation(Assessment assessment)
    {
        Layout = FarmLayout.Of(assessment.Farm, assessment.Study);
        AepMwh = assessment.Aep.NetMwh;
        GrossAepMwh = assessment.Aep.GrossMwh;
        NetAepMwh = assessment.NetMwh;
        Losses = [.. assessment.Losses.Select(loss => (loss.Name, loss.Share, loss.Mwh))];
        _exceedance = new(() =>
            [.. assessment.Exceedances?.Select(each => (each.Years, each.P75Mwh, each.P90Mwh)) ?? []]
        );
        NightModes = [.. assessment.AtNight?.Select(assessment.Models.Night!.NameOf) ?? []];
        TurbineAepMwh = [.. assessment.Aep.PerTurbineMwh];
        CableMetres = assessment.CableMetres;
        LostToNeighboursMwh = assessment.Neighbours?.LostMwh;
        TakenFromNeighboursMwh = assessment.Neighbours?.TakenMwh;
        Cost = assessment.Cost;
        CableCost = assessment.Cables?.Total.Cost;
        Cables = [.. CableEntry.AllOf(assessment)?.Select(cable => new ArrayCable(cable)) ?? []];
        Lcoe = assessment.Lcoe;
        Npv = assessment.Npv;
        Violations = [.. assessment.Violations.Select(violation => violation.Message)];
        Exemptions = [.. assessment.Exemptions.Select(exemption => exemption.Message)];
    }

    /// <summary>The layout that was scored.</summary>
    public FarmLayout Layout { get; }

    /// <summary>The energy of a year of 8,760 hours, after wake losses.</summary>
    public double AepMwh { get; }

    /// <summary>The same without wakes.</summary>
    public double GrossAepMwh { get; }

    /// <summary><see cref="AepMwh"/> less all further losses: the P50, which the finances count.</summary>
    public double NetAepMwh { get; }

    /// <summary>The steps from <see cref="GrossAepMwh"/> to <see cref="NetAepMwh"/>, in order.</summary>
    public IReadOnlyList<(string Name, double Share, double Mwh)> Losses { get; }

    /// <summary>The mean net energy over 1, 10 and 20 years. Empty if the study has no <c>uncertainty</c>.</summary>
    public IReadOnlyList<(int Years, double P75Mwh, double P90Mwh)> Exceedance => _exceedance.Value;

    /// <summary>Each turbine's mode at night, in the layout's order. Empty if the study has no night modes.</summary>
    public IReadOnlyList<string> NightModes { get; }

    /// <summary>Each turbine's part of <see cref="AepMwh"/>, in the layout's order.</summary>
    public IReadOnlyList<double> TurbineAepMwh { get; }

    /// <summary>What the neighbours' wakes cost this farm. Null without any, and for a front but its best.</summary>
    public double? LostToNeighboursMwh { get; }

    /// <summary>What this farm's wakes cost the neighbours. Null where <see cref="LostToNeighboursMwh"/> is.</summary>
    public double? TakenFromNeighboursMwh { get; }

    /// <summary>The length of cable that joins the turbines: a result's <c>cable_m</c>.</summary>
    public double CableMetres { get; }

    /// <summary>What the array cables cost, or null if the study has no <c>cables</c>.</summary>
    public double? CableCost { get; }

    /// <summary>Each turbine's cable, in the layout's order. Empty if the study has no <c>cables</c>.</summary>
    public IReadOnlyList<ArrayCable> Cables { get; }

    /// <summary>The cost, or null if the study has no cost model. Under the project model it is the capital.</summary>
    public double? Cost { get; }

    /// <summary>The levelised cost of one MWh, or null unless the study states all of the project's costs.</summary>
    public double? Lcoe { get; }

    /// <summary>The net present value, or null if the study gives no price or has no <see cref="Lcoe"/>.</summary>
    public double? Npv { get; }

    /// <summary>Whether the layout has no <see cref="Violations"/>.</summary>
    public bool IsFeasible => Violations.Count == 0;

    /// <summary>Each rule that the layout breaks, in words for people.</summary>
    public IReadOnlyList<string> Violations { get; }

    /// <summary>Each rule that a turbine of <c>site.fixed</c> breaks, and is exempt from.</summary>
    public IReadOnlyList<string> Exemptions { get; }
}
