using OxyPlot;
using WindIslands.Farm;
using WindIslands.Formats.Results;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Report;

/// <summary>The Pareto front. Choosing a member, by its point or from the list, puts its layout on the map.</summary>
internal static class FrontChart
{
    /// <summary>About 3 MB of the page.</summary>
    private const double MostTurbines = 150_000;

    /// <summary>As many members as the page can hold, evenly spread from the first to the last.</summary>
    public static FrontMember[] Thinned(FrontMember[] front)
    {
        var kept = (int)
            Math.Min(
                front.Length,
                front.Length * MostTurbines / Math.Max(1, front.Sum(member => member.Layout.Length))
            );
        return kept == front.Length
            ? front
            : [.. Enumerable.Range(0, kept).Select(i => front[i * (front.Length - 1) / (kept - 1)])];
    }

    /// <param name="members">The size of the front before it was thinned.</param>
    public static Html Figure(StoredResult result, LayoutMap map, int members)
    {
        var (front, objectives) = (result.Front, result.Study.Objectives);
        var charts = objectives.Skip(1).Select((other, i) => Plot(front, other, objectives[0], $"front-{i + 1}"));
        var options = front.Select(member => Html.Of($"<option>{Describe(member)}</option>"));
        return Html.Figure(
            "Pareto front",
            $"""
            {charts}<select id="member" aria-label="The layout on the map">{options}</select>
            <script id="front" type="application/json">{map.FrontData()}</script>
            """,
            $"""
            <p>No layout here beats another on every objective. <span class="on-screen">Choose a point to see it on the map.</span>
            The page's other figures are those of layout 1, the best on the first objective. Each layout is in pareto/ under its number.
            {Html.If(front.Length < members, $"To keep the page small, it shows {front.Length} of the {members}.")}</p>
            """
        );
    }

    private static Html Plot(FrontMember[] front, Objective across, Objective up, string id)
    {
        var chart = new Chart(Chart.TitleOf(across), Chart.TitleOf(up));
        var points = Array.ConvertAll(front, member => new DataPoint(Value(member, across), Value(member, up)));

        // The line only sets the axes' ranges: the points drawn over it are the page's own, so that they can be chosen.
        chart.AddLine(points, OxyColors.Transparent, 0);
        return chart.Draw(id, place =>
            $"""
            {points.Select(place).Select((at, i) => Html.Of($"""
                <circle class="member{(i == 0 ? " chosen" : "")}" data-member="{i}" cx="{at.X:0.#}" cy="{at.Y:0.#}" r="4">
                <title>{Describe(front[i])}</title></circle>
                """))}
            """
        );
    }

    private static double Value(FrontMember member, Objective objective) =>
        objective switch
        {
            Objective.Energy => member.AepMwh,
            Objective.CostPerEnergy => member.AepMwh > 0 ? (member.Cost ?? 0) / Assessment.MeanKw(member.AepMwh) : 0,
            Objective.Cost => member.Cost ?? 0,
            _ => member.CableMetres,
        };

    private static string Describe(FrontMember member) =>
        $"Layout {member.Id}: {Plural.Of(member.Layout.Length, "turbine")}, {member.AepMwh:N0} MWh, "
        + $"{(member.Cost is { } cost ? $"cost {cost:#,0.##}, " : "")}{member.CableMetres / 1000:N1} km of cable";
}
