using WindIslands.Farm.Cables;
using WindIslands.Formats.Sites;
using WindIslands.Search.Assessments;

namespace WindIslands.Formats.Topics;

/// <summary>A place where a cable crosses a line among the exclusions, as result.json gives it.</summary>
internal readonly record struct CrossingEntry
{
    /// <summary>Its turbine.</summary>
    public required string Cable { get; init; }

    /// <summary>The line's name, or else its file's.</summary>
    public required string Crosses { get; init; }

    public required double X { get; init; }
    public required double Y { get; init; }
    public double? Lon { get; init; }
    public double? Lat { get; init; }

    /// <summary>Between the two, up to 90.</summary>
    public required double AngleDeg { get; init; }

    /// <returns>Null where the study has no cables, or no such line.</returns>
    public static CrossingEntry[]? AllOf(Assessment assessment)
    {
        var study = assessment.Study;
        if (assessment.Cables is not var (network, runs) || LineCrossings.Of(study.Site) is not { } lines)
            return null;
        var toDegrees = Geolocation.Of(study);
        var labels = CableEntry.LabelsOf(assessment.Farm, network.Substations);
        return Array.ConvertAll(lines.Along(runs.Select(run => run.Path)), Entry);

        CrossingEntry Entry(LineCrossing crossing)
        {
            var (at, degrees) = (study.Frame.ToMap(crossing.Position), toDegrees?.Invoke(crossing.Position));
            return new()
            {
                Cable = labels[crossing.Cable],
                Crosses = crossing.Line?.Feature ?? crossing.Line?.File ?? "an exclusion",
                X = at.X,
                Y = at.Y,
                Lon = degrees?.X,
                Lat = degrees?.Y,
                AngleDeg = crossing.Degrees,
            };
        }
    }
}
