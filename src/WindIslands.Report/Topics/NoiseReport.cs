using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Results;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>The receptors, and the lines along which the headline layout's sound equals their limits.</summary>
internal sealed class NoiseReport(StoredResult result, NoiseLimits limits) : TopicReport
{
    /// <summary>The style sheet has a colour for so many, which go to the limits that most receptors have.</summary>
    private const int MostContours = 4;

    /// <summary>The map reaches out to the receptors that have fewer decibels to spare.</summary>
    private const double MostMarginShown = 5;

    private const int MostRows = 12;

    private readonly double[] _levels =
    [
        .. limits
            .Receptors.CountBy(receptor => receptor.Limit)
            .OrderByDescending(limit => limit.Value)
            .Take(MostContours)
            .Select(limit => limit.Key)
            .Order(),
    ];

    private readonly NoiseEntry[] _receptors = result.Headline.Field<NoiseEntry[]>(NoiseLimits.Key) ?? [];

    /// <summary>The receptors that are nearest to their limits.</summary>
    public override Html Section
    {
        get
        {
            var rows = _receptors.OrderBy(receptor => receptor.MarginDb).Take(MostRows).Select(Cells);
            var rest = Html.If(
                _receptors.Length > MostRows,
                $"These are the {MostRows} of {_receptors.Length:N0} with the least margin; result.json has all."
            );
            return $"""
                <section class="whole"><h2>Noise</h2>
                <p>A screening by ISO 9613-2's general method, with every receptor downwind of every turbine,
                a ground factor of {limits.Ground}, {limits.Temperature} °C and {limits.Humidity}% humidity.
                It leaves out screening by hills, barriers and penalties for tones. {rest}</p>
                {Elements.Table(["Receptor", "Level, dB(A)", "Limit, dB(A)", "Margin, dB"], rows)}</section>
                """;
        }
    }

    public override IEnumerable<Point> Surroundings =>
        _receptors.Where(receptor => receptor.MarginDb < MostMarginShown).Select(PlaceOf);

    public override IEnumerable<House> Houses =>
        _receptors.Select(receptor => new House(
            PlaceOf(receptor),
            $"{receptor.Name}: {receptor.LevelDba:0.0} dB(A), with a limit of {receptor.LimitDba:0.#}",
            IsOver: receptor.MarginDb < -NoiseConstraint.UserToleranceDecibels
        ));

    public override Html Keys => $"{_levels.Select(KeyOf)}";

    public static TopicReport? Of(StoredResult result) =>
        result.Study.Part<NoiseLimits>() is { } limits ? new NoiseReport(result, limits) : null;

    public override MapLayers Layers(MapView view) => new(OfHeadline: Contours(view));

    private static Html[] Cells(NoiseEntry receptor) =>
        [
            $"{receptor.Name}",
            $"{receptor.LevelDba:0.00}",
            $"{receptor.LimitDba:0.##}",
            $"{receptor.MarginDb:0.00;−0.00;0.00}",
        ];

    private Point PlaceOf(NoiseEntry receptor) => result.Study.Frame.FromMap(new(receptor.X, receptor.Y));

    private Html KeyOf(double level, int index) =>
        Elements.LegendKey($"contour n{index}", $"{level:0.#} dB(A) at {limits.Height:0.#} m");

    private Html Contours(MapView view)
    {
        var types = result.Study.Types();
        var model = new SoundModel(limits, types, result.Study.Part<Terrain>());
        SoundTable[] tables = [.. types.Select((_, type) => new SoundTable(model, type, limits.Height))];
        Turbine[] sources = [.. result.Layout, .. result.Study.Site.Neighbours];
        var grounds = Array.ConvertAll(sources, source => model.GroundAt(source.Position));
        var paths = ContourLines
            .Of(view, LevelAt, _levels)
            .Select((strokes, index) => Html.Of($"""<path class="contour n{index}" d="{strokes}"/>"""));
        return $"{paths}";

        double LevelAt(Point place)
        {
            var here = model.GroundAt(place);
            var energies = sources.Zip(grounds, (source, ground) =>
                tables[source.Type].At(place.DistanceTo(source.Position), Terrain.Rise(here, ground))
            );
            return Decibels.OfEnergy(energies.Sum());
        }
    }
}
