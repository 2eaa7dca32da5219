using WindIslands.Farm;
using WindIslands.Farm.Flicker;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>The receptors, and the lines along which the headline layout's shadow flicker equals the limits.</summary>
internal sealed class FlickerReport(StoredResult result, FlickerLimits limits) : TopicReport
{
    /// <summary>The contour of a study with no limit.</summary>
    private const double UsualHours = 30;

    private const int MostRows = 12;

    private readonly FlickerEntry[] _receptors = result.Headline.Field<FlickerEntry[]>(FlickerLimits.Key) ?? [];
    private readonly double? _hours = limits.HasLimit() ? limits.Hours : UsualHours;

    public override Html Section
    {
        get
        {
            var shaded = FlickerEntry.Shaded(_receptors, limits);
            var hasStanding = shaded.Any(receptor => receptor.StandingHours > 0);
            string[] titles =
            [
                "Receptor",
                "Hours a year",
                "Most minutes a day",
                "Days",
                "Hours from standing turbines",
            ];
            var columns = titles.Length - (hasStanding ? 0 : 1);
            var rows = shaded.Take(MostRows).Select(receptor => Cells(receptor)[..columns]);
            var rest = Html.If(
                shaded.Length > MostRows,
                $"These are the {MostRows} with the most; result.json has all."
            );
            return $"""
                <section class="whole"><h2>Shadow flicker</h2>
                <p>A screening of the astronomical worst case, {FlickerTopic.LimitsOf(
                    limits
                )}: the sun always shines, and every rotor
                turns and faces it. It leaves out clouds, windows, and screening by hills, trees and buildings.
                Shadows reach {shaded.Length:N0} of {Plural.Of(_receptors.Length, "receptor")}. {rest}</p>
                {Html.If(shaded.Length > 0, Elements.Table(titles[..columns], rows))}</section>
                """;
        }
    }

    public override IEnumerable<Point> Surroundings =>
        FlickerEntry.Shaded(_receptors, limits).Take(MostRows).Select(PlaceOf);

    public override IEnumerable<House> Houses =>
        _receptors.Select(receptor => new House(
            PlaceOf(receptor),
            receptor.InWords(),
            IsOver: limits.ShareOf(receptor.Hours, receptor.Minutes) > 1
        ));

    public override Html Keys =>
        $"{Html.If(_hours is not null, Elements.LegendKey("contour hours", $"{_hours} h of flicker a year"))}{Html.If(limits.Minutes is not null, Elements.LegendKey("contour minutes", $"{limits.Minutes} min of flicker a day"))}";

    public static TopicReport? Of(StoredResult result) =>
        result.Study.Part<FlickerLimits>() is { } limits ? new FlickerReport(result, limits) : null;

    public override MapLayers Layers(MapView view)
    {
        var model = FlickerConstraint.ModelOf(result.Study, limits);
        var tracks = new SunTracks(limits.Location);
        var rotors = model.RotorsOf([.. result.Layout, .. result.Study.Site.Neighbours]);
        using var tallies = new ThreadLocal<ShadeTally>(() => new());
        var ofYear = Contour("hours", _hours, tally => tally.Hours);
        var ofDay = Contour("minutes", limits.Minutes, tally => tally.Minutes);
        return new(OfHeadline: $"{ofYear}{ofDay}");

        // A limit of nothing is drawn where the first shade falls.
        Html? Contour(string name, double? level, Func<ShadeTally, double> figure) =>
            level is { } most
                ? Html.Of(
                    $"""<path class="contour {name}" d="{ContourLines.Of(view, place => figure(TallyAt(place)), [Math.Max(most, 0.1)])[0]}"/>"""
                )
                : null;

        ShadeTally TallyAt(Point place)
        {
            var (tally, viewpoint) = (tallies.Value!, model.ViewFrom(place, limits.Height));
            Span<Passage> passages = stackalloc Passage[SunTracks.Count];
            tally.Clear();
            foreach (var rotor in rotors.Where(rotor => rotor.Reaches(viewpoint)))
                tally.Add(tracks.Behind(rotor.From(viewpoint), passages));
            return tally;
        }
    }

    private static Html[] Cells(FlickerEntry receptor) =>
        [
            $"{receptor.Name}",
            $"{receptor.Hours:0.0}",
            $"{receptor.Minutes}",
            $"{receptor.Days}",
            $"{receptor.StandingHours:0.0}",
        ];

    private Point PlaceOf(FlickerEntry receptor) => result.Study.Frame.FromMap(new(receptor.X, receptor.Y));
}
