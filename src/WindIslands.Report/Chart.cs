using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;
using WindIslands.Search.Studies;

namespace WindIslands.Report;

/// <summary>An x-y chart in the page's style, as inline SVG.</summary>
internal sealed class Chart
{
    private const int Width = 400,
        Height = 300,
        DigitWidth = 7;

    private readonly string _yTitle;

    private readonly PlotModel _model = new()
    {
        DefaultFont = "Arial",
        DefaultFontSize = 12.5,
        TextColor = OxyColor.Parse("#44515e"),
        PlotAreaBorderColor = OxyColor.Parse("#9aa7b3"),
        PlotAreaBorderThickness = new(1, 0, 0, 1),
        Padding = new(0, 28, 18, 4),
    };

    public Chart(string xTitle, string yTitle)
    {
        // The upright axis has its title above it, level: browsers place OxyPlot's turned text over the tick labels.
        _yTitle = yTitle;
        (X, Y) = (NewAxis(AxisPosition.Bottom, xTitle, 70), NewAxis(AxisPosition.Left, null, 40));
        Y.MajorGridlineStyle = LineStyle.Solid;
        _model.Axes.Add(X);
        _model.Axes.Add(Y);
    }

    /// <summary>Okabe and Ito's colours, which colour-blind readers can tell apart, with grey for their black.</summary>
    public static OxyColor[] Colours { get; } =
        Array.ConvertAll(
            ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#777777", "#d9cc2b"],
            OxyColor.Parse
        );

    public static OxyColor Blue => Colours[0];

    public static OxyColor Orange => Colours[1];

    public Axis X { get; }

    public Axis Y { get; }

    public static string Css(OxyColor colour) => $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";

    public static string TitleOf(Objective objective) =>
        objective switch
        {
            Objective.Energy => "Energy (MWh a year)",
            Objective.CostPerEnergy => "Cost per mean kW",
            Objective.Cost => "Cost",
            _ => "Cable (m)",
        };

    public static Html Legend(params IEnumerable<(OxyColor Colour, string Label)> keys) =>
        $"""<div class="legend">{keys.Select(key => Html.Of($"<span><i style=\"background:{Css(key.Colour)}\"></i>{key.Label}</span>"))}</div>""";

    public void Add(Series series) => _model.Series.Add(series);

    public LineSeries AddLine(IEnumerable<DataPoint> points, OxyColor colour, double thickness)
    {
        var line = new LineSeries
        {
            Color = colour,
            StrokeThickness = thickness,
            MarkerFill = colour,
            MarkerSize = 3.5,
        };
        line.Points.AddRange(points);
        line.MarkerType = line.Points.Count == 1 ? MarkerType.Circle : MarkerType.None;
        Add(line);
        return line;
    }

    /// <param name="id">Unique in the page.</param>
    /// <param name="overlay">Draws on top, given the function that places a data point.</param>
    public Html Draw(string id, Func<Func<DataPoint, ScreenPoint>, Html>? overlay = null)
    {
        // OxyPlot measures digits narrower than browsers draw them, so a first pass finds the labels that need room.
        _ = SvgExporter.ExportToString(_model, Width, Height, isDocument: false);
        Y.GetTickValues(out var ticks, out _, out _);
        var longest = ticks.Select(tick => Y.FormatValue(tick).Length).DefaultIfEmpty().Max();
        _model.PlotMargins = new(8 + DigitWidth * longest, double.NaN, double.NaN, double.NaN);

        var svg = SvgExporter.ExportToString(_model, Width, Height, isDocument: false);
        var start = svg.IndexOf('>', svg.IndexOf("<svg", StringComparison.Ordinal)) + 1;

        // Every export numbers its clipping paths from one, and ids are shared by the whole page.
        var body = svg[start..svg.LastIndexOf("</svg>", StringComparison.Ordinal)]
            .Replace("id=\"clipPath", $"id=\"{id}-clip")
            .Replace("#clipPath", $"#{id}-clip");
        return $"""
            <svg id="{id}" class="chart" viewBox="0 0 {Width} {Height}" role="img" aria-label="{_yTitle} against {X.Title}">
            <text x="1" y="14" font-size="{_model.DefaultFontSize}" fill="{Css(_model.TextColor)}">{_yTitle}</text>
            {Html.Trusted(body)}{overlay?.Invoke(point => X.Transform(point.X, point.Y, Y))}</svg>
            """;
    }

    private static LinearAxis NewAxis(AxisPosition position, string? title, double tickGap) =>
        new()
        {
            Position = position,
            Title = title,
            StringFormat = "#,0.#########",
            IntervalLength = tickGap,
            MinorTickSize = 0,
            MajorTickSize = 4,
            TicklineColor = OxyColor.Parse("#9aa7b3"),
            MajorGridlineColor = OxyColor.Parse("#e6ebf0"),
            AxisTitleDistance = 8,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
        };
}
