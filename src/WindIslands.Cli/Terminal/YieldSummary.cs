using WindIslands.Farm;
using WindIslands.Farm.Yields;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Cli.Terminal;

/// <summary>The rows of a result's summary that lead from the gross energy to the net.</summary>
internal static class YieldSummary
{
    /// <summary>A loss beyond this many decimals of a percent is the sums' rounding error.</summary>
    private const int WakeLossDecimals = 6;

    public static IEnumerable<(string Label, string Value)> Rows(Assessment assessment)
    {
        var (aep, wake) = (assessment.Aep, assessment.Study.Wake);
        var wakeLossPercent = ConsoleText.Rounded(100 * (1 - assessment.Efficiency), WakeLossDecimals);
        yield return ("Energy", $"{aep.NetMwh:N1} MWh a year after wakes (mean {assessment.MeanPowerKw:N1} kW)");
        yield return (
            "Wake model",
            string.Join(", ", wake.Options.Select(option => $"{option.Key} {option.Value}").Prepend(wake.Name))
        );
        yield return ("Wake loss", $"{wakeLossPercent:0.00}% of {aep.GrossMwh:N1} MWh");
        if (assessment.Neighbours is { } effect)
            yield return ("Neighbours", $"take {effect.LostMwh:N1} MWh of that, and lose {effect.TakenMwh:N1} MWh");
        foreach (var (index, loss) in FurtherLosses(assessment).Index())
            yield return (index == 0 ? "Further losses" : "", loss);
        if (assessment.HasNetYield)
            yield return ("Net energy", $"{assessment.NetMwh:N1} MWh a year after all these losses (P50)");
        if (assessment.Exceedances is { } periods)
        {
            yield return ("P75", Over(periods, period => period.P75Mwh));
            yield return ("P90", Over(periods, period => period.P90Mwh));
        }
        if (assessment.CapacityFactor(aep.NetMwh) is var factor && double.IsFinite(factor))
        {
            var net = assessment.HasNetYield ? $", {100 * assessment.CapacityFactor(assessment.NetMwh):0.0}% net" : "";
            yield return ("Capacity factor", $"{100 * factor:0.0}% after wakes{net}");
        }
    }

    private static IEnumerable<string> FurtherLosses(Assessment assessment)
    {
        var ofWakes = assessment.Neighbours is null ? 1 : 2;
        foreach (var loss in assessment.Losses.Skip(ofWakes))
            yield return $"{loss.Name} {loss.Share:0.00%} ({loss.Mwh:N1} MWh)";
        if (assessment.Study.StatedLosses() is not { Rows: [_, ..] })
            yield return $"{(assessment.Losses.Length > ofWakes ? "no others" : "none")} stated, such as availability";
    }

    private static string Over(Exceedance[] periods, Func<Exceedance, double> mwhOf) =>
        string.Join(", ", periods.Select(period => $"{mwhOf(period):N0} MWh over {Plural.Of(period.Years, "year")}"));
}
