using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Terminal;

/// <summary>The rows of a result's summary that tell of its money.</summary>
internal static class ProjectSummary
{
    public static IEnumerable<(string Label, string Value)> Rows(Assessment assessment) =>
        [.. CostRows(assessment), .. WorthRows(assessment)];

    private static IEnumerable<(string, string)> CostRows(Assessment assessment)
    {
        if (assessment.Cost is not { } cost)
            yield break;
        var money = assessment.Study.Money();
        if (assessment.CostParts is not { } parts)
        {
            yield return (
                "Cost",
                $"{money.Sum(cost)} ({money.Sum(cost / assessment.MeanPowerKw)} per kW of mean power)"
            );
            yield break;
        }

        var running = ResultJson.YearlyCostOf(assessment) is { } yearly
            ? $", and {money.Sum(yearly)} a year to run"
            : "";
        yield return ("Capital", $"{money.Sum(cost)}{(parts.Turbines > 0 ? "" : " without the turbines")}{running}");
        (string Name, double Cost)[] named =
        [
            ("turbines", parts.Turbines),
            ("foundations", parts.Foundations),
            ("cables", parts.Cables),
            ("substations", parts.Connection.Substations),
            ("export cables", parts.Connection.ExportCables),
            ("fixed", parts.Fixed),
        ];
        if (Array.FindAll(named, part => part.Cost > 0) is [_, ..] bought)
            yield return ("", string.Join(", ", bought.Select(part => $"{part.Name} {Money.Figure(part.Cost)}")));
    }

    private static IEnumerable<(string, string)> WorthRows(Assessment assessment)
    {
        var (own, money) = (assessment.Starting, assessment.Study.Money());
        var unlike =
            own is null || own.Layout.Count == assessment.Layout.Count
                ? ""
                : $" with {Plural.Of(own.Layout.Count, "turbine")}";
        var flaw = own is { IsFeasible: false } ? ", which breaks a rule" : "";
        if (assessment is { Lcoe: { } lcoe, NetMwh: > 0 })
        {
            var change = ResultJson.LcoeGain(lcoe, own?.Lcoe) is { } gain
                ? $", {100 * Math.Abs(gain):0.00}% {(gain < 0 ? "above" : "below")} your design's {own!.Lcoe:N2}{unlike}{flaw}"
                : "";
            yield return ("Cost of energy", $"{money.PerMwh(lcoe)}{change}");
        }

        if (assessment.Npv is { } npv)
        {
            var change = own?.Npv is { } before ? $", {money.Change(npv - before)} on your design{unlike}" : "";
            yield return ("Present value", $"{money.Sum(npv)} net{change}");
        }
    }
}
