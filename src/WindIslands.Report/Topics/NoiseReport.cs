using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Farm.Turbines;
using WindIslands.Farm.Yields;
using WindIslands.Formats.Results;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Topics;
using WindIslands.Report.Maps;
using WindIslands.Report.Markup;
using WindIslands.Search.Constraints;
using WindIslands.Search.Evaluations;
using WindIslands.Search.Studies;

namespace WindIslands.Report.Topics;

/// <summary>The receptors, and the lines along which the headline layout's sound equals their limits: those of the night, where it has any.</summary>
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
            .AtNight()
            .Receptors.CountBy(receptor => receptor.Limit)
            .OrderByDescending(limit => limit.Value)
            .Take(MostContours)
            .Select(limit => limit.Key)
            .Order(),
    ];

    private readonly NoiseEntry[] _receptors = result.Headline.Field<NoiseEntry[]>(NoiseLimits.Key) ?? [];

    private readonly NightModel? _night = NightModel.Of(result.Study);

    private string When => limits.NightShare is null ? "" : " at night";

    /// <summary>The receptors that are nearest to their limits.</summary>
    public override Html Section
    {
        get
        {
            var rows = _receptors.OrderBy(receptor => receptor.LeastMarginDb).Take(MostRows).Select(Cells);
            var rest = Html.If(
                _receptors.Length > MostRows,
                $"These are the {MostRows} of {_receptors.Length:N0} with the least margin; result.json has all."
            );
            string?[] header = limits.NightShare is null
                ? ["Receptor", "Level, dB(A)", "Limit, dB(A)", "Margin, dB"]
                : ["Receptor", "By day, dB(A)", "Limit", "At night, dB(A)", "Limit", "Least margin, dB"];
            return $"""
                <section class="whole"><h2>Noise</h2>
                <p>A screening by ISO 9613-2's general method, with every receptor downwind of every turbine,
                a ground factor of {limits.Ground}, {limits.Temperature} °C and {limits.Humidity}% humidity.
                It leaves out screening by hills, barriers and penalties for tones. {rest}</p>
                {Elements.Table(header, rows)}</section>{Modes()}
                """;
        }
    }

    public override IEnumerable<Point> Surroundings =>
        _receptors.Where(receptor => receptor.LeastMarginDb < MostMarginShown).Select(PlaceOf);

    public override IEnumerable<House> Houses =>
        _receptors.Select(receptor => new House(
            PlaceOf(receptor),
            $"{receptor.Name}: {receptor.LevelDba:0.0} dB(A), with a limit of {receptor.LimitDba:0.#}"
                + (
                    receptor.NightLimitDba is { } limit
                        ? $"; at night {receptor.NightLevelDba:0.0}, with {limit:0.#}"
                        : ""
                ),
            IsOver: receptor.LeastMarginDb < -NoiseConstraint.UserToleranceDecibels
        ));

    public override Html Keys => $"{_levels.Select(KeyOf)}";

    public static TopicReport? Of(StoredResult result) =>
        result.Study.Part<NoiseLimits>() is { } limits ? new NoiseReport(result, limits) : null;

    public override MapLayers Layers(MapView view) => new(OfHeadline: Contours(view));

    private static Html?[] Cells(NoiseEntry receptor) =>
        [
            $"{receptor.Name}",
            $"{receptor.LevelDba:0.00}",
            $"{receptor.LimitDba:0.##}",
            Html.If(receptor.NightLimitDba is not null, $"{receptor.NightLevelDba:0.00}"),
            Html.If(receptor.NightLimitDba is not null, $"{receptor.NightLimitDba:0.##}"),
            $"{receptor.LeastMarginDb:0.00;−0.00;0.00}",
        ];

    /// <summary>The mode that result.json gives a turbine.</summary>
    private static string ModeOf(TurbineEntry turbine) =>
        turbine.Columns?.GetValueOrDefault(StatedModes.Column)?.ToString() ?? TurbineMode.Full;

    private Html? Modes()
    {
        if (
            limits.NightShare is null
            || result.Headline.Losses?.FirstOrDefault(loss => loss.Name == Loss.NightModes) is not { } loss
        )
            return null;
        var rows = result
            .Headline.PerTurbine.GroupBy(ModeOf, turbine => turbine.Name)
            .OrderByDescending(mode => mode.Count())
            .Select(mode => new Html?[] { $"{mode.Key}", $"{mode.Count():N0}", $"{Listed([.. mode])}" });
        return $"""
            <section class="whole"><h2>Night modes</h2>
            <p>They hold for {limits.NightShare:0%} of the year, and cost <b>{loss.Mwh:N0} MWh</b>, or {loss.Share:0.00%}
            of the energy after wakes. The night's wind is taken to be the day's.</p>
            {Elements.Table(["Mode", "Turbines", "Which"], rows)}</section>
            """;

        static string Listed(string[] names) =>
            string.Join(", ", names.Take(MostRows))
            + (names.Length > MostRows ? " and others; layout.csv has all" : "");
    }

    /// <summary>The headline layout, in its night modes if it has any.</summary>
    private IEnumerable<Turbine> Sources() =>
        result.Layout.Zip(result.Headline.PerTurbine, (turbine, entry) =>
            _night?.OptionsOf(turbine, ModeOf(entry))[0] ?? turbine
        );

    private Point PlaceOf(NoiseEntry receptor) => result.Study.Frame.FromMap(new(receptor.X, receptor.Y));

    private Html KeyOf(double level, int index) =>
        Elements.LegendKey($"contour n{index}", $"{level:0.#} dB(A) at {limits.Height:0.#} m{When}");

    private Html Contours(MapView view)
    {
        var types = _night?.Types.All ?? result.Study.Types();
        var model = new SoundModel(limits, types, result.Study.Part<Terrain>());
        SoundTable[] tables = [.. types.Select((_, type) => new SoundTable(model, type, limits.Height))];
        Turbine[] sources = [.. Sources(), .. result.Study.Site.Neighbours];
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
