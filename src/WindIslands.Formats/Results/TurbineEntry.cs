using System.Text.Json.Serialization;
using WindIslands.Farm.Layouts;
using WindIslands.Farm.Sites;
using WindIslands.Search.Assessments;

namespace WindIslands.Formats.Results;

/// <summary>One turbine, as result.json, layout.csv and layout.geojson all give it.</summary>
internal readonly record struct TurbineEntry
{
    public required double X { get; init; }

    public required double Y { get; init; }

    public double? Lon { get; init; }

    public double? Lat { get; init; }

    public required double AepMwh { get; init; }

    public required double WakeLoss { get; init; }

    public required string Name { get; init; }

    [JsonIgnore]
    public Point Position => new(X, Y);

    public static Layout LayoutOf(TurbineEntry[] turbines) => Layout.At(turbines.Select(turbine => turbine.Position));

    public static TurbineEntry[] AllOf(Assessment assessment, CoordinateFrame frame)
    {
        var projection = frame.Projection();
        return [.. assessment.Layout.Positions.Select(Entry)];

        TurbineEntry Entry(Point position, int turbine)
        {
            var degrees = projection?.ToDegrees(position);
            return new()
            {
                X = position.X,
                Y = position.Y,
                Lon = degrees?.X,
                Lat = degrees?.Y,
                AepMwh = assessment.Aep.PerTurbineMwh[turbine],
                WakeLoss = assessment.WakeLoss(turbine),
                Name = assessment.NameOf(turbine),
            };
        }
    }
}
