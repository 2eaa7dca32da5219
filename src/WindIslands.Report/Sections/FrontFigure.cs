using OxyPlot;
using WindIslands.Farm;
using WindIslands.Farm.Costs;
using WindIslands.Formats.Results;
using WindIslands.Report.Charts;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>The Pareto front. Choosing a member, by its point or from the list, puts its layout on the map.</summary>
internal sealed class FrontFigure(StoredResult result)
{
    /// <summary>In all the members together. They take about 3 MB of the page.</summary>
    private const double MostTurbines = 150_000;

    private const double MetresPerKm = 1000;

    /// <summary>As many members as the page can hold, evenly spread from the first to the last.</summary>
    public static FrontMember[] Thinned(FrontMember[] front)
    {
        var turbines = front.Sum(member => member.Turbines.Length);
        if (turbines <= MostTurbines)
            return front;
        var kept = (int)(front.Length * MostTurbines / turbines);
        return [.. Enumerable.Range(0, kept).Select(i => front[i * (front.Length - 1) / (kept - 1)])];
    }

    /// <param name="fullSize">Of the front before it was thinned.</param>
    public Html Draw(LayoutMap map, int fullSize)
    {
        var front = result.Front;
        var axes = Array.ConvertAll(result.Study.Objectives, objective => new ObjectiveAxis(
            objective,
            result.Study,
            result.Headline.EnergyName
        ));
        var charts = axes.Skip(1).Select((other, i) => Plot(across: other, up: axes[0], $"front-{i + 1}"));
        var options = front.Select(member => Html.Of($"<option>{Describe(member)}</option>"));
        Html body = $"""
            {charts}<select id="member" aria-label="The layout on the map">{options}</select>
            <script id="front" type="application/json">{map.FrontData()}</script>
            """;

        var thinning = Html.If(
            front.Length < fullSize,
            $"To keep the page small, it shows {front.Length} of the {fullSize}."
        );
        Html caption = $"""
            <p>No layout here beats another on every objective.
            <span class="on-screen">Choose a point to see it on the map.</span>
            The page's other figures are those of layout 1, the best on the first objective.
            Each layout is in pareto/ under its number. {thinning}</p>
            """;
        return Elements.Figure("Pareto front", body, caption);
    }

    private Html Plot(ObjectiveAxis across, ObjectiveAxis up, string id)
    {
        var front = result.Front;
        var chart = new Chart(across.Title, up.Title);
        var points = Array.ConvertAll(front, member => new DataPoint(across.ValueOf(member), up.ValueOf(member)));

        // The line only sets the axes' ranges. The markers over it are the page's own, so that they can be chosen.
        chart.AddLine(points, OxyColors.Transparent, thickness: 0);
        return chart.Draw(id, overlay: () =>
            $"{points.Select((point, i) => Marker(front[i], i, chart.ToDrawing(point)))}"
        );
    }

    private Html Marker(FrontMember member, int index, ScreenPoint at)
    {
        var cssClass = index == 0 ? "member chosen" : "member";
        return $"""
            <circle class="{cssClass}" data-member="{index}" cx="{at.X:0.#}" cy="{at.Y:0.#}" r="4">
            <title>{Describe(member)}</title></circle>
            """;
    }

    private string Describe(FrontMember member)
    {
        var turbines = Plural.Of(member.Turbines.Length, "turbine");
        var money = result.Study.Money();
        var cost = member switch
        {
            { Lcoe: { } lcoe } => $"{money.PerMwh(lcoe)}, capital {money.Sum(member.Cost ?? 0)}, ",
            { Cost: { } sum } => $"cost {money.Sum(sum, Money.FineDigits)}, ",
            _ => "",
        };
        var cableKm = member.CableMetres / MetresPerKm;
        return $"Layout {member.Id}: {turbines}, {member.NetMwh:N0} MWh {(member.NetAepMwh is null ? "after wakes" : "net")}, {cost}{cableKm:N1} km {(member.CableCost is null ? "as a spanning tree" : "of cable")}";
    }
}
