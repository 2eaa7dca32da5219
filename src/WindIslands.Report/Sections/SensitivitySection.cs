using WindIslands.Formats.Results;
using WindIslands.Report.Markup;

namespace WindIslands.Report.Sections;

/// <summary>The result, and the user's own layout where there is one, under other assumptions.</summary>
internal sealed class SensitivitySection(RescoringEntry studied, RescoringEntry[] rescorings, bool hasUsersCount)
{
    /// <summary>The bars' scale reaches at least this far above zero, so that it always has a length.</summary>
    private const double LeastBarReach = 1e-4;

    /// <summary>Whether rows show their gain over the user's layout, or else their change from the study's.</summary>
    private readonly bool _showsGain = hasUsersCount && rescorings.Append(studied).All(row => row.Gain is not null);

    /// <summary>Null where the result was not rescored.</summary>
    public static Html? Of(StoredResult result)
    {
        if (result.Headline is not { Rescorings: [_, ..] rescorings } headline)
            return null;

        var studied = new RescoringEntry(
            result.Study.Wake.Name,
            RoseTurnDegrees: 0,
            headline.NetMwh,
            headline.StartingNetMwh,
            headline.Gain
        );
        var hasUsersCount = headline.Turbines == result.Study.Layout?.Turbines.Count;
        var net = Array.ConvertAll(rescorings, row =>
            row with
            {
                AepMwh = row.NetAepMwh ?? row.AepMwh,
                StartingAepMwh = row.StartingNetAepMwh ?? row.StartingAepMwh,
            }
        );
        return new SensitivitySection(studied, net, hasUsersCount).Draw(result);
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
            <section class="whole"><h2>Does the {subject} hold under other models?</h2>
            <p>{Verdict()} under another wake model at its default settings,
            or with the wind rose turned by a few degrees. {caution}
            This compares models, and is no estimate of the yield's uncertainty.</p>{Table(result.Headline)}</section>
            """;
    }

    private Html Verdict()
    {
        var least = rescorings.Min(ChangeOf);
        var most = rescorings.Max(ChangeOf);
        Html range = $"<b>{least:+0.00%;−0.00%;0.00%} to {most:+0.00%;−0.00%;0.00%}</b>";
        if (_showsGain)
            return $"The gain of {studied.Gain:+0.00%;−0.00%;0.00%} becomes {range}";
        return $"The energy changes by {range}";
    }

    private Html Table(ResultDocument headline)
    {
        var unit = headline.NetAepMwh is null ? "MWh after wakes" : "net MWh";
        string[] header = _showsGain
            ? ["Scored with", $"Your layout ({unit})", $"This layout ({unit})", "Gain"]
            : ["Scored with", $"Energy ({unit})", "Change"];
        var first = Cells($"<b>The study ({studied.WakeModel})</b>", studied);
        var others = rescorings.Select(row => Cells(LabelOf(row), row));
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
        return studied.AepMwh > 0 ? row.AepMwh / studied.AepMwh - 1 : 0;
    }

    private Html Bar(double change)
    {
        var direction = change < 0 ? "down" : "up";
        var changes = rescorings.Append(studied).Select(ChangeOf).ToList();
        var start = Math.Min(0, changes.Min());
        var span = Math.Max(LeastBarReach, changes.Max()) - start;
        var indent = (Math.Min(0, change) - start) / span;
        var width = Math.Abs(change) / span;
        Html bar = $"""<i class="{direction}" style="margin-left:{indent:0.0%};width:{width:0.0%}"></i>""";
        return $"""<span class="bar">{bar}</span><b class="share">{change:+0.00%;−0.00%;0.00%}</b>""";
    }
}
