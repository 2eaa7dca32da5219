using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Sections;

/// <summary>The result, and the user's own layout where there is one, under other assumptions.</summary>
internal sealed class SensitivitySection
{
    /// <summary>The bars' scale reaches at least this far above zero, so that it always has a length.</summary>
    private const double LeastBarReach = 1e-4;

    private readonly RescoringEntry _studied;
    private readonly RescoringEntry[] _rescorings;

    /// <summary>Whether rows show their gain over the user's layout, or else their change from the study's.</summary>
    private readonly bool _showsGain;

    private readonly double _barsStart;
    private readonly double _barsSpan;

    private SensitivitySection(RescoringEntry studied, RescoringEntry[] rescorings, bool hasUsersCount)
    {
        _studied = studied;
        _rescorings = rescorings;
        RescoringEntry[] rows = [studied, .. rescorings];
        _showsGain = hasUsersCount && rows.All(row => row.Gain is not null);
        _barsStart = Math.Min(0, rows.Min(ChangeOf));
        _barsSpan = Math.Max(LeastBarReach, rows.Max(ChangeOf)) - _barsStart;
    }

    /// <summary>Null where the result was not rescored.</summary>
    public static Html? Of(StoredResult result)
    {
        if (result.Headline is not { Rescorings: [_, ..] rescorings } headline)
            return null;

        var studied = new RescoringEntry
        {
            WakeModel = result.Study.Wake.Name,
            RoseTurnDegrees = 0,
            AepMwh = headline.AepMwh,
            StartingAepMwh = headline.StartingAepMwh,
            Gain = headline.Gain,
        };
        return new SensitivitySection(
            studied,
            rescorings,
            headline.Turbines == result.Study.Layout?.Turbines.Count
        ).Draw(result);
    }

    private Html Draw(StoredResult result)
    {
        var gain = result.Headline.Lcoe is null ? "gain" : "gain in energy";
        var subject = _showsGain ? gain : "energy";
        var caution = Html.If(
            result.Run is not null,
            $"A search exploits the model that it is given, so count only on what holds in every row."
        );
        return $"""
            <section class="whole"><h2>How far the {subject} can be trusted</h2>
            <p>{Verdict()} under another wake model at its default settings,
            or with the wind rose turned by a few degrees. {caution}</p>{Table()}</section>
            """;
    }

    private Html Verdict()
    {
        var least = _rescorings.Min(ChangeOf);
        var most = _rescorings.Max(ChangeOf);
        Html range = $"<b>{least:+0.00%;−0.00%;0.00%} to {most:+0.00%;−0.00%;0.00%}</b>";
        if (_showsGain)
            return $"The gain of {_studied.Gain:+0.00%;−0.00%;0.00%} becomes {range}";
        return $"The energy changes by {range}";
    }

    private Html Table()
    {
        string[] header = _showsGain
            ? ["Scored with", "Your layout (MWh)", "This layout (MWh)", "Gain"]
            : ["Scored with", "Energy (MWh)", "Change"];
        var first = Cells($"<b>The study ({_studied.WakeModel})</b>", _studied);
        var others = _rescorings.Select(row => Cells(LabelOf(row), row));
        return Elements.Table(header, [first, .. others]);
    }

    private static Html LabelOf(RescoringEntry row)
    {
        if (row.RoseTurnDegrees == 0)
            return $"The {row.WakeModel} model";
        return $"Rose turned {row.RoseTurnDegrees:+0;−0}°";
    }

    private Html[] Cells(Html label, RescoringEntry row) =>
        _showsGain
            ? [label, $"{row.StartingAepMwh:N0}", $"{row.AepMwh:N0}", Bar(ChangeOf(row))]
            : [label, $"{row.AepMwh:N0}", Bar(ChangeOf(row))];

    private double ChangeOf(RescoringEntry row)
    {
        if (_showsGain)
            return row.Gain!.Value;
        return _studied.AepMwh > 0 ? row.AepMwh / _studied.AepMwh - 1 : 0;
    }

    private Html Bar(double change)
    {
        var direction = change < 0 ? "down" : "up";
        var indent = (Math.Min(0, change) - _barsStart) / _barsSpan;
        var width = Math.Abs(change) / _barsSpan;
        Html bar = $"""<i class="{direction}" style="margin-left:{indent:0.0%};width:{width:0.0%}"></i>""";
        return $"""<span class="bar">{bar}</span><b class="share">{change:+0.00%;−0.00%;0.00%}</b>""";
    }
}
