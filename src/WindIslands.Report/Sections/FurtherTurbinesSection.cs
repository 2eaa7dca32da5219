using OxyPlot;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>What each further turbine adds along a front, which is itself nearly a straight line.</summary>
internal static class FurtherTurbinesSection
{
    private const int MostRows = 13;

    /// <summary>Null unless a front has members of several counts.</summary>
    public static Html? Of(StoredResult result)
    {
        FrontMember[] best =
        [
            .. result
                .Front.GroupBy(member => member.Turbines.Length)
                .OrderBy(count => count.Key)
                .Select(count => count.MaxBy(member => member.NetMwh)!),
        ];
        if (best.Length < 2)
            return null;
        var name = result.Headline.EnergyName;
        return $"""
            <section class="whole"><h2>What each further turbine earns</h2>
            <div class="pair">{Plot(best, name)}{Table(best, name, result.Study.Money())}</div></section>
            """;
    }

    private static double? PerTurbine(FrontMember fewer, FrontMember more, Func<FrontMember, double?> figure) =>
        (figure(more) - figure(fewer)) / (more.Turbines.Length - fewer.Turbines.Length);

    private static Html Plot(FrontMember[] best, string energyName)
    {
        var chart = new Chart("Turbines", $"{energyName} (MWh a year)");
        chart.X.MinimumMajorStep = 1;
        var mean = best.Select(member => new DataPoint(member.Turbines.Length, member.NetMwh / member.Turbines.Length));
        var added = best.Zip(best.Skip(1), (fewer, more) =>
            new DataPoint(more.Turbines.Length, PerTurbine(fewer, more, member => member.NetMwh)!.Value)
        );
        chart.AddLine(mean, Palette.Orange, thickness: 2);
        chart.AddLine(added, Palette.Blue, thickness: 2).MarkerType = MarkerType.Circle;
        Html caption = $"""
            {Legend.Of((Palette.Blue, "Added by the last turbine"), (Palette.Orange, "Mean of all"))}
            <p>From the layout with the most energy at each count. A jagged line means that some counts need a longer search.</p>
            """;
        return Elements.Figure("Energy of one more turbine", chart.Draw("further"), caption);
    }

    private static Html Table(FrontMember[] best, string energyName, Money money)
    {
        var count = Math.Min(best.Length, MostRows);
        FrontMember[] shown =
        [
            .. Enumerable.Range(0, count).Select(row => best[row * (best.Length - 1) / (count - 1)]),
        ];
        var (hasCost, hasLcoe) = (best[0].Cost is not null, best[0].Lcoe is not null);
        var (unit, remark) = money.ScaleFor(best[^1].Cost ?? 0);
        string?[] header =
        [
            "Turbines",
            $"{energyName}, MWh",
            "Each adds, MWh",
            hasCost ? $"Each costs{remark}" : null,
            hasLcoe ? $"Cost of energy, {money.Per("MWh")}" : null,
        ];
        return Elements.Figure("By count", Elements.Table(header, shown.Select(Row)));

        Html?[] Row(FrontMember member, int row) =>
            [
                $"{member.Turbines.Length:N0}",
                $"{member.NetMwh:N0}",
                $"{Added(row, each => each.NetMwh):#,0;−#,0;0}",
                Html.If(hasCost, $"{Added(row, each => each.Cost) / unit:#,0.00;−#,0.00;0.00}"),
                Html.If(hasLcoe, $"{member.Lcoe:#,0.00}"),
            ];

        double? Added(int row, Func<FrontMember, double?> figure) =>
            row == 0 ? null : PerTurbine(shown[row - 1], shown[row], figure);
    }
}
