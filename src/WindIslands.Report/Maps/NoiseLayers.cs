using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Report.Markup;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Maps;

/// <summary>The receptors, and the lines along which the headline layout's sound equals their limits.</summary>
internal sealed class NoiseLayers(StoredResult result, NoiseLimits limits, MapView view)
{
    /// <summary>The style sheet has a colour for so many, which go to the limits that most receptors have.</summary>
    private const int MostContours = 4;

    /// <summary>More houses than this are drawn small, so that a village does not become a blot.</summary>
    private const int MostLargeHouses = 60;

    private readonly double[] _levels =
    [
        .. limits
            .Receptors.CountBy(receptor => receptor.Limit)
            .OrderByDescending(limit => limit.Value)
            .Take(MostContours)
            .Select(limit => limit.Key)
            .Order(),
    ];

    private readonly NoiseEntry[] _receptors = result.Headline.Noise ?? [];

    public Html Contours()
    {
        var types = result.Study.Types();
        var model = new SoundModel(limits, types);
        SoundTable[] tables = [.. types.Select((_, type) => new SoundTable(model, type, limits.Height))];
        Turbine[] sources = [.. result.Layout, .. result.Study.Site.Neighbours];
        var paths = ContourLines
            .Of(view, LevelAt, _levels)
            .Select((strokes, index) => Html.Of($"""<path class="contour n{index}" d="{strokes}"/>"""));
        return $"{paths}";

        double LevelAt(Point place) =>
            Decibels.OfEnergy(sources.Sum(source => tables[source.Type].At(place.DistanceTo(source.Position))));
    }

    public Html Receptors()
    {
        var shown = _receptors.Where(receptor =>
            view.Shows(Shape.Circle(result.Study.Frame.FromMap(new(receptor.X, receptor.Y)), radius: 0))
        );
        return $"""<g id="receptors">{shown.Select(House)}</g>""";
    }

    public Html Keys()
    {
        var contours = _levels.Select(
            (level, index) => Elements.LegendKey($"contour n{index}", $"{level:0.#} dB(A) at {limits.Height:0.#} m")
        );
        return $"{Elements.LegendKey("house", "Receptor")}{contours}";
    }

    private Html House(NoiseEntry receptor)
    {
        var at = view.ToDrawing(result.Study.Frame.FromMap(new(receptor.X, receptor.Y)));
        var outline =
            _receptors.Length > MostLargeHouses ? "m-1.5 1.5v-2l1.5-1.5 1.5 1.5v2z" : "m-4.5 4.5v-5l4.5-4.5 4.5 4.5v5z";
        var isOver = receptor.MarginDb < -Inspection.UserToleranceDecibels;
        Html title =
            $"<title>{receptor.Name}: {receptor.LevelDba:0.0} dB(A), with a limit of {receptor.LimitDba:0.#}</title>";
        return $"""<path class="{(isOver ? "over" : "")}" d="M{at.X:0.#} {at.Y:0.#}{outline}">{title}</path>""";
    }
}
