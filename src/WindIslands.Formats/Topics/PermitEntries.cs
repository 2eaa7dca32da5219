using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Noise;
using WindIslands.Farm.Sites;
using WindIslands.Formats.Sites;
using WindIslands.Search.Assessments;
using WindIslands.Search.Constraints;
using WindIslands.Search.Studies;

namespace WindIslands.Formats.Topics;

/// <summary>The sound at one receptor, as result.json gives it.</summary>
internal readonly record struct NoiseEntry
{
    public required string Name { get; init; }

    public required double X { get; init; }

    public required double Y { get; init; }

    public double? Lon { get; init; }

    public double? Lat { get; init; }

    public required double LevelDba { get; init; }

    public required double LimitDba { get; init; }

    /// <summary>Negative where the limit is passed.</summary>
    public required double MarginDb { get; init; }

    /// <summary>Null, like the next two, where the study has no night limits.</summary>
    public double? NightLevelDba { get; init; }

    public double? NightLimitDba { get; init; }

    public double? NightMarginDb { get; init; }

    /// <summary>By day or by night.</summary>
    [JsonIgnore]
    public double LeastMarginDb => Math.Min(MarginDb, NightMarginDb ?? MarginDb);

    /// <returns>Null where the study has no receptors.</returns>
    public static NoiseEntry[]? AllOf(Assessment assessment)
    {
        var study = assessment.Study;
        var toDegrees = Geolocation.Of(study);
        return study.Part<NoiseLimits>() is { } limits
            ?
            [
                .. limits
                    .Receptors.Zip(
                        NoiseConstraint.LevelsOf(assessment, limits),
                        NoiseConstraint.NightLevelsOf(assessment, limits)
                    )
                    .Select(each => Entry(each.First, each.Second, each.Third)),
            ]
            : null;

        NoiseEntry Entry(Receptor receptor, double level, double nightLevel)
        {
            // Hundreds of kilometres of air can leave no energy at all, and so no finite level.
            const double Silence = -999;
            var degrees = toDegrees?.Invoke(receptor.Position);
            return new()
            {
                Name = receptor.Name,
                X = study.Frame.ToMap(receptor.Position).X,
                Y = study.Frame.ToMap(receptor.Position).Y,
                Lon = degrees?.X,
                Lat = degrees?.Y,
                LevelDba = Math.Max(level, Silence),
                LimitDba = receptor.Limit,
                MarginDb = receptor.Limit - Math.Max(level, Silence),
                NightLevelDba = receptor.NightLimit is null ? null : Math.Max(nightLevel, Silence),
                NightLimitDba = receptor.NightLimit,
                NightMarginDb = receptor.NightLimit - Math.Max(nightLevel, Silence),
            };
        }
    }
}

/// <summary>The lattice nearest to a layout, as result.json gives it.</summary>
internal sealed record PatternEntry(
    double[] Origin,
    double[][] Vectors,
    [property: JsonPropertyName("bearings_deg")] double[] Bearings,
    [property: JsonPropertyName("pitches_m")] double[] Pitches,
    int EmptyNodes,
    [property: JsonPropertyName("mean_offset_m")] double MeanOffset,
    [property: JsonPropertyName("max_offset_m")] double LargestOffset
)
{
    /// <returns>Null where the study has no pattern, or the farm no new turbine.</returns>
    public static PatternEntry? Of(Assessment layout)
    {
        if (PatternConstraint.Of(layout.Study)?.Survey(layout) is not { } survey)
            return null;
        var frame = layout.Study.Frame;
        var (origin, a, b) = frame.Scale is null ? survey.Lattice : Taken(survey.Lattice, frame.ToMap);
        return new(
            [origin.X, origin.Y],
            [
                [a.X, a.Y],
                [b.X, b.Y],
            ],
            Array.ConvertAll(survey.Steps, step => step.Bearing() % 180),
            Array.ConvertAll(survey.Steps, step => step.Length()),
            survey.EmptyNodes,
            survey.MeanOffset,
            survey.LargestOffset
        );
    }

    /// <returns>Null where the entry was edited into none.</returns>
    public Lattice? ToLattice(CoordinateFrame frame) =>
        (Origin, Vectors) is ([var x, var y], [[var ax, var ay], [var bx, var by]])
        && new Lattice(new(x, y), new(ax, ay), new(bx, by)) is { CellArea: > 0 } lattice
            ? Taken(lattice, frame.FromMap)
            : null;

    /// <summary>The families of rows, in words.</summary>
    public string Rows() =>
        Bearings.Zip(Pitches, (bearing, pitch) => $"every {pitch:N1} m along {bearing:0.0}°").ToList() switch
        {
            [] => "in no rows, since one turbine shows none",
            [var row] => $"{row}, in a single row",
            var rows => string.Join(", and ", rows),
        };

    private static Lattice Taken(Lattice lattice, Func<Point, Point> convert)
    {
        var origin = convert(lattice.Origin);
        return new(origin, convert(lattice.Origin + lattice.A) - origin, convert(lattice.Origin + lattice.B) - origin);
    }
}
