using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Formats.Sites;
using WindIslands.Formats.Topics;
using WindIslands.Formats.Turbines;
using WindIslands.Search.Assessments;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Results;

/// <summary>One turbine, as result.json, layout.csv and layout.geojson all give it.</summary>
internal readonly record struct TurbineEntry
{
    private const int DepthDecimals = 4;

    public required double X { get; init; }

    public required double Y { get; init; }

    public double? Lon { get; init; }

    public double? Lat { get; init; }

    public required double AepMwh { get; init; }

    public required double WakeLoss { get; init; }

    public required string Name { get; init; }

    /// <summary>Where the study names types.</summary>
    public string? Type { get; init; }

    /// <summary>Where it can differ among turbines: with types, or with wind that varies over the site.</summary>
    public double? GrossAepMwh { get; init; }

    /// <summary>Where the study has depths, and they reach it.</summary>
    [JsonPropertyName("depth_m")]
    public double? DepthMetres { get; init; }

    /// <summary>Where the study has built turbines: whether it is one.</summary>
    public bool? Fixed { get; init; }

    /// <summary>Those of the topics, by their keys.</summary>
    [JsonExtensionData]
    public Dictionary<string, object?>? Columns { get; init; }

    /// <summary>On the user's map.</summary>
    [JsonIgnore]
    public Point Position => new(X, Y);

    /// <exception cref="InputException">One has a type that the study lacks.</exception>
    public static Layout LayoutOf(TurbineEntry[] turbines, Study study)
    {
        var types = StudyTypes.Of(study);
        return
        [
            .. turbines.Select(turbine => new Turbine(
                study.Frame.FromMap(turbine.Position),
                types.IndexOf(turbine.Type, Edited)
            )),
        ];

        static InputException Edited(string cause) => new($"The result folder was edited: {cause}");
    }

    public static TurbineEntry[] AllOf(Assessment assessment)
    {
        var study = assessment.Study;
        var columns = Topic.All.SelectMany(topic => topic.Columns(assessment)).ToList();
        var toDegrees = Geolocation.Of(study);
        var types = study.OtherTypes is null ? null : study.Types();
        var grossVaries = types is not null || study.Resource is not null;
        return [.. assessment.Layout.Positions.Select(Entry)];

        TurbineEntry Entry(Point position, int turbine)
        {
            var degrees = toDegrees?.Invoke(position);
            return new()
            {
                X = study.Frame.ToMap(position).X,
                Y = study.Frame.ToMap(position).Y,
                Lon = degrees?.X,
                Lat = degrees?.Y,
                AepMwh = assessment.Aep.PerTurbineMwh[turbine],
                WakeLoss = assessment.WakeLoss(turbine),
                Name = assessment.NameOf(turbine),
                Type = types?[assessment.Layout[turbine].Type].Name,
                GrossAepMwh = grossVaries ? assessment.Aep.PerTurbineGrossMwh[turbine] : null,
                DepthMetres =
                    study.Site.Depth?.At(position) is { } depth && double.IsFinite(depth)
                        ? Math.Round(depth, DepthDecimals)
                        : null,
                Fixed = study.Built is null ? null : assessment.Built.Contains(turbine),
                Columns = columns is []
                    ? null
                    : columns.ToDictionary(column => column.Key, column => column.Value(turbine)),
            };
        }
    }
}
