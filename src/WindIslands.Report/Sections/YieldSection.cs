using WindIslands.Farm;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Sections;

/// <summary>The losses from the gross energy to the net as a waterfall, and how sure the net energy is.</summary>
internal sealed class YieldSection(StoredResult result)
{
    private const double KwPerMw = 1000;

    /// <summary>The bars' scale starts this many times the whole loss below the gross, so that small losses show.</summary>
    private const double ScaleInLosses = 1.5;

    private readonly ResultDocument _headline = result.Headline;

    private readonly double _scaleStart = ScaleStartOf(result.Headline);

    public Html Draw() =>
        $"""<section class="whole"><h2>From gross to net energy</h2>{Waterfall()}{Exceedance()}</section>""";

    /// <summary>A round figure. Zero where next to nothing is lost.</summary>
    private static double ScaleStartOf(ResultDocument headline)
    {
        var span = ScaleInLosses * (headline.GrossAepMwh - headline.NetMwh);
        var step = Math.Pow(10, Math.Floor(Math.Log10(span / 2)));
        return step >= 1 ? Math.Max(0, step * Math.Floor((headline.GrossAepMwh - span) / step)) : 0;
    }

    private Html Waterfall()
    {
        var left = _headline.GrossAepMwh;
        List<Html?[]> rows = [Total($"Gross, without wakes", left)];
        foreach (var loss in _headline.Losses ?? _headline.WakeLosses())
        {
            var (before, after) = (left, left -= loss.Mwh);
            rows.Add([
                $"{Title(loss.Name)}",
                $"{loss.Share:0.00%}",
                $"{-loss.Mwh:+#,0;−#,0;0}",
                Bar(after, before, "down"),
            ]);
        }
        rows.Add(Total(_headline.NetAepMwh is null ? Html.Of($"After wakes") : $"Net (P50)", _headline.NetMwh));
        var unstated = Html.If(
            result.Study.StatedLosses() is not { Rows: [_, ..] },
            $"<b>The study states no losses of its own</b>, so nothing here allows for availability, blockage or the like."
        );
        var scale = Html.If(_scaleStart > 0, $"The bars start at {_scaleStart:N0} MWh.");
        return $"""
            <div class="waterfall">{Elements.Table(["", "Loss", "MWh a year", ""], rows)}</div>
            <p>Each loss is a share of what the rows above it have left. {scale} {unstated}</p>
            """;

        Html?[] Total(Html name, double mwh) =>
            [$"<b>{name}</b>", $"", $"<b>{mwh:N0}</b>", Bar(_scaleStart, mwh, "up")];
    }

    private Html Bar(double fromMwh, double toMwh, string direction)
    {
        var span = _headline.GrossAepMwh - _scaleStart;
        var (indent, width) =
            span > 0 ? ((Math.Min(fromMwh, toMwh) - _scaleStart) / span, Math.Abs(toMwh - fromMwh) / span) : (0, 0);
        return $"""<span class="bar"><i class="{direction}" style="margin-left:{indent:0.0%};width:{width:0.0%}"></i></span>""";
    }

    /// <summary>The user's own names stay as they are.</summary>
    private string Title(string name) =>
        name switch
        {
            _ when result.Study.Part<StatedLosses>()?.Rows.Any(row => row.Name == name) == true => name,
            Loss.Wakes => _headline.LostToNeighboursMwh is null ? "Wakes" : "The farm's own wakes",
            Loss.Neighbours => "The neighbours' wakes",
            Loss.NightModes => "Night modes",
            Loss.Cables => "Heat in the array cables",
            Loss.ExportLimit => $"Export limit of {result.Study.Part<ExportLimit>()?.Kw / KwPerMw:#,0.###} MW",
            _ => "Other losses",
        };

    private Html? Exceedance()
    {
        if (_headline.Exceedance is not { } periods || result.Study.Part<Uncertainty>() is not { } stated)
            return null;
        var rows = periods.Select(period =>
            new Html?[]
            {
                $"{Plural.Of(period.Years, "year")}",
                $"{period.Sigma:0.0%}",
                $"{_headline.NetMwh:N0}",
                $"{period.P75Mwh:N0}",
                $"{period.P90Mwh:N0}",
            }
        );
        return $"""
            <h3 class="later">Uncertainty of the net energy, in MWh a year</h3>
            {Elements.Table(["Mean over", "Standard deviation", "P50", "P75", "P90"], rows)}
            <p>The P90 is exceeded with a probability of 90%. One per cent of wind speed makes
            {_headline.WindSensitivity:0.00}% of this farm's net energy. The standard deviations are taken as independent.
            Of the speed: {NamedShare.Listed(stated.Wind)}; and {stated.Yearly:0.###%} from year to year. Of the energy:
            {NamedShare.Listed(stated.Energy)}.</p>
            """;
    }
}
