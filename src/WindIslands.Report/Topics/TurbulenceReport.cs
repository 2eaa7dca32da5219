using System.Text.Json;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Turbines;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>
/// A map of each turbine's effective turbulence over its limit, or without classes of the category that it would need.
/// </summary>
internal sealed class TurbulenceReport : TopicReport
{
    private const int MostRows = 10;

    /// <summary>The ramp ends at the limit, and starts here or at the least ratio below.</summary>
    private const double HighestStart = 0.9;

    private static readonly string[] Categories =
    [
        .. Enum.GetValues<TurbulenceCategory>().Select(category => category.Name()),
        TurbineClasses.Special,
    ];

    private readonly StoredResult _result;
    private readonly Shown[] _turbines;
    private readonly double? _leastRatio;

    private TurbulenceReport(StoredResult result)
    {
        _result = result;
        var neighbours = result.Headline.Field<TurbulenceEntry>(TurbulenceConstraint.Kind)?.Neighbours ?? [];
        _turbines = [.. result.Headline.PerTurbine.Zip(result.Layout, OfFarm), .. neighbours.Select(OfNeighbour)];
        _leastRatio = _turbines.Min(each => each.Ratio) is { } least ? Math.Min(HighestStart, least) : null;
    }

    public override Html Section
    {
        get
        {
            var rest = Html.If(
                _turbines.Length > MostRows,
                $"These are the {MostRows} of {_turbines.Length:N0} that are loaded most; result.json has all."
            );
            var rows = _turbines
                .OrderByDescending(each => (each.Ratio, Array.IndexOf(Categories, each.Category), each.MeanSpeed))
                .Take(MostRows)
                .Select(Cells);
            var ratios = _leastRatio is null ? null : "Of its limit";
            var table = Elements.Table(
                ["Turbine", ratios is null ? null : "Class", ratios, "Needs", "Mean speed, m/s"],
                rows
            );
            return $"""
                <section><h2>Effective turbulence</h2>
                <p>A screening after IEC 61400-1, which weighs the wakes round each turbine by the fatigue that they
                cause. It leaves out the standard's additions for large farms and complex terrain, and extreme winds.
                Only the supplier can say that a turbine suits its place.</p>
                <div class="pair">{Map()}{Elements.Figure("Turbines by load", table, rest)}</div></section>
                """;
        }
    }

    public override IEnumerable<Point> Surroundings =>
        _turbines.Where(each => each.IsNeighbour).Select(each => each.Position);

    /// <summary>Results of earlier releases have no such figures.</summary>
    public static TopicReport? Of(StoredResult result) =>
        ColumnOf(result.Headline.PerTurbine[0], TurbulenceTopic.Category) is null ? null : new TurbulenceReport(result);

    private static JsonElement? ColumnOf(TurbineEntry turbine, string key) =>
        turbine.Columns?.GetValueOrDefault(key) as JsonElement?;

    private static double? NumberOf(TurbineEntry turbine, string key) =>
        ColumnOf(turbine, key) is { ValueKind: JsonValueKind.Number } number ? number.GetDouble() : null;

    private static string ColourOf(string? category) =>
        ColourRamp.CssClass(Array.IndexOf(Categories, category) * (ColourRamp.Steps - 1) / (Categories.Length - 1));

    private Shown OfFarm(TurbineEntry entry, Turbine turbine) =>
        new(
            entry.Name,
            turbine.Position,
            _result.Study.Types()[turbine.Type].Class,
            NumberOf(entry, TurbulenceTopic.Ratio)
        )
        {
            Category = ColumnOf(entry, TurbulenceTopic.Category)?.ToString(),
            MeanSpeed = NumberOf(entry, TurbulenceTopic.MeanSpeed),
        };

    private Shown OfNeighbour(TurbulenceEntry.Neighbour entry)
    {
        var (position, type) = _result.Study.Site.Neighbours.ElementAtOrDefault(entry.Index);
        return new($"Neighbour {entry.Name}", position, _result.Study.Types()[type].Class, entry.TurbulenceRatio)
        {
            IsNeighbour = true,
        };
    }

    private Html?[] Cells(Shown turbine) =>
        [
            $"{turbine.Name}",
            _leastRatio is null ? null : Html.Of($"{turbine.Class?.ToString()}"),
            _leastRatio is null ? null : Html.Of($"{turbine.Ratio:0.0%}"),
            $"{turbine.Category}",
            $"{turbine.MeanSpeed:0.00}{Html.If(
                turbine is { MeanSpeed: not null, Class: not null },
                $" of {turbine.Class?.Wind.MeanSpeed()}"
            )}",
        ];

    private Html Map()
    {
        var view = new MapView(_result, [this]);
        var boundary = new SiteLayers(_result.Study.Site, view).Boundary("site");
        Html layers = $"""{boundary}<g class="loaded">{_turbines.Select(each => Mark(each, view))}</g>""";
        var title = _leastRatio is null ? "The category that each turbine needs" : "Turbulence as a share of the limit";
        return Elements.Figure(
            title,
            MapFrame.Around(view, "turbulence", title, layers),
            $"""<div class="legend">{Legend()}</div>"""
        );
    }

    private Html Legend()
    {
        if (_leastRatio is null)
            return $"{Categories.Select(category => Elements.LegendKey(ColourOf(category), category))}";
        return $"""
            <span>{_leastRatio:0%} {ColourRamp.Swatches()} 100%</span>
            {Html.If(_turbines.Any(each => each.IsOver), Elements.LegendKey("overloaded", "Over"))}
            {Html.If(_turbines.Any(each => each.Ratio is null), Elements.LegendKey("unlimited", "No class"))}
            {Html.If(_turbines.Any(each => each.IsNeighbour), $"<span>Squares are neighbours</span>")}
            """;
    }

    private Html Mark(Shown turbine, MapView view)
    {
        var (at, radius) = (view.ToDrawing(turbine.Position), view.TurbineRadius);
        Html title = turbine.Ratio is null
            ? Html.Of($"<title>{turbine.Name}: needs category {turbine.Category}</title>")
            : Html.Of($"<title>{turbine.Name}: {turbine.Ratio:0.0%} of its limit</title>");
        return turbine.IsNeighbour
            ? Html.Of(
                $"""<path class="{ColourOf(turbine)}" d="M{at.X:0.##} {at.Y:0.##}{TypeMarks.Square(radius)}">{title}</path>"""
            )
            : $"""
                <circle class="{ColourOf(turbine)}" data-name="{turbine.Name}" cx="{at.X:0.##}" cy="{at.Y:0.##}"
                r="{radius:0.#}">{title}</circle>
                """;
    }

    private string ColourOf(Shown turbine) =>
        (_leastRatio, turbine.Ratio) switch
        {
            (null, _) => ColourOf(turbine.Category),
            (_, null) => "unlimited",
            _ when turbine.IsOver => "overloaded",
            ({ } least, { } ratio) => ColourRamp.CssClass(
                Math.Min(ColourRamp.Steps - 1, (int)((ratio - least) / (1 - least) * ColourRamp.Steps))
            ),
        };

    private sealed record Shown(string Name, Point Position, TurbineClass? Class, double? Ratio)
    {
        public string? Category { get; init; }

        public double? MeanSpeed { get; init; }

        public bool IsNeighbour { get; init; }

        public bool IsOver => Ratio > 1 + TurbulenceConstraint.UserTolerance;
    }
}
