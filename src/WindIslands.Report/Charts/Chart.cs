using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Charts;

/// <summary>An x-y chart in the page's style, as inline SVG. Lengths are in units of the drawing.</summary>
internal sealed class Chart
{
    private const int Width = 400;
    private const int Height = 300;
    private const double FontSize = 12.5;

    /// <summary>At the font's size, in the wide fonts that stand in where a machine lacks Arial.</summary>
    private const int DigitWidth = 8;

    /// <summary>Between the upright axis and its labels.</summary>
    private const int TickRoom = 8;

    /// <summary>OxyPlot's sign for a length that it should choose itself.</summary>
    private const double Automatic = double.NaN;

    /// <summary>Drawn level above its axis, since browsers place OxyPlot's turned text over the tick labels.</summary>
    private readonly string _yTitle;

    private readonly PlotModel _model = new()
    {
        DefaultFont = "Arial",
        DefaultFontSize = FontSize,
        TextColor = Palette.Text,
        PlotAreaBorderColor = Palette.Axis,
        PlotAreaBorderThickness = new(left: 1, top: 0, right: 0, bottom: 1),
        Padding = new(left: 0, top: 28, right: 18, bottom: 4),
    };

    public Chart(string xTitle, string yTitle)
    {
        _yTitle = yTitle;
        X = NewAxis(AxisPosition.Bottom, xTitle, tickGap: 70);
        Y = NewAxis(AxisPosition.Left, title: null, tickGap: 40);
        Y.MajorGridlineStyle = LineStyle.Solid;
        X.LabelFormatter = value => Label(value, X);
        Y.LabelFormatter = value => Label(value, Y);
        _model.Axes.Add(X);
        _model.Axes.Add(Y);
    }

    public Axis X { get; }

    public Axis Y { get; }

    public void StartYAtZero()
    {
        Y.Minimum = 0;
        Y.AbsoluteMinimum = 0;
    }

    public void Add(Series series) => _model.Series.Add(series);

    /// <summary>Draws an upright line across the chart.</summary>
    public void MarkX(double x) =>
        _model.Annotations.Add(
            new LineAnnotation
            {
                Type = LineAnnotationType.Vertical,
                X = x,
                Color = Palette.Text,
                LineStyle = LineStyle.Solid,
            }
        );

    /// <summary>A line of one point would not show, so it gets a marker.</summary>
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

    /// <summary>Where a point lies in the drawing. It is known only once the chart is being drawn.</summary>
    public ScreenPoint ToDrawing(DataPoint point) => X.Transform(point.X, point.Y, Y);

    /// <param name="id">Unique in the page.</param>
    /// <param name="overlay">Draws on top, and may call <see cref="ToDrawing"/>.</param>
    public Html Draw(string id, Func<Html>? overlay = null)
    {
        MakeRoomForYLabels();
        var plot = ContentOf(Export(), id);
        return $"""
            <svg id="{id}" class="chart" viewBox="0 0 {Width} {Height}" role="img"
            aria-label="{_yTitle} against {X.Title}">
            <text x="1" y="14" font-size="{FontSize}" fill="{Palette.Css(Palette.Text)}">{_yTitle}</text>
            {plot}{overlay?.Invoke()}</svg>
            """;
    }

    /// <summary>OxyPlot measures digits narrower than browsers draw them, so a trial export finds the labels.</summary>
    private void MakeRoomForYLabels()
    {
        _ = Export();
        Y.GetTickValues(out var ticks, out _, out _);
        var widestLabel = ticks.Select(tick => Y.FormatValue(tick).Sum(WidthOf)).DefaultIfEmpty().Max();
        _model.PlotMargins = new(left: TickRoom + widestLabel, Automatic, Automatic, Automatic);
    }

    private static int WidthOf(char character) =>
        character switch
        {
            ',' or '.' or ' ' => DigitWidth / 2,
            'M' => DigitWidth * 3 / 2,
            _ => DigitWidth,
        };

    /// <summary>In millions on an axis of sums so large that their labels would run together.</summary>
    private static string Label(double value, Axis axis)
    {
        const double Million = 1e6;
        var isLarge = Math.Max(Math.Abs(axis.ActualMinimum), Math.Abs(axis.ActualMaximum)) >= 10 * Million;
        return isLarge
            ? FormattableString.Invariant($"{value / Million:#,0.######} M")
            : value.ToString("#,0.#########", CultureInfo.InvariantCulture);
    }

    private string Export() => SvgExporter.ExportToString(_model, Width, Height, isDocument: false);

    /// <summary>What lies between an export's svg tags.</summary>
    private static Html ContentOf(string svg, string id)
    {
        var openingTag = svg.IndexOf("<svg", StringComparison.Ordinal);
        var start = svg.IndexOf('>', openingTag) + 1;
        var end = svg.LastIndexOf("</svg>", StringComparison.Ordinal);

        // Every export numbers its clipping paths from one, and ids are shared by the whole page.
        var content = svg[start..end].Replace("id=\"clipPath", $"id=\"{id}-clip").Replace("#clipPath", $"#{id}-clip");
        return Html.Trusted(content);
    }

    private static LinearAxis NewAxis(AxisPosition position, string? title, double tickGap) =>
        new()
        {
            Position = position,
            Title = title,

            IntervalLength = tickGap,
            MinorTickSize = 0,
            MajorTickSize = 4,
            TicklineColor = Palette.Axis,
            MajorGridlineColor = Palette.Gridline,
            AxisTitleDistance = 8,
            MinimumPadding = 0.04,
            MaximumPadding = 0.04,
        };
}
