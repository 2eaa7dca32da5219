using System.Text.Json.Serialization;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>The figures by which two results are compared, under the keys that result.json has for them.</summary>
internal sealed record HeadlineEntry
{
    public required string Name { get; init; }
    public required int Turbines { get; init; }
    public required double AepMwh { get; init; }
    public required double GrossAepMwh { get; init; }

    /// <summary>That after wakes, where nothing else is lost.</summary>
    public required double NetAepMwh { get; init; }

    public required double Efficiency { get; init; }

    [JsonPropertyName("cable_m")]
    public required double CableMetres { get; init; }

    public string? Currency { get; init; }

    public double? CableCost { get; init; }
    public double? Cost { get; init; }
    public double? Lcoe { get; init; }
    public double? Npv { get; init; }
    public required bool Feasible { get; init; }

    public static HeadlineEntry Of(Assessment layout) =>
        new()
        {
            Name = layout.Study.Name,
            Turbines = layout.Layout.Count,
            AepMwh = layout.Aep.NetMwh,
            GrossAepMwh = layout.Aep.GrossMwh,
            NetAepMwh = layout.NetMwh,
            Efficiency = Math.Min(1, layout.Efficiency),
            CableMetres = layout.CableMetres,
            Currency = layout.Study.Money().Currency,
            CableCost = layout.Cables?.Total.Cost,
            Cost = layout.Cost is { } cost && double.IsFinite(cost) ? cost : null,

            // A farm that makes no energy has no cost of energy.
            Lcoe = layout.NetMwh > 0 ? layout.Lcoe : null,
            Npv = layout.Npv,
            Feasible = layout.IsFeasible,
        };
}
